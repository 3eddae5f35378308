"""Each plan's printout, made from its inputs, decisions and standing."""

from collections.abc import Callable
from typing import Any

from engine.text.messages import Message
from engine.text.voice import Voice
from gui.printing.dispatch import dispatch_printout
from gui.printing.layout import Printout
from gui.printing.network import network_printout
from gui.printing.routes import routes_printout
from gui.printing.supply import supply_printout
from gui.printing.trips import trips_printout

PRINTOUTS: dict[str, Callable[[Any, Any, Message, Voice], Printout]] = {
    "trips": trips_printout,
    "dispatch": dispatch_printout,
    "routes": routes_printout,
    "network": network_printout,
    "supply": supply_printout,
}
