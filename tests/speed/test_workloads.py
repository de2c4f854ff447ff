"""The benchmark hands derive and its peers the same problems."""

import mpmath as mp
import pytest
import sympy

from tests.speed.contestants import by_derive
from tests.speed.workloads import POINT, WORKLOADS, Structure


def independently(workload):
    point = {name: value for name, value in POINT.items() if name != "t"}
    if not isinstance(workload, Structure):
        rates = mp.matrix(sympy.Matrix(sympy.sympify(workload.matrix())).subs(point | {"s": 0}).evalf(20))
        return sum((mp.inverse(rates) if workload.compared == "mttf" else mp.expm(-rates * POINT["t"]))[:, 0])
    if workload.stages:
        return sum(1 / sympy.sympify(stage).subs(point) for stage in workload.stages)
    survival = sympy.lambdify("t", sympy.sympify(workload.survival).subs(point), "mpmath")
    return mp.quad(survival, [0, 30, 60, 90, 200, 1000, 8000])


@pytest.mark.parametrize("workload", WORKLOADS, ids=lambda workload: workload.name)
def test_a_workload_has_the_answer_that_its_peers_input_gives(workload):
    assert by_derive(workload)[1] == pytest.approx(float(independently(workload)), rel=1e-9)
