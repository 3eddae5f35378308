"""The sentences of resources/translations."""

import tomllib
from functools import cache

import resources
from engine.text.messages import Words


@cache
def catalog() -> dict[str, Words]:
    """Every sentence by its `section.key`."""
    sentences = {}
    for path in sorted((resources.FOLDER / "translations").glob("*.toml")):
        for section, entries in tomllib.loads(path.read_text(encoding="utf-8")).items():
            sentences.update({f"{section}.{key}": Words(*pair) for key, pair in entries.items()})
    return sentences
