"""List marks, labels, asides and stops, which end a formula or are no part of it."""

import re

from derive.reading.work.canvas import GAP, GOES_ON, RELATION, Canvas, bracket_pairs, outside_brackets

_LIST_MARK = re.compile(
    r"^[ \t]*(?:[>#]+ |(?P<sign>[-–—*·+])[ \t]|[•▪][ \t]|[{⎧⎨⎩](?![^\n]*\})[ \t]|"
    r"\(?(?:\d{1,2}|[a-zа-я])\)[ \t]*|\d{1,2}(?:\.\d{1,2})*\.[ \t])",
    re.MULTILINE,
)
_DOTS = r"(?:…|\.\.\.?|\\[lc]?dots)"
INDEX_RANGE = (
    r"(?<![\w{Σ∑Π∏])(?<![Σ∑Π∏_md]\()[ijk] *= *(?:\\overline *\{ *)?(?P<low>\d{1,3})"
    rf"(?:(?:, *\d{{1,3}})*,? *{_DOTS},? *|(?:, *\d{{1,3}})*, +|(?:,\d)+,|,(?=\w+\}}))"
    rf"(?P<high>\d{{1,3}}|[nmN](?:[-+]1)?)"
    r"\}?(?= *(?:[);:¦¶$]|[.,](?!\d)|$|\\[\])\\]))"
)
"""Such as i = 1, …, n beside a rule for every i."""
_EMPHASIS = r"(?<![\w)\]}])\*\*(?! )|(?<! )\*\*(?![-\w(])|`+|(?<!\S)__|__(?!\S)"
_REMARK = r"[\"«»“”„?✓✔✗№←]|(?<=[^\W\d]{3})!|(?<= )(?://|#|<-+)(?= )"


def paint_line_furniture(canvas: Canvas, markdown: bool) -> None:
    """List marks, headings, emphasis, quotes and table rules, outside the formulas that are marked as such."""
    text = canvas.text()
    for mark in _LIST_MARK.finditer(text):
        if canvas.maths[mark.start() + len(mark[0].rstrip()) - 1]:
            continue
        if _hangs_under_formula(mark):
            canvas.paint(mark.start(), mark.start("sign"), GOES_ON)
        elif _opens_item(canvas, mark, markdown):
            canvas.paint(*mark.span(), GAP)
    for row in re.finditer(r"(?m)^ *\|.*\|.*\|.*", text):
        canvas.paint_unmarked(r"\|", GAP, *row.span())
    canvas.paint_unmarked(_EMPHASIS)
    for italic in re.finditer(r"(?m)^ *([*_])(?=\w)[^*\n]*\w(\1)[. ]*$", canvas.text()):
        canvas.paint(*italic.span(1), GAP)
        canvas.paint(*italic.span(2), GAP)
    canvas.paint_unmarked(_REMARK, GAP)
    canvas.paint_unmarked(r"(?<=[^\W\d])\.(?= ?[=≈])")
    canvas.paint_all(r"(?<=\d) +(?:т[ыи]с(?:яч\w*|\b\.?)|thousand)", "e3")
    canvas.paint_all(r"(?<=\d) +(?:млн\b\.?|million)", "e6")


def _hangs_under_formula(mark: re.Match[str]) -> bool:
    """Whether this sign is set in past the equals sign of the row above."""
    above = mark.string[max(0, mark.start() - 400) : max(0, mark.start() - 1)].rpartition("\n")[2]
    sign = re.search(RELATION, above)
    if re.compile(r" *[^\W\d][\w{}]*(?:\([^()]*\))? *[=≈]").match(mark.string, mark.end()):
        return False
    return bool(mark["sign"] and sign and mark.start("sign") - mark.start() > sign.start() and above[-1] not in ",;:")


def _opens_item(canvas: Canvas, mark: re.Match[str], markdown: bool) -> bool:
    """A sign at the start of a line may instead carry on the formula above."""
    if not mark["sign"]:
        return True
    rest = mark.string[mark.end() : mark.end() + 400].partition("\n")[0]
    if mark["sign"] == "+":
        return markdown and bool(re.match(rf"[^-+]*(?:{RELATION})", rest))
    return bool(re.search(RELATION, rest)) or (markdown and any(canvas.maths[mark.end() : mark.end() + 1]))


