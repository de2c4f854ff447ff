"""Members in parallel: one is enough."""

from derive.formula.tree import ONE, Formula, Sum, add, multiply
from derive.methods.structures.block import Block
from derive.model.prose import Phrase, phrase

_LONGEST_PRODUCT_RULE = 4


class Parallel(Block):
    def survival(self) -> Formula:
        return 1 - multiply(*((1 - member.block.P) ** member.count.written for member in self.members))

    def failure(self) -> Formula:
        return multiply(*(member.block.Q**member.count.written for member in self.members))

    def density(self) -> Formula:
        if len(self.members) > _LONGEST_PRODUCT_RULE:
            return self.Q * add(*(m.count.written * m.block.f / m.block.Q for m in self.members))
        return add(
            *(
                multiply(
                    last.count.plain,
                    last.block.f,
                    *(m.block.Q ** (m.count.less(1) if m is last else m.count).plain for m in self.members),
                )
                for last in self.members
            )
        )

    def describe(self) -> list[Phrase]:
        return [phrase("structures.is_parallel", within=self.within, members=self.listing())]

    def explain(self, by_failure: bool) -> list[Formula]:
        first = self.members[0]
        chains = len(self.members) == 1 and first.block.is_chain
        if by_failure:
            self.sheet.say("structures.why_all", subject=self.subject)
        elif chains:
            self.sheet.say("structures.why_whole", subject=self.subject, spares=first.count.less(1).inline)
        else:
            pair = sum(member.count.value or 3 for member in self.members) == 2
            self.sheet.say("structures.why_pair" if pair else "structures.why_parallel", subject=self.subject)
        return [self.failure() if by_failure else self.survival()]

    def mean(self) -> tuple[Phrase, list[Formula]] | None:
        member = self.members[0]
        if len(self.members) > 1 or not member.block.is_exponential:
            return None
        i = self.sheet.dummy("i", "j")
        return phrase("structures.mean_by_stages"), [1 / member.block.rate * Sum(1 / i, i, ONE, member.count.plain)]

    def variance(self) -> tuple[Phrase, list[Formula]] | None:
        if self.mean() is None:
            return None
        i, member = self.sheet.dummy("i", "j"), self.members[0]
        stages = Sum(1 / i**2, i, ONE, member.count.plain)
        return phrase("structures.variance_by_stages"), [1 / member.block.rate**2 * stages]
