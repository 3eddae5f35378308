from docs.make_field_reference import TARGET, reference


def test_the_field_reference_is_current():
    assert TARGET.read_text(encoding="utf-8") == reference(), "run: python -m docs.make_field_reference"
