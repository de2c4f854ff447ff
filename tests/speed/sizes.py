"""Commands at growing sizes. Each function writes its input into a folder and gives the arguments."""

import random
from itertools import pairwise

from derive.examples import files_of


def _solve(folder, text):
    (folder / "problem.yaml").write_text(text, encoding="utf-8")
    return ["solve", "problem.yaml", "-o", "sheet.tex"]


def vote(folder, n):
    return _solve(
        folder, f"elements: {{A: {{rate: 1e-3}}}}\nsystem: k_of_n({n // 2}, {n}*A)\nfind: [P(700), f(700), mttf]"
    )


def series(folder, n):
    return _solve(folder, f"elements: {{A: {{rate: 1e-3}}}}\nsystem: series({n}*parallel(2*A))\nfind: [P(0.01), mttf]")


def standby(folder, n):
    system = f"standby(A, spares={n - 1}, idle_rate=1e-5)"
    return _solve(folder, f"elements: {{A: {{rate: 1e-3}}}}\nsystem: {system}\nfind: [P(2e5), mttf]")


def _network(folder, pairs):
    elements = ", ".join(f"X{i}: {{rate: {i + 1}e-5}}" for i in range(len(pairs)))
    links = "".join(f"  - {a} -- {b}: X{i}\n" for i, (a, b) in enumerate(pairs))
    return _solve(folder, f"elements: {{{elements}}}\nnetwork:\n{links}find: [P(1000), f(1000), mttf]")


def ladder(folder, n):
    ends = [("in", "in"), *((f"u{i}", f"v{i}") for i in range(n // 3)), ("out", "out")]
    return _network(folder, [link for (a, b), (c, d) in pairwise(ends) for link in ((a, c), (b, d), (c, d))][:-1])


def grid(folder, n):
    rows, columns = {31: (4, 5), 60: (6, 6)}[n]
    names = {(i, j): f"n{i}x{j}" for i in range(rows) for j in range(columns)}
    names |= {(0, 0): "in", (rows - 1, columns - 1): "out"}
    return _network(
        folder, [(x, names[y]) for (i, j), x in names.items() for y in ((i + 1, j), (i, j + 1)) if y in names]
    )


def chain(folder, n):
    model = f"system: k_of_n({n // 2}, {n - 1}*A)\nrepair: {{rate: 0.01, crews: {n // 20}}}"
    return _solve(folder, f"elements: {{A: {{rate: 1e-3}}}}\n{model}\nfind: [availability, mttf, P(1000)]")


def rows(folder, n):
    chance = random.Random(1)
    (folder / "times.csv").write_text(
        "time\n" + "".join(f"{chance.weibullvariate(900, 2) + 1:.1f}\n" for _ in range(n))
    )
    return _solve(folder, "data: {file: times.csv}\nfit: {law: weibull}\nfind: [shape, scale, chi2]")


def work(folder, n):
    lines = (f"Pc({t}) = 2exp(-(λ1+λ2)·{t}) - exp(-(2λ1+λ2)·{t})\n" for t in range(1, n + 1))
    (folder / "work.txt").write_text("".join(lines), encoding="utf-8")
    return ["check", str(files_of("pump")[0]), "work.txt"]


def keys(folder, n):
    ranges = "vary: {λ: {from: 1e-4, to: 9e-3, step: 1e-5}, T: {from: 50, to: 500, step: 5}}"
    (folder / "exam.yaml").write_text(
        f"elements: {{A: {{rate: λ}}}}\nsystem: parallel(2*A)\nfind: [P(T)]\n{ranges}", "utf-8"
    )
    return ["exam", "exam.yaml", "--variants", str(n), "--only", "key", "--format", "tex", "-o", "exam"]


def example_keys(folder, n):
    return ["exam", str(files_of("exam")[0]), "--variants", str(n), "--only", "key", "--format", "tex", "-o", "exam"]


def example_papers(folder, n):
    return ["exam", str(files_of("exam")[0]), "--variants", str(n), "-o", "exam"]


SIZES = {
    "Members of a k-of-n group": (vote, (100, 1000)),
    "Duplicated blocks in series": (series, (10**9,)),
    "Members of a warm standby group": (standby, (1000,)),
    "Unlike links of a ladder": (ladder, (5, 32, 59)),
    "Unlike links of a grid": (grid, (31, 60)),
    "Markov states": (chain, (20, 200, 500)),
    "Data rows, with a Weibull fit": (rows, (10_000, 100_000)),
    "Lines of checked work": (work, (30, 300)),
    "Keys of a one-problem exam": (keys, (1000, 10_000)),
    "Keys of the three-problem example exam": (example_keys, (100, 1000)),
    "Its papers, key and solutions as PDF": (example_papers, (30,)),
}
