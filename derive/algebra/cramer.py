"""Every determinant of Cramer's rule from one fraction-free elimination."""

from collections.abc import Sequence

from derive.algebra.ratios import Ratio, TooLarge, times
from derive.formula.reals import Undefined

_LARGEST_MINOR = 2_500


def cramer(matrix: Sequence[Sequence[Ratio]], right: Sequence[Ratio]) -> tuple[Ratio, list[Ratio]]:
    """Δ and each Δᵢ for a system whose entries are polynomials. Raises Undefined if Δ is zero."""
    order = len(matrix)
    rows = [[cell.numerator for cell in (*row, last)] for row, last in zip(matrix, right, strict=True)]
    previous, sign = Ratio(1).numerator, 1
    for k in range(order):
        found = next((i for i in range(k, order) if not rows[i][k].is_zero()), None)
        if found is None:
            raise Undefined
        if found != k:
            rows[k], rows[found], sign = rows[found], rows[k], -sign
        pivot = rows[k]
        if len(pivot[k]) > _LARGEST_MINOR:
            raise TooLarge
        for row in rows[k + 1 :]:
            # Bareiss: the division is exact, and each entry stays a minor of the matrix.
            for j in range(k + 1, order + 1):
                row[j] = (times(pivot[k], row[j]) - times(row[k], pivot[j])) / previous
        previous = pivot[k]
    numerators = [previous] * order
    for k in reversed(range(order)):
        known = sum(times(rows[k][j], numerators[j]) for j in range(k + 1, order))
        numerators[k] = (times(rows[k][order], previous) - known) / rows[k][k]
    return Ratio(sign * previous), [Ratio(sign * numerator) for numerator in numerators]
