"""Values written in any supported spelling read back equal, and no text crashes the reader."""

from contextlib import suppress
from datetime import date

from babel.dates import format_date
from hypothesis import example, given
from hypothesis import strategies as st

from engine.exchange.merging import merged, new_problems
from engine.exchange.reading.choices import Choices, SheetChoice
from engine.exchange.reading.headings import SHEET_TABLES, fields_of
from engine.exchange.reading.tables import read_sheets, understand
from engine.exchange.sheets import Origin, Sheet
from engine.exchange.sources.text_files import read_text_file
from engine.project.cells import parse
from engine.project.project import Project
from engine.text.messages import Refusal
from tests.support import ROOT


def read(table, key, texts, **answers):
    sheet = Sheet(
        table, [["id" if table == "orders" else "code", key], *([f"r{i}", t] for i, t in enumerate(texts))], Origin.TEXT
    )
    return [row[key] for row in read_sheets([sheet], Choices(answers=answers)).project.rows(table)]


@given(
    st.lists(st.integers(-(10**12), 10**12), min_size=1, max_size=4),
    st.integers(0, 4),
    st.sampled_from([(".", ","), (",", "."), (",", " "), (",", "\xa0"), (".", "'"), (".", ""), (",", "")]),
    st.sampled_from(["{}", "$ {}", "${}", "US$ {}", "{} €", "ARS {}", " {} "]),
)
def test_numbers(counts, places, marks, pattern):
    numbers = [count / 10**places for count in counts]
    texts = [pattern.format(f"{n:,.{places}f}".translate({46: marks[0], 44: marks[1]})) for n in numbers]
    assert read("circuits", "tolls", texts, decimal=marks[0]) == numbers
    # Unasked, it is either read right or refused.
    with suppress(Refusal):
        assert read("circuits", "tolls", texts) == numbers


PATTERNS = [
    "dd/MM/y",
    "d-M-yy",
    "dd.MM.y",
    "M/d/y",
    "y-MM-dd",
    "y/M/d",
    "yMMdd",
    "d-MMM-yy",
    "MMMM d, y",
    "EEEE d 'de' MMMM 'de' y",
    "dd/MM/y '0:00'",
]


@given(
    st.lists(st.dates(date(2000, 1, 1), date(2099, 1, 1)), min_size=1, max_size=3),
    st.sampled_from(PATTERNS),
    st.sampled_from(["en", "es", "es_PE"]),
)
def test_dates(days, pattern, language):
    texts = [format_date(day, pattern, locale=language) for day in days]
    assert read("orders", "date", texts, dates="mdy" if pattern.startswith("M/") else "dmy") == days
    with suppress(Refusal):
        assert read("orders", "date", texts) == days


TIMES = [
    ("count", lambda m: f"{m // 60}:{m % 60:02}"),
    ("count", lambda m: f"{m // 60:02}:{m % 60:02}:00"),
    ("count", lambda m: f"{m // 60}h{m % 60:02}"),
    ("count", lambda m: f"{m // 60}:{m % 60:02} hs."),
    ("count", lambda m: f"{(m // 60 - 1) % 12 + 1}:{m % 60:02} {'p' if m >= 720 else 'a'}. m."),
    ("count", lambda m: m / 1440),
    ("count", lambda m: str(m)),
    ("clock", lambda m: f"{m // 60:02}{m % 60:02}"),
    ("clock", lambda m: f"{m // 60}.{m % 60:02}"),
]


@given(st.lists(st.integers(0, 1439), max_size=3), st.integers(180, 1439), st.sampled_from(TIMES))
@example([1], 180, TIMES[7])
def test_times(others, daytime, way):
    minutes = [daytime, *others]
    assert read("orders", "deadline", list(map(way[1], minutes)), times=way[0]) == minutes


PIECES = [
    "1",
    "12",
    "000",
    ".",
    ",",
    "-",
    "/",
    ":",
    " ",
    "a",
    "PM",
    "$",
    "S/.",
    "kg",
    "(",
    ")",
    "°",
    "e",
    "9" * 30,
    "may",
    "²",
    "٣",
    "Total",
    "\n",
]
NOISE = st.text(max_size=12) | st.lists(st.sampled_from(PIECES), max_size=7).map("".join)


@given(st.sampled_from(list(SHEET_TABLES.values())), st.data())
def test_random_cells_never_crash_the_reader(table, data):
    words = st.sampled_from([field.key for field in fields_of(table)])
    cells = (
        NOISE | words | st.tuples(words, NOISE).map(lambda pair: f"{pair[0]} ({pair[1]})") | st.floats() | st.dates()
    )
    rows = [
        data.draw(st.lists(words | cells, max_size=4)),
        *data.draw(st.lists(st.lists(cells, max_size=4), max_size=4)),
    ]
    choices = Choices({"s": SheetChoice(table.key, data.draw(st.none() | st.integers(-1, 4)))})
    understood = understand([Sheet("s", rows, data.draw(st.sampled_from(Origin)))], choices, Project())
    problems = new_problems(Project(), merged(Project(), understood, {}), understood)
    assert all(problem.cell for problem in (*problems, *understood.errors))


@given(NOISE)
def test_random_text_never_crashes_a_cell_parser(text):
    for table in SHEET_TABLES.values():
        fields = fields_of(table)
        sheet = Sheet("s", [[field.key for field in fields], [text] * len(fields)])
        understood = understand([sheet], Choices({"s": SheetChoice(table.key)}), Project())
        assert len(understood.layouts) == 1
        assert text.strip() or all(parse(field, text) is None for field in fields)


@given(st.binary(max_size=60) | NOISE.map(lambda text: text.encode("utf-8", "replace")))
def test_random_bytes_are_read_or_refused(raw):
    with suppress(Refusal):
        assert read_text_file(ROOT / "f.csv", raw).name == "f"
