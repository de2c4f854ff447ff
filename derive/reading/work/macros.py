r"""Simple `\newcommand`s, expanded so that every line keeps its number."""

import re
from dataclasses import dataclass

from derive import limits
from derive.reading.located import Located

_DEFINITION = re.compile(
    r"\\(?:(?:new|renew|provide)command|DeclareMathOperator)\*?\s*\{?\s*(\\[^\W\d_]+)\s*\}?\s*(?:\[(\d)\]\s*)?"
    r"(?:\[([^\[\]]*)\]\s*)?(?=\{)|\\def\s*(\\[^\W\d_]+)\s*((?:#\d)*)\s*(?=\{)"
)
_COMMAND = re.compile(r"\\[^\W\d_]+|\\.")
_ONE_TOKEN = re.compile(r"\s*(\\[^\W\d_]+|[^\s{}]|(?=\{))")
_OPTION = re.compile(r"\s*\[([^\[\]]*)\]")
_DEEPEST = 20
_MOST_USES = 100_000


@dataclass(frozen=True)
class _Macro:
    body: str
    count: int
    default: str | None


def expand(source: Located) -> str:
    text, macros = _without_definitions(source.text)
    uses = 0
    for _ in range(_DEEPEST):
        closers = _closers(text) if macros else {}
        pieces: list[str] = []
        done = size = 0
        for match in _COMMAND.finditer(text):
            if match.start() < done or match[0] not in macros:
                continue
            body, end = _applied(macros[match[0]], text, match.end(), closers)
            lost_lines = text.count("\n", match.start(), end) - body.count("\n")
            if lost_lines < 0:
                body, lost_lines = body.replace("\n", " "), text.count("\n", match.start(), end)
            # A bare letter after a command must not join that command's name.
            pieces += text[done : match.start()], " " * body[:1].isalpha() + body + "\n" * lost_lines
            done, uses, size = end, uses + 1, size + len(body)
            if uses > _MOST_USES or size + len(text) > 4 * limits.FILE_BYTES:
                break
        else:
            if not pieces:
                return text
            text = "".join(pieces) + text[done:]
            continue
        break
    culprit = next(match for match in _COMMAND.finditer(text) if match[0] in macros)
    raise Located(text, source.place).error("work.endless_macro", culprit.start(), name=culprit[0])


def _closers(text: str) -> dict[int, int]:
    pairs: dict[int, int] = {}
    opened: list[int] = []
    for match in re.finditer(r"\\.|[{}]", text):
        if match[0] == "{":
            opened.append(match.start())
        elif match[0] == "}" and opened:
            pairs[opened.pop()] = match.start()
    return pairs


def _without_definitions(text: str) -> tuple[str, dict[str, _Macro]]:
    closers = _closers(text)
    macros: dict[str, _Macro] = {}
    pieces: list[str] = []
    done = 0
    for match in _DEFINITION.finditer(text):
        if match.start() >= done and match.end() in closers:
            end = closers[match.end()]
            count = int(match[2] or 0) or len(match[5] or "") // 2
            macros[match[1] or match[4]] = _Macro(" ".join(text[match.end() + 1 : end].split()), count, match[3])
            pieces += text[done : match.start()], re.sub(".", " ", text[match.start() : end + 1])
            done = end + 1
    return "".join(pieces) + text[done:], macros


def _applied(macro: _Macro, text: str, position: int, closers: dict[int, int]) -> tuple[str, int]:
    arguments: list[str] = []
    if macro.default is not None:
        option = _OPTION.match(text, position)
        arguments.append(option[1] if option else macro.default)
        position = option.end() if option else position
    while len(arguments) < macro.count and (token := _ONE_TOKEN.match(text, position)):
        end = token.end() if token[1] else closers.get(token.end(), token.end()) + 1
        arguments.append(token[1] or text[token.end() + 1 : end - 1])
        position = end
    if macro.body.count("#") * max(map(len, arguments), default=0) > limits.FILE_BYTES:
        return " " * 5 * limits.FILE_BYTES, position
    body = re.sub(r"#(\d)", lambda slot: "".join(arguments[int(slot[1]) - 1 : int(slot[1])]), macro.body)
    return body, position
