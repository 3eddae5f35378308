"""The day's dispatch on paper: charts, the gate list, a sheet for each bay and a call sheet for each carrier."""

from engine.plans.dispatch.charts import Charts
from engine.plans.dispatch.evaluation import evaluate
from engine.plans.dispatch.inputs import DispatchInputs, Schedule
from engine.plans.dispatch.reporting import bay_tables, carrier_tables, report
from engine.plans.report import Column
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.printing.charts import print_chart
from gui.printing.layout import Pages, Printout, Section

GATE_COLUMNS = ("start", "truck", "carrier", "driver", "bay", "order", "customer", "product", "quantity")
UNSERVED_COLUMNS = ("order", "customer", "product", "quantity", "reason", "remedy")
# Left for the guard to fill in by hand.
GATE_TIMES = [Column(key, Message(f"print.{key}"), blank="___:___") for key in ("gate_in", "gate_out")]


def dispatch_printout(inputs: DispatchInputs, schedule: Schedule, standing: Message, voice: Voice) -> Printout:
    made, evaluation = report(inputs, schedule, None), evaluate(inputs, schedule)
    title, loads = voice.say(made.title), made.tables["loads"]

    def charts(pages: Pages) -> None:
        both = Charts(inputs, schedule, evaluation)
        print_chart(pages, both.by_bay(), ["work", "pickup"], title, voice)
        print_chart(pages, both.by_truck(), ["work", "road", "second", "home"], title, voice)
        pages.breaches(evaluation.breaches, voice)

    def gate(pages: Pages) -> None:
        pages.begin(voice("table.gate_list"), title)
        pages.table(loads.only(GATE_COLUMNS, *GATE_TIMES), voice, 12)
        if made.tables["unserved"].rows:
            pages.begin(voice("table.unserved"), title)
            pages.table(made.tables["unserved"].only(UNSERVED_COLUMNS), voice, 12)

    def bays(pages: Pages) -> None:
        for table in bay_tables(loads).values():
            pages.begin(voice.say(table.title), title)
            pages.table(table, voice, 14)

    def carriers(pages: Pages) -> None:
        for name, table in carrier_tables(loads).items():
            pages.begin(voice("print.call_sheet", name=name or voice("print.own_trucks")), title)
            pages.table(table, voice, 14)

    parts = {"print.gantt": charts, "print.gate": gate, "print.bays": bays, "print.carriers": carriers}
    return Printout(
        title, inputs.office, voice.say(standing), [Section(Message(k), v) for k, v in parts.items()], voice
    )
