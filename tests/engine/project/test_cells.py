from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.project.cells import CLEAN, Spelling, Unreadable, parse, show
from engine.project.schema import TABLES
from engine.project.validation import value_problem
from engine.text.region import Region
from engine.text.voice import Voice
from tests.support import ENGLISH, SPANISH

FIELDS = {f"{table.key}.{field.key}": field for table in TABLES.values() for field in table.fields}
MAY = date(2021, 5, 3)
ES, EN = Spelling.typed(SPANISH, MAY), Spelling.typed(ENGLISH, MAY)


@pytest.mark.parametrize(
    ("field", "text", "spelling", "value"),
    [
        ("circuits.km", "2.688", CLEAN, 2.688),
        ("circuits.km", "2.688", ES, 2688),
        ("circuits.km", "2,688", EN, 2688),
        ("circuits.km", "1.234,5", ES, 1234.5),
        ("circuits.km", "60.4244", ES, 60.4244),
        ("circuits.km", "0.125", ES, 0.125),
        ("circuits.tolls", "$ 12.000", ES, 12000),
        ("circuits.tolls", "S/. 4,800", EN, 4800),
        ("circuits.days", "4.0", CLEAN, 4),
        ("absences.from", "03/05/2021", ES, MAY),
        ("absences.from", "5/3/21", EN, MAY),
        ("absences.from", "20/12", ES, date(2020, 12, 20)),
        ("absences.from", "16-feb", ES, date(2021, 2, 16)),
        ("absences.from", "Dec 21", EN, date(2020, 12, 21)),
        ("absences.from", "lunes 3 de mayo", ES, MAY),
        ("absences.from", "3-may-21", ES, MAY),
        ("history.month", "9/19", EN, date(2019, 9, 1)),
        ("history.month", "9/12", ES, date(2012, 9, 1)),
        ("customers.closes", "5:00 p. m.", ES, 1020),
        ("customers.closes", "12 am", EN, 0),
        ("customers.closes", "18 hrs", ES, 1080),
        ("settings.working_days", "L-S", ES, ("mon", "tue", "wed", "thu", "fri", "sat")),
        ("settings.working_days", "L a V", ES, ("mon", "tue", "wed", "thu", "fri")),
        ("fleet.plans", "dispatch, Trip calendar", EN, ("dispatch", "trips")),
        ("fleet.permits", "clase 3, líquidos", ES, ("clase 3, líquidos",)),
        ("settings.day_start", "25:20:30", CLEAN, 1520.5),
        ("settings.day_start", "8", ES, 480),
        ("settings.day_start", "1030", ES, 630),
        ("orders.released", "SÍ", CLEAN, True),
        ("fleet.body", " Cisterna ", CLEAN, "tanker"),
        ("fleet.permits", "a; b;", CLEAN, ("a", "b")),
        ("fleet.plans", "Viajes;routes", CLEAN, ("trips", "routes")),
        ("settings.working_days", "lunes a miércoles; sab", CLEAN, ("mon", "tue", "wed", "sat")),
        ("settings.working_days", "sat-mon", CLEAN, ("mon", "sat", "sun")),
        ("settings.country", "peru", CLEAN, "PE"),
    ],
)
def test_reads(field, text, spelling, value):
    assert parse(FIELDS[field], text, spelling) == value


@pytest.mark.parametrize(
    ("field", "text", "spelling"),
    [
        *(("circuits.km", text, CLEAN) for text in ("2,688", "nan", "inf", "1e999", "1_000", "٣")),
        ("circuits.km", "1.2.3", ES),
        ("circuits.days", "4.5", CLEAN),
        ("absences.from", "03/05/2021", CLEAN),
        ("absences.from", "2021-02-30", CLEAN),
        ("absences.from", "44319", ES),
        ("settings.day_start", "8:75", CLEAN),
        ("settings.working_days", "mon funday", CLEAN),
    ],
)
def test_keeps_what_it_cannot_read(field, text, spelling):
    assert parse(FIELDS[field], text, spelling) == Unreadable(text)


@given(st.sampled_from(list(FIELDS.values())), st.text() | st.text("0123456789.,:/-e "), st.sampled_from([CLEAN, ES]))
def test_any_text_gives_a_value_or_a_worded_problem(field, text, spelling):
    value = parse(field, text, spelling)
    assert (value is None) == (not text.strip())
    if isinstance(value, Unreadable):
        assert text.strip() in SPANISH.say(value_problem(field, value))


@given(
    st.floats(-1e12, 1e12),
    st.dates(date(1900, 1, 1), date(2199, 12, 31)),
    st.sampled_from(["es_AR", "es_MX", "en_US", "fr_FR", "de_CH", "sv_SE"]),
    st.booleans(),
)
def test_what_is_shown_reads_back(number, day, region, editing):
    voice = Voice("es", Region.named(region))
    for field, value in ((FIELDS["circuits.tolls"], number), (FIELDS["absences.from"], day)):
        assert parse(field, show(field, value, voice, editing=editing), Spelling.typed(voice, MAY)) == value


@pytest.mark.parametrize("text", ["9/2026", "2026-09", "sep 2026", "septiembre de 2026", "01/09/2026"])
def test_a_month_may_be_typed_without_a_day(text):
    assert parse(TABLES["history"].by_key["month"], text, Spelling.typed(SPANISH, date(2027, 1, 1))) == date(2026, 9, 1)


@pytest.mark.parametrize(
    ("value", "text"), [(2965 / 200, "14.83"), (1.005, "1.01"), (-0.125, "-0.13"), (-0.004, "0.00")]
)
def test_halves_are_rounded_as_excel_rounds_them(value, text):
    assert ENGLISH.amount(value) == text
