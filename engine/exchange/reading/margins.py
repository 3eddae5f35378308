"""Tells the totals and notes around a table from its rows."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise

from engine.exchange.reading.numbers import amount
from engine.text.names import fold

_TOTAL = re.compile(
    r"(gran |grand |sub ?-?)?(totale?s?|suma?|promedio|average)( general| de .*| del .*| of .*)? ?:?"
    r"|(cantidad|n[uú]mero|nro\.?|number|count) (de|of) .*"
)
_NOTE = re.compile(
    r"(notas?|notes?|fuente|source|obs|observacion(es)?|elaborado|generado|generated|exported)\b|\*|# \D"
)
# A lone text of this many words is a note: after a gap, and straight after the rows.
NOTE_WORDS_APART, NOTE_WORDS = 4, 8


def totals_and_notes(texts: Sequence[Sequence[str]], lines: Sequence[int]) -> set[int]:
    """Those of the filled rows `lines` that are no data. Only at the end can a row be a note."""
    found = {line for line in lines if any(map(is_total_label, texts[line][:4])) and is_total(texts[line])}
    rest = [line for line in lines if line not in found]
    wide = (line for line in reversed(rest) if sum(map(bool, texts[line])) > 1)
    last_wide = next((line for line in wide if not is_note(texts[line], apart=False)), len(texts))
    gap = next((line for line in range(last_wide, len(texts)) if line in found or not any(texts[line])), len(texts))
    while len(rest) > 1 and is_note(texts[rest[-1]], apart=gap < rest[-1]):
        found.add(rest.pop())
    if len(rest) > 2 and not all(texts[rest[-1]]) and adds_up(texts[rest[-1]], [texts[line] for line in rest[:-1]]):
        found.add(rest[-1])
    if 2 * sum(sum(map(bool, texts[line])) > 1 for line in rest) > len(rest):
        # A lone text between a gap and a fuller row heads a section.
        found |= {
            line
            for line, after in pairwise(rest)
            if not any(texts[line - 1]) and sum(map(bool, texts[line])) == 1 < sum(map(bool, texts[after]))
        }
    return found


def is_total_label(text: str) -> bool:
    return _TOTAL.fullmatch(text.lower()) is not None


def is_total(texts: Sequence[str]) -> bool:
    """The word, and otherwise nothing but figures: a customer may well be called Total."""
    words = [text for text in texts if len(text) > 1 and text[0] not in "=#" and not amount(text)]
    return len(words) == 1 and is_total_label(words[0])


def is_note(texts: Sequence[str], *, apart: bool) -> bool:
    filled = [text for text in texts if text]
    if len(filled) == 2 and filled[0].endswith(":"):
        return True
    words = len(filled[0].split()) + NOTE_WORDS_APART * (":" in filled[0] and not filled[0][0].isdigit())
    return len(filled) == 1 and bool(
        _NOTE.match(fold(filled[0])) or words >= (NOTE_WORDS_APART if apart else NOTE_WORDS)
    )


def adds_up(texts: Sequence[str], above: Sequence[Sequence[str]]) -> bool:
    """Whether it holds only sums of the rows above."""

    def is_sum(index: int, decimal: str) -> bool:
        *parts, whole = ((found := amount(row[index])) and found.value(decimal) for row in (*above, texts))
        figures = [part for part in parts if part]
        return bool(whole) and len(figures) > 1 and math.isclose(sum(figures), whole or 0, rel_tol=1e-6)

    return all(is_sum(index, ".") or is_sum(index, ",") for index, text in enumerate(texts) if text)
