"""How names are compared."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=65536)
def fold(name: str) -> str:
    """The form in which two names match: no case, accents or extra spaces."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).casefold().split())


def fold_heading(heading: str) -> str:
    """As `fold`, and `min_trips` matches `Min. trips`."""
    return " ".join(re.sub(r"[_.]", " ", fold(heading)).split())


def natural_order(name: str) -> tuple[tuple[int, str], ...]:
    """A sort key that puts C2 before C10."""
    parts = re.split(r"([0-9]+)", fold(name))
    return tuple((len(p.lstrip("0")), p.lstrip("0")) if i % 2 else (0, p) for i, p in enumerate(parts))
