"""Long runs of independent jobs: spread over the machine's cores, with a progress bar on a terminal."""

import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context, parent_process
from threading import Thread
from typing import TypeVar

_Job = TypeVar("_Job")
_Done = TypeVar("_Done")
_MOST_WORKERS = 8
_BAR = 30


def spread(work: Callable[[_Job], _Done], jobs: Sequence[_Job]) -> Iterator[_Done]:
    """The results in order. `work` is a module's function, and the jobs and results can be pickled."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(cores, len(jobs), _MOST_WORKERS)
    if workers < 2:
        yield from map(work, jobs)
        return
    # Typst runs threads, which a forked process would not have.
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _end_with_parent)
    try:
        yield from pool.map(work, jobs)
    finally:
        pool.shutdown(cancel_futures=True)


def _end_with_parent() -> None:
    """Quietly on Ctrl-C, and also if the parent is killed."""

    def watch() -> None:
        parent = parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    Thread(target=watch, daemon=True).start()


def with_progress(steps: Iterable[_Done], total: int, label: str) -> Iterator[_Done]:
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
