"""A document's figures laid out with the widths that their labels will have."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from derive.sheets.document import Part, Picture, Written
from derive.sheets.spans import spans_width

if TYPE_CHECKING:
    from derive.sheets.figures.drawing import Drawing

Drawn = tuple[Picture, "Drawing"]

_LABEL_SIZE, _HALF_PAGE = 10, 220


def drawing_of(picture: Picture) -> Drawing:
    from derive.sheets.figures import draw

    return draw(picture.figure.content, lambda inline: _LABEL_SIZE * spans_width(picture.spans(inline)))


def side_by_side(parts: Sequence[Part]) -> Iterator[Written | tuple[Drawn, ...]]:
    """The parts, with each picture drawn, and two in a row wherever both are narrow."""
    waiting: list[Drawn] = []
    for part in parts:
        drawn = (part, drawing_of(part)) if isinstance(part, Picture) else None
        if waiting and not (drawn and len(waiting) == 1 and max(drawn[1].width, waiting[0][1].width) <= _HALF_PAGE):
            yield tuple(waiting)
            waiting = []
        if drawn:
            waiting.append(drawn)
        elif not isinstance(part, Picture):
            yield part
    if waiting:
        yield tuple(waiting)
