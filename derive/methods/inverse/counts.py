"""An unknown number of elements, spares or crews: the least, or greatest, whole number that meets the requirement."""

from contextlib import suppress
from dataclasses import replace

from derive import limits
from derive.errors import InputError
from derive.formula.equation import Equation
from derive.formula.numerics import sign
from derive.formula.reals import Real, Undefined, as_decimal
from derive.formula.tree import Formula, Symbol, formula
from derive.formula.walk import symbols
from derive.methods.answering import asking
from derive.methods.conditions import plain
from derive.methods.inverse.requirement import Requirement
from derive.methods.rearranging import isolate
from derive.methods.single import Single
from derive.methods.tabulating import heading
from derive.model import structures
from derive.model.derivation import Table
from derive.model.inventory import instances
from derive.model.problem import Problem
from derive.model.prose import phrase
from derive.model.questions import Target
from derive.model.values import Value

_TRIED_ONE_BY_ONE = 8
_FIRST_TRIES = 64


def is_count(problem: Problem, unknown: Symbol) -> bool:
    counts: list[object] = [problem.repair and problem.repair.crews]
    for part in instances((problem.system, problem.blocks), structures.Structure):
        counts += (getattr(part, field, None) for field in ("count", "needed", "spares", "working", "least"))
    names = {name for count in counts if isinstance(count, Value) for name in symbols(count.formula)}
    for _ in problem.given:
        names |= {x for name in names if name in problem.given for x in symbols(problem.given[name].value.formula)}
    return unknown in names


class _Trials:
    """The problem solved for one count after another. A count that the model refuses is out of range."""

    def __init__(self, problem: Problem, target: Target) -> None:
        self._problem, self._target = replace(problem, table=None, plot=None), target
        self._results: dict[int, tuple[Requirement, Real] | InputError] = {}

    def result(self, count: int) -> tuple[Requirement, Real] | None:
        if count not in self._results:
            try:
                single = Single(self._problem.with_values({self._target.unknown: formula(count)}))
                requirement = Requirement.of(single, self._target)
                requirement.derive()
                gap = requirement.left - requirement.right
                if lacking := single.sheet.scope.lacking(gap):
                    names = ", ".join(sorted(name.name for name in lacking if isinstance(name, Symbol)))
                    raise requirement.refusal("inverse_needs_numbers", names=names)
                with asking(requirement.sides[0]):
                    self._results[count] = requirement, single.sheet.value(gap)
            except InputError as error:
                self._results[count] = error
        found = self._results[count]
        return None if isinstance(found, InputError) else found

    def outcome(self, count: int) -> int | None:
        """Whether the requirement is met; for an equation, on which side of it the count lies."""
        found = self.result(count)
        if found is None:
            return None
        return sign(found[1]) if self._target.sign == "=" else int(found[0].is_met(found[1]))

    def least(self) -> int:
        for count in range(_FIRST_TRIES):
            if self.result(count) is not None:
                return count
        # The refusal that most counts meet with is the one that is not about the count.
        errors = [error for error in self._results.values() if isinstance(error, InputError)]
        raise max(errors, key=lambda error: sum(other.key == error.key for other in errors))

    def last_like(self, low: int) -> int:
        """The end of the run of counts that come out as `low` does."""
        first, alike, step = low, self.outcome(low), 1
        while self.outcome(high := min(low + step, limits.SERIES_COPIES + 1)) == alike:
            low, step = high, step if high < first + _TRIED_ONE_BY_ONE else 2 * step
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if self.outcome(middle) == alike else (low, middle)
        return low

    def best(self) -> Real:
        tried = [found for found in self._results.values() if not isinstance(found, InputError)]
        requirement, _ = min(tried, key=lambda found: abs(as_decimal(found[1])))
        return requirement.single.sheet.value(requirement.left)


def _search(trials: _Trials, target: Target) -> tuple[int, str]:
    least = trials.least()
    found = trials.result(least)
    assert found is not None
    if target.sign == "=" and trials.outcome(least) == 0:
        return least, "exact"
    last = trials.last_like(least)
    if target.sign != "=" and trials.outcome(least):
        return (least, "least") if trials.outcome(last + 1) is None else (last, "greatest")
    if trials.outcome(last + 1) is None:
        raise found[0].refusal("unreachable", best=plain(trials.best(), 7))
    if target.sign == "=" and trials.outcome(last + 1) != 0:
        raise found[0].refusal("no_whole_root", low=last, high=last + 1)
    return last + 1, "exact" if target.sign == "=" else "least"


def _open_version(problem: Problem) -> Single | None:
    """The problem with its count left as a symbol, whose statement and diagram give nothing away."""
    for version in (problem, replace(problem, repair=None)):
        with suppress(InputError):
            return Single(replace(version, table=None, plot=None))
    return None


def solve_for_count(problem: Problem, target: Target) -> Single:
    trials = _Trials(problem, target)
    count, which = _search(trials, target)
    unknown, open_version = target.unknown, _open_version(problem)
    single = Single(problem.with_values({unknown: formula(count)}))
    sheet, requirement = single.sheet, Requirement.of(single, target)
    sheet.withhold(unknown)
    sheet.pinned |= set(problem.given)
    setting = sheet.setting
    sheet.setting = open_version.sheet.setting if open_version else []
    if open_version is not None:
        unrepaired = problem.repair is not None and open_version.problem.repair is None
        sheet.statement = open_version.sheet.statement + [phrase("inverse.repaired")] * unrepaired
    sheet.statement.append(phrase("inverse.required_count", requirement=requirement.line, unknown=unknown))
    with sheet.at_the_start():
        sheet.step("inverse.step", unknown=unknown)
        if open_version is not None and problem.repair is None and target.sign != "=":
            _write_bound(single, Requirement.of(open_version, target), which)
        _write_trials(single, trials, requirement, count, which)
        for block in setting if not sheet.setting else ():
            sheet.add(block)
    requirement.derive()
    return single


def _write_bound(single: Single, general: Requirement, which: str) -> None:
    """The inequality solved for the count, where that can be done."""
    sheet, unknown = single.sheet, general.target.unknown
    try:
        general.derive()
    except InputError:
        return
    for left in general.written_out(only_givens=True):
        stages = isolate(left, general.right, unknown)
        with suppress(Undefined):
            if stages and sheet.known(bound := stages[-1].parts[-1]):
                line = sheet.calculate(bound)
                sheet.say("inverse.inequality")
                sheet.show(Equation((general.left, left, general.right), ("=", general.target.sign)))
                sheet.say("inverse.hence")
                sheet.show(Equation((unknown, *line.parts), ("≥" if which == "least" else "≤", *line.signs)))
                return


def _write_trials(single: Single, trials: _Trials, requirement: Requirement, count: int, which: str) -> None:
    sheet, unknown = single.sheet, requirement.target.unknown
    around = range(max(count - 3, 0), count + 1) if which != "greatest" else range(max(count - 1, 0), count + 2)
    rows = []
    for n in around:
        if (found := trials.result(n)) is not None:
            value: Formula = found[0].single.sheet.number(found[0].left, 1)
            rows.append((n, value, phrase("inverse.met" if found[0].is_met(found[1]) else "inverse.not_met")))
    header = (unknown, heading(requirement.left, single.answering.unit(requirement.left)), phrase("inverse.column_met"))
    sheet.say("inverse.trials", unknown=unknown)
    sheet.add(Table(header, tuple(rows)))
    sheet.say(f"inverse.{which}", answer=Equation((unknown, formula(count)), ("=",)))
