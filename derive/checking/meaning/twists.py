"""Second ways to take the names of a line, which are tried when the usual way finds a fault."""

from __future__ import annotations

from enum import Enum, auto


class Twist(Enum):
    OTHER_QUANTITY = auto()
    """T_0 as the mean up time and not the mean time to failure, t_γ at another level, χ² by its upper tail."""
    OTHER_GRAPH = auto()
    """State probabilities with the down states absorbing, or not, against what is usual for this problem."""
    TRANSFORM_AT_ZERO = auto()
    """P_0(0) as the transform at s = 0."""
    PRODUCT = auto()
    """λ(100) as λ·100."""
    EVERY_COPY = auto()
    """A sum over elements counts each copy."""
    OF_ELEMENT = auto()
    """P or T with no subscript, on the right, as the element's and not the system's: λ = 1/T."""
    OTHER_TIME = auto()
    """A bare name as the steady value in A(t) = A + (1 − A)e^(−kt), or as the initial one in P_1 = P_2 = 0."""
    TIME_IN_STATE = auto()
    """T_1 as the mean time spent in state 1 before the system fails, and not the mean time to failure from it."""
    OTHER_BAR = auto()
    """A bar over P as the opposite event, or over A or F as an estimate."""
    HOUR_OR_YEAR = auto()
    """год as the language does not read it."""


class Twists:
    """Those that are taken, and those that the line gave occasion for."""

    def __init__(self, taken: frozenset[object] = frozenset()) -> None:
        self._taken = taken
        self.met: set[Twist] = set()

    def __call__(self, twist: Twist) -> bool:
        self.met.add(twist)
        return twist in self._taken
