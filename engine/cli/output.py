"""What the command line prints."""

import json
import sys
from collections.abc import Iterable
from typing import Any

from engine.exchange.sheets import Loaded, describe
from engine.plans.report import Report, ResultTable, Style, plain, styled
from engine.text.messages import Problem
from engine.text.voice import Voice


def tell(problems: Iterable[Problem], loaded: Loaded, voice: Voice) -> None:
    for problem in problems:
        text = describe(problem, loaded, voice)
        print(text if problem.blocking else voice("cli.warning", text=text), file=sys.stderr)


def problem_json(problem: Problem, loaded: Loaded, voice: Voice) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "message": describe(problem, loaded, voice),
        "severity": "error" if problem.blocking else "warning",
    }
    if problem.cell:
        entry |= {"table": problem.cell.table, "row": loaded.row_number(problem.cell), "column": problem.cell.column}
    return entry


def tables_json(report: Report, voice: Voice) -> dict[str, Any]:
    return {
        key: [{c.key: plain(row.get(c.key), c.style, voice) for c in table.columns} for row in table.rows]
        for key, table in report.tables.items()
    }


def print_json(result: dict[str, Any]) -> None:
    # Escaped to ASCII, it survives any console's code page.
    print(json.dumps(result, allow_nan=False))


def print_report(report: Report, standing: str, voice: Voice) -> None:
    print(f"{voice.say(report.title)}\n{standing}\n")
    for label, value, style in report.figures:
        print(f"{voice.say(label)}: {voice.money(value) if style is Style.MONEY else styled(value, style, voice)}")
    for table in list(report.tables.values())[:2]:
        print(f"\n{voice.say(table.title)}\n{_as_text(table, voice)}")
    if report.advice:
        print("\n" + "\n".join([voice("table.advice"), *(f"- {voice.say(sentence)}" for sentence in report.advice)]))


def _as_text(table: ResultTable, voice: Voice) -> str:
    columns = []
    for column in table.columns:
        cells = [voice.say(column.label), *(column.text(row.get(column.key), voice) for row in table.rows)]
        width = max(map(len, cells))
        if any(cells[1:]):
            columns.append([cell.rjust(width) if column.style.numeric else cell.ljust(width) for cell in cells])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))
