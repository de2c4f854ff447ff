"""A drawing as Typst markup that needs no package."""

from collections.abc import Callable

from derive.model.prose import Inline
from derive.sheets.figures.drawing import Drawing, Item, Label, Path, Pen

# The strut is taller than any label, which puts the baseline at a known depth whatever the label holds.
_PREAMBLE = """\
set align(top + left)
set par(justify: false, first-line-indent: 0pt)
let words(x, y, side, size, body) = place(
  dx: x - (if side == left { 0pt } else if side == center { 500pt } else { 1000pt }), dy: y - 20pt,
  block(width: 1000pt, align(side, text(size: size, box(height: 40pt, baseline: 20pt) + body))))"""


def to_typst(drawing: Drawing, markup: Callable[[Inline], str]) -> str:
    opening = f"#box(width: {_length(drawing.width)}, height: {_length(drawing.height)}, {{"
    return "\n".join([opening, _PREAMBLE, *(_command(item, markup) for item in drawing.items), "})"])


def _command(item: Item, markup: Callable[[Inline], str]) -> str:
    if isinstance(item, Label):
        return f"words({_pair(item.anchor)}, {item.align}, {_length(item.font)})[{markup(item.text)}]"
    if isinstance(item, Path):
        return f"place(curve({_style(item.pen)}, {_route(item)}))"
    area = item.area
    size = f"width: {_length(area.width)}, height: {_length(area.height)}, radius: {_length(item.radius)}"
    return f"place(dx: {_length(area.left)}, dy: {_length(area.top)}, rect({size}, {_style(item.pen)}))"


def _route(path: Path) -> str:
    first, *rest = (f"({_pair(point)})" for point in path.points)
    if path.curved:
        steps = [f"curve.cubic({', '.join(rest[start : start + 3])})" for start in range(0, len(rest), 3)]
    else:
        steps = [f"curve.line({point})" for point in rest]
    closing = ['curve.close(mode: "straight")'] if path.closed else []
    return ", ".join([f"curve.move({first})", *steps, *closing])


def _style(pen: Pen) -> str:
    dash = f", dash: ({', '.join(map(_length, pen.dash))})" if pen.dash else ""
    fill = "" if pen.fill is None else f", fill: luma({pen.fill:.0%})"
    return f'stroke: (thickness: {_length(pen.width)}, paint: luma({pen.grey:.0%}), join: "round"{dash}){fill}'


def _pair(point: complex) -> str:
    return f"{_length(point.real)}, {_length(point.imag)}"


def _length(value: float) -> str:
    return f"{round(value, 2):g}pt"
