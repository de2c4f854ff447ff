"""A progress bar, shown only on a terminal."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

_Step = TypeVar("_Step")
_BAR = 30


def with_progress(steps: Iterable[_Step], total: int, label: str) -> Iterator[_Step]:
    if not sys.stderr.isatty():
        yield from steps
        return
    try:
        _show(label, 0, total)
        for done, step in enumerate(steps, 1):
            if done * 100 // total != (done - 1) * 100 // total:
                _show(label, done, total)
            yield step
    finally:
        print("\r" + " " * (len(label) + _BAR + 8) + "\r", end="", file=sys.stderr, flush=True)


def _show(label: str, done: int, total: int) -> None:
    bar = ("█" * (done * _BAR // total)).ljust(_BAR, "·")
    print(f"\r{label} {bar} {done * 100 // total:3}%", end="", file=sys.stderr, flush=True)
