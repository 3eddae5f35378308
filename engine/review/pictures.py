"""The pictures of two plans, brought to one scale."""

from dataclasses import replace

from engine.plans.chart import Chart
from engine.plans.map import MapPicture
from engine.plans.picture import Flows, Picture
from engine.review.comparison import Side
from engine.text.messages import Message


def paired_pictures(first: Side, second: Side) -> list[tuple[Picture, Picture]]:
    pairs: list[tuple[Picture, Picture]] = []
    for one, other in zip(*(side.planner.pictures(side.inputs, side.plan) for side in (first, second)), strict=False):
        if isinstance(one, Chart) and isinstance(other, Chart):
            start, end = min(one.start, other.start), max(one.end, other.end)
            pairs.append((replace(one, start=start, end=end), replace(other, start=start, end=end)))
        elif type(one) is type(other):
            pairs.append((one, other))
    return pairs


def picture_name(picture: Picture) -> Message:
    if isinstance(picture, Chart):
        return picture.title
    return Message(
        "map.tab"
        if isinstance(picture, MapPicture)
        else "page.flows"
        if isinstance(picture, Flows)
        else "table.calendar"
    )
