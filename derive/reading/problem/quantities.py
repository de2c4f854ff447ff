"""The names under which a question may ask for a quantity."""

from derive.formula.tree import Symbol
from derive.model.questions import KINDS
from derive.reading.grammar import canonical_name, name_key

# Letters, whose case matters.
_SYMBOLS = {
    "P": "R p Pc Rc Ps Rs Psys Rsys",
    "Q": "F q Qc Fc Qs Fs",
    "f": "fc fs a ac",
    "hazard": "h z λ λc λs Λ hc",
    "mttf": "T T0 To Tср T0c Tc Tср_c mt mtc",
    "variance": "D Dt Var",
    "sd": "σ σt",
    "life": "Tγ tγ",
    "availability": "A Kг Кг Kg KГ",
    "unavailability": "U Kп Кп Kp Kпр KП",
    "operational_availability": "Kог Kоп",
    "mttr": "Tв Tв_ср",
    "utilization": "Kти Kтв",
    "chi2": "chi2",
    "chi2_critical": "chi2_critical",
}
_WORDS = {
    "P": "reliability",
    "Q": "unreliability failure_probability",
    "f": "density pdf",
    "hazard": "failure_rate hazard_rate",
    "mttf": "mean_life",
    "sd": "std standard_deviation",
    "importance": "birnbaum",
    "paths": "minimal_paths",
    "cuts": "minimal_cuts",
    "mtbf": "mut",
    "mttr": "mdt",
    "cv": "coefficient_of_variation",
    "utilization": "utilisation",
}


def _key(name: str) -> str:
    return name_key(Symbol(name))


_BY_SYMBOL = {
    name_key(canonical_name(name) or Symbol(name)): kind for kind, names in _SYMBOLS.items() for name in names.split()
}
_BY_WORD = {_key(word): kind for kind, words in _WORDS.items() for word in words.split()}


def kind_named(name: str) -> str | None:
    """The quantity whose own name this is, in any letter case unless it is one letter."""
    key = _key(name)
    return next((kind for kind in KINDS if _key(kind) == (key if len(key) == 1 else key.lower())), None)


def kind_of(name: str) -> str | None:
    """By its own name or an alias."""
    return kind_named(name) or _BY_SYMBOL.get(_key(name)) or _BY_WORD.get(_key(name).lower())