def paint_punctuation(canvas: Canvas, start: int, stop: int) -> None:
    """In one row: asides, labels, arrows and stops."""
    canvas.paint_all(INDEX_RANGE, GAP, start, stop)
    text = canvas.text(start, stop)
    for opening, closing in bracket_pairs(text):
        inside = text[opening + 1 : min(closing, opening + 200)]
        aside = text[opening] == "(" and text[opening - 1 : opening] in ("", " ", GAP) and re.search(RELATION, inside)
        if text[opening] != "{" and (GAP in inside or (aside and not re.search(r"\.\.|→|to", inside))):
            canvas.paint(start + opening, start + opening + 1, GAP)
            canvas.paint(start + closing, start + closing + 1, GAP)
    for event in re.finditer(
        r"(?:\\?Pr?|\\mathbb\{P\})\s*(?:\(|\\\{)\s*[TТξτ]\s*(?:(>=?|≥|\\geq?)|<=?|≤|\\leq?)", text
    ):
        canvas.paint(start + event.start(), start + event.end(), "P(" if event[1] else "Q(")
    for letters, name in (("EMМ", "MTTF"), ("DV", "Var")):
        moment = rf"(?<!\w)(?:\\\w+\{{[{letters}]\}}|[{letters}](?:ar)?) *[\[(] *[TТξ] *[\])]"
        canvas.paint_all(moment, name, start, stop)
    canvas.paint_all(r"(?<!\w)(?:\\\w+\{[EMМ]\}|[EMМ]) *[\[(] *[TТξ] *(?:\^2|\^\{2\}|²) *[\])]", "M2", start, stop)
    # The same number again, as in 0.845 (84.5%), and not a factor.
    canvas.paint_all(r"(?<=\d )\([\d.,]+ *\\?%\)(?=[ .,;¦]*$)", GAP, start, stop)
    canvas.paint_all(r"(?<=\w\()t *=(?= *\d)", " ", start, stop)
    label = r"(?:(?<=[ .,;¦])\(\d{1,2}\)|(?<=[\t.,;¦ ][\t ])\(\d{1,2}\.\d{1,2}\))[ .¦]*$"
    if (found := re.search(label, canvas.text(start, stop))) and text[: found.start()].rstrip()[-1:] not in "*·/+-=":
        canvas.paint(start + found.start(), stop, GAP)
    level = outside_brackets(canvas.text(start, stop))
    for division in re.finditer(r"(?<=[\d)]) ?: ?(?=[\d(])", level):
        if re.search(RELATION, level[: division.start()]) and (division[0] == " : " or division[0] == ":"):
            canvas.paint(start + division.start(), start + division.end(), "/")
            level = f"{level[: division.start()]}{'/' * len(division[0])}{level[division.end() :]}"
    stops = (
        r"\\(?:[rR]ightarrow(?!\s*(?:0|\\infty))|Longrightarrow|Leftrightarrow|implies|iff|therefore)(?![a-z])"
        r"|(\\(?:left|right|[bB]igg?[lr]?)\s*\.|\\.)"
        r"|<?=>|[⇒⇔⟹∴]|(?:→|->)(?! *[0∞+i])|;|:(?!=)|(?<!\d),|,(?!\d)|(?<!\.)\.(?![\w.])"
    )
    for stop_mark in re.finditer(stops, level):
        if not stop_mark[1]:
            canvas.paint(start + stop_mark.start(), start + stop_mark.end(), GAP)
    _part_neighbours(canvas, start, level)


def _part_neighbours(canvas: Canvas, start: int, row: str) -> None:
    """Two claims with only spaces between them. After one space, a name must not look like the number's factor."""
    subject = r"[^\W\d][\w{}]*(?:\(#*\))? *[=≈]"
    gaps = (
        rf"[\w)⁰-⁹¹²³](\t| {{2}})[ \t]*(?={subject})",
        r"[=≈] *\d+[.,]\d+( )(?=(?:\w+\(#+\)|[tnmkμ]) *[=≈])",
        rf"\d (?:1/)?(?:h|ч|час|год)( )(?={subject})",
    )
    first_sign = re.search(RELATION, row)
    for gap in (match for pattern in gaps for match in re.finditer(pattern, row)):
        if first_sign and first_sign.start() < gap.start(1) and not canvas.maths[start + gap.start(1)]:
            canvas.paint(start + gap.start(1), start + gap.end(1), GAP)
