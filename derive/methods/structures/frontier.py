"""Whether the source reaches the sink, decided link by link.

After some links are settled, all that matters is who reaches whom among the nodes that still have links to come.
Outcomes that agree on that are one case, so the work grows with the width of the network and not as 2ⁿ.
"""

from collections.abc import Sequence

from derive.model.structures import SINK, SOURCE

Link = tuple[str, str, bool, bool]
"""Start, end, whether it is one-way, whether it is perfect."""
Level = list[tuple[int, int]]
"""For each case, the next case if the link has failed and if it works. 0 is cut, 1 connected, others count from 2."""
Case = tuple[int, ...]
"""As bit sets: the nodes that the source reaches, those that reach the sink, and those that each open node reaches."""


def _order(links: Sequence[Link], first: str) -> tuple[int, list[int]]:
    """Take next the node that leaves the fewest nodes open; give a cost and the links in that order."""
    near: dict[str, set[str]] = {}
    for a, b, *_ in links:
        near.setdefault(a, set()).add(b)
        near.setdefault(b, set()).add(a)
    rank, cost = {first: 0}, 0

    def still_open(extra: str) -> int:
        return sum(any(x not in rank and x != extra for x in near[node]) for node in (*rank, extra))

    while len(rank) < len(near):
        waiting = [node for node in near if node not in rank]
        choices = [node for node in waiting if near[node] & rank.keys()] or waiting
        chosen = min(choices, key=lambda x: (still_open(x), min((rank.get(y, len(near)) for y in near[x]), default=0)))
        cost += 3 ** still_open(chosen)
        rank[chosen] = len(rank)
    return cost, sorted(range(len(links)), key=lambda i: sorted((rank[x] for x in links[i][:2]), reverse=True))


def connection_levels(links: Sequence[Link], most: int) -> tuple[list[int], list[Level] | None]:
    """The order of the links, and a level for each; None past `most` cases."""
    names = list(dict.fromkeys([SOURCE, SINK, *(end for link in links for end in link[:2])]))
    order = min(_order(links, first) for first in (SOURCE, SINK))[1]
    ends = [(names.index(links[i][0]), names.index(links[i][1])) for i in order]
    last = {node: step for step, pair in enumerate(ends) for node in pair}
    cases: dict[Case, int] = {(1, 2): 2}
    opened: list[int] = []
    levels: list[Level] = []
    for step, (a, b) in enumerate(ends):
        _, _, one_way, perfect = links[order[step]]
        fresh = [node for node in dict.fromkeys((a, b)) if node not in opened]
        present, added = opened + fresh, tuple(1 << node for node in fresh)
        opened = [node for node in present if last[node] > step]
        keep = [(present.index(node) + 2, 1 << node) for node in opened]
        remaining = sum(1 << node for node in last if last[node] > step)
        following: dict[Case, int] = {}
        level: Level = []
        for case in cases:
            joined = _joined(case + added, present, a, b)
            joined = joined if one_way else _joined(joined, present, b, a)
            working = _number(joined, keep, remaining, following)
            level.append((working if perfect else _number(case + added, keep, remaining, following), working))
        levels.append(level)
        cases = following
        most -= len(cases)
        if most < 0:
            return order, None
    return order, levels


def _joined(case: Case, present: list[int], a: int, b: int) -> Case:
    fed, draining, *reach = case
    onward = reach[present.index(b)] | 1 << b
    if fed >> a & 1:
        fed |= onward
    if draining >> b & 1:
        draining |= 1 << a | sum(1 << node for node, mask in zip(present, reach, strict=True) if mask >> a & 1)
    return fed, draining, *(mask | onward if mask >> a & 1 else mask for mask in reach)


def _number(case: Case, keep: list[tuple[int, int]], remaining: int, following: dict[Case, int]) -> int:
    fed, draining = case[:2]
    if fed & draining:
        return 1
    if not fed & remaining or not draining & remaining:
        return 0
    # Paths into or out of a node that is already fed, or already drains, can add nothing.
    free = remaining & ~(fed | draining)
    own = [case[position] & free if bit & free else bit for position, bit in keep]
    return following.setdefault((fed & remaining, draining & remaining, *own), len(following) + 2)
