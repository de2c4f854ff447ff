"""A document's figures laid out with the widths that their labels will have."""

from __future__ import annotations

from typing import TYPE_CHECKING

from derive.sheets.document import Picture
from derive.sheets.spans import spans_width

if TYPE_CHECKING:
    from derive.sheets.figures.drawing import Drawing

_LABEL_SIZE = 10


def drawing_of(picture: Picture) -> Drawing:
    from derive.sheets.figures import draw

    return draw(picture.figure.content, lambda inline: _LABEL_SIZE * spans_width(picture.spans(inline)))
