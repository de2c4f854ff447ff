"""What a reader sees in a drawing, worked out from its primitives alone."""

from itertools import combinations, pairwise

from derive.sheets.figures.drawing import INK, OUTLINE, Label, Path, Rectangle, spanned
from tests.figures.lettering import plain

NEAR = 1e-6


def of_kind(drawing, kind):
    return [item for item in drawing.items if isinstance(item, kind)]


def texts(drawing):
    return [plain(label.text) for label in of_kind(drawing, Label)]


def bodies(drawing):
    """Boxes, states and events."""
    return [shape for shape in of_kind(drawing, Rectangle) if shape.pen.width == OUTLINE.width]


def wires(drawing):
    return [path for path in of_kind(drawing, Path) if not path.closed]


def arrowheads(drawing):
    return [path for path in of_kind(drawing, Path) if path.pen == INK]


def name_in(drawing, body):
    return " ".join(plain(label.text) for label in of_kind(drawing, Label) if depth(label.centre, body) > 0)


def corners(area):
    return [complex(x, y) for x in (area.left, area.right) for y in (area.top, area.bottom)]


def depth(point, shape):
    """How far inside a rounded rectangle the point lies; negative outside."""
    offset = point - shape.centre
    x = abs(offset.real) - shape.size.real / 2 + shape.radius
    y = abs(offset.imag) - shape.size.imag / 2 + shape.radius
    return shape.radius - abs(complex(max(x, 0), max(y, 0))) - min(max(x, y), 0)


def clipped(start, end, area):
    """The ends of the part of a segment that lies within the area, if any."""
    low, high, run = 0.0, 1.0, end - start
    for origin, step, least, most in (
        (start.real, run.real, area.left, area.right),
        (start.imag, run.imag, area.top, area.bottom),
    ):
        if abs(step) > NEAR:
            first, last = sorted(((least - origin) / step, (most - origin) / step))
            low, high = max(low, first), min(high, last)
        elif not least < origin < most:
            return None
    return (start + low * run, start + high * run) if low < high else None


def distance(point, trace):
    def to_segment(start, end):
        share = ((point - start) / (end - start)).real if abs(end - start) > NEAR else 0
        return abs(start + min(1, max(0, share)) * (end - start) - point)

    return min(to_segment(*segment) for segment in pairwise(trace))


def flaws(drawing):
    """Whatever leaves the page or lies on top of something else."""
    if drawing.width > 450 or drawing.height > 560:
        yield "larger than the page"
    for area in (item.area for item in drawing.items):
        if min(area.left, area.top, drawing.width - area.right, drawing.height - area.bottom) < -NEAR:
            yield f"outside the drawing: {area}"
    labels = [(plain(label.text), label.area.grown(-NEAR)) for label in of_kind(drawing, Label)]
    segments = [(spanned(ends).grown(NEAR), ends) for path in of_kind(drawing, Path) for ends in pairwise(path.trace)]
    shapes = [(shape, shape.area) for shape in of_kind(drawing, Rectangle)]
    for (text, area), (other, other_area) in combinations(labels, 2):
        if area.meets(other_area):
            yield f"{text!r} overlaps {other!r}"
    for text, area in labels:
        if any(area.meets(box) and clipped(*ends, area) for box, ends in segments):
            yield f"a line runs through {text!r}"
        if any(area.meets(box) and min(depth(p, shape) for p in corners(area)) < 0 for shape, box in shapes):
            yield f"{text!r} lies across an outline"
    solid = [(body, body.area.grown(-NEAR)) for body in bodies(drawing)]
    if any(one.meets(other) for (_, one), (_, other) in combinations(solid, 2)):
        yield "two boxes overlap"
    for body, area in solid:
        inside = filter(None, (clipped(*ends, area) for box, ends in segments if area.meets(box)))
        if any(depth((start + end) / 2, body) > 0.5 for start, end in inside):
            yield f"a line runs through the box {name_in(drawing, body)!r}"


def circuit(drawing):
    """Each box's name with the wires it touches, and the wires of the two terminals. Wires join only at their ends."""
    traces = [path.trace for path in wires(drawing)]
    group = list(range(len(traces)))

    def root(index):
        return index if group[index] == index else root(group[index])

    for first, second in combinations(range(len(traces)), 2):
        one, other = traces[first], traces[second]
        if any(distance(a[end], b) < NEAR for a, b in ((one, other), (other, one)) for end in (0, -1)):
            group[root(first)] = root(second)

    def touching(test):
        return {root(index) for index, trace in enumerate(traces) if test(trace[0]) or test(trace[-1])}

    boxes = {name_in(drawing, box): touching(lambda p, box=box: abs(depth(p, box)) < NEAR) for box in bodies(drawing)}
    terminals = [touching(lambda p, end=end: abs(p - end.centre) < NEAR).pop() for end in drawing.items[-2:]]
    return boxes, terminals


def conducts(links, start, end):
    reached = {start}
    while grown := {node for link in links if reached & set(link) for node in link} - reached:
        reached |= grown
    return end in reached
