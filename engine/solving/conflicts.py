"""Narrows an impossible set of rules down to a few that collide."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Rule = TypeVar("Rule")


def colliding(rules: Sequence[Rule], possible: Callable[[Sequence[Rule]], bool]) -> list[Rule]:
    """Rules that cannot hold together, though any fewer of them can. Earlier rules are preferred.

    All of `rules` together must be impossible. Halving needs few calls when few rules collide.
    """

    def narrow(kept: list[Rule], candidates: Sequence[Rule], *, check: bool) -> list[Rule]:
        if check and not possible(kept):
            return []
        if len(candidates) <= 1:
            return list(candidates)
        first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        from_second = narrow([*kept, *first], second, check=True)
        return narrow([*kept, *from_second], first, check=bool(from_second)) + from_second

    return narrow([], rules, check=True)
