"""List marks, labels, asides and stops, which end a formula or are no part of it."""

import re

from derive.reading.work.canvas import GAP, RELATION, Canvas, bracket_pairs, outside_brackets


def paint_line_furniture(canvas: Canvas, start: int, stop: int) -> None:
    """List marks, headings, emphasis, quotes and table rules, between formulas that are marked as such."""
    text = canvas.text(max(0, start - 1), stop)
    text = text if start else "\n" + text
    marks = (
        r"(?<=\n)[ \t]*(?:[>#]+ |(?:[*•·▪]|[-–—](?= [^\d(]))[ \t]|"
        r"\(?(?:\d{1,2}|[a-zа-я])\)[ \t]*|\d{1,2}(?:\.\d{1,2})*\.[ \t])"
    )
    for match in re.finditer(marks, text):
        formula = match[0].strip() in "-–—*·" and not re.search(
            RELATION, canvas.text(start - 1 + match.end(), start + match.end() + 400).partition("\n")[0]
        )
        if not formula:
            canvas.paint(start - 1 + match.start(), start - 1 + match.end(), GAP)
    for row in re.finditer(r"(?<=\n) *\|.*", text):
        if row[0].count("|") > 2 or row.end() == len(text):
            canvas.paint_all(r"\|", GAP, start - 1 + row.start(), start - 1 + row.end())
    canvas.paint_all(r"(?<![\w)\]}])\*\*(?! )|(?<! )\*\*(?![-\w(])|`+", " ", start, stop)
    canvas.paint_all(r"[\"«»“”„?✓✔✗№]|(?<=[^\W\d]{3})!", GAP, start, stop)


def paint_punctuation(canvas: Canvas, start: int, stop: int) -> None:
    """In one row: asides, labels, arrows and stops."""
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
