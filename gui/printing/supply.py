"""The supply plan on paper: what to buy from each supplier, the shipments, and stock and costs."""

from dataclasses import replace

from engine.plans.report import ResultTable
from engine.plans.supply.accounting import flows
from engine.plans.supply.evaluation import Ledger
from engine.plans.supply.inputs import Shipments, SupplyInputs
from engine.plans.supply.reporting import purchase_lists, report, week_grid
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.printing.flows import print_flows
from gui.printing.layout import Pages, Printout, Section, paper_font

DEPOTS_ACROSS = 8


def supply_printout(inputs: SupplyInputs, shipments: Shipments, standing: Message, voice: Voice) -> Printout:
    made, ledger = report(inputs, shipments, None), Ledger(inputs, shipments)
    title, tables = voice.say(made.title), made.tables

    def by_week(pages: Pages, table: ResultTable, size: int) -> None:
        # With a word for blanks, a column that some week needs stands in every week.
        used = (c for c in table.columns if c.key not in ("week", "week_name") and table.has_values(c))
        columns = [replace(column, blank=column.blank or "") for column in used]
        for week in inputs.weeks:
            if rows := [row for row in table.rows if row["week"] == week]:
                pages.titled_table(ResultTable(inputs.week_name(week), columns, rows), voice, size)

    def purchases(pages: Pages) -> None:
        """A supplier has its own pages, so that they can be sent to it."""
        for table in purchase_lists(ledger):
            pages.begin(voice.say(table.title), title)
            by_week(pages, table, 14)
            quantity, amount = (sum(row[key] for row in table.rows) for key in ("quantity", "purchase"))
            pages.skip(10)
            pages.paragraph(
                voice("print.all_weeks", quantity=quantity, unit=inputs.unit, amount=amount), paper_font(15, bold=True)
            )

    def transfers(pages: Pages) -> None:
        pages.begin(voice("table.shipments"), title)
        by_week(pages, tables["shipments"], 12)

    def diagrams(pages: Pages) -> None:
        for week in inputs.weeks:
            drawn = flows(inputs, (shipment for shipment in ledger.shipments if shipment.week == week))
            print_flows(pages, drawn, f"{voice('page.flows')} · {voice.say(inputs.week_name(week))}", title, voice)

    def summary(pages: Pages) -> None:
        pages.begin(voice("print.supply"), title)
        pages.figures(made.figures, voice)
        pages.breaches(tuple(ledger.breaches()), voice)
        stock = week_grid(ledger, "stock")
        for first in range(1, len(stock.columns), DEPOTS_ACROSS):
            pages.titled_table(
                replace(stock, columns=[stock.columns[0], *stock.columns[first:][:DEPOTS_ACROSS]]), voice
            )
        for key in ("costs", "use"):
            pages.titled_table(tables[key], voice)

    parts = {
        "print.purchases": purchases,
        "print.transfers": transfers,
        "print.flows": diagrams,
        "print.supply": summary,
    }
    return Printout(
        title, inputs.office, voice.say(standing), [Section(Message(k), v) for k, v in parts.items()], voice
    )
