"""Sets of days or time slots, as the bits of an integer."""

from collections.abc import Iterator


def span(first: int, length: int) -> int:
    return ((1 << length) - 1) << first


def runs(bits: int) -> Iterator[tuple[int, int]]:
    """The first and last member of each unbroken run."""
    while bits:
        first = lowest(bits)
        after = bits + (1 << first)
        yield first, lowest(after) - 1
        bits &= after


def members(bits: int) -> Iterator[int]:
    for first, last in runs(bits):
        yield from range(first, last + 1)


def lowest(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def fitting(free: int, length: int) -> int:
    """Where a stretch of `length` could begin within `free`."""
    starts = free
    for offset in range(1, length):
        starts &= free >> offset
    return starts
