import zipfile
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from derive.errors import InputError
from derive.reading.tables import read_table
from tests.reading.problems import in_every_language

EXPECTED = [[Decimal("100.5"), 50], [Decimal(1000), 4]]


def table(tmp_path, text, encoding="utf-8", headings=()):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return read_table(path, lambda cell: cell.lower() in headings)


def numbers(found):
    return [[found.number(row, column) for column in range(len(row.cells))] for row in found.rows]


def workbook(tmp_path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "table.xlsx")
    return tmp_path / "table.xlsx"


@pytest.mark.parametrize(
    ("text", "header"),
    [
        ("t,n\n100.5,50\n1000,4\n", ["t", "n"]),
        ("100.5,50\n1000,4", None),
        ("t, n\n100.5, 50\n1000, 4", ["t", "n"]),
        ('t,n\n"100,5",50\n1000,4', ["t", "n"]),
        ('t,n\n100.5,50\n"1,000",4', ["t", "n"]),
        ("Отказы, 2024;;\r\n;;\r\nt, ч;n;\r\n100,5;50\r\n\r\n1\xa0000;4;;\r\n", ["t, ч", "n"]),
        ("Отказы\n100,5;50\n1000;4", None),
        ("Items;1000\nt;n\n100,5;50\n1e3;4", ["t", "n"]),
        ("t\tn\n100,5\t50\n1.000,0\t4", ["t", "n"]),
        ("sep=|\nt|n\n100,5|50\n10^3|4", ["t", "n"]),
        ('"t\n(h)";n\n100,5;50\n1000;4', ["t\n(h)", "n"]),
        ('"t","n"\n"100.5","50"\n"1000","4"', ["t", "n"]),
        ("t;n\nч;(шт.)\n100,5;50\n1000;4\nИтого:;54", ["t (ч)", "n (шт.)"]),
        ("```csv\nt,n\n100.5,50\n1000,4\n```\n", ["t", "n"]),
        ("t,n\nh,-\n100.5,50\n1000,4", ["t (h)", "n (-)"]),
        ("t n\n100.5 50\n1000   4", ["t", "n"]),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_one_table_saved_in_many_ways(tmp_path, text, header, encoding):
    found = table(tmp_path, text, encoding)
    assert (found.header and found.header.cells, numbers(found)) == (header, EXPECTED)


@pytest.mark.parametrize("text", ["time\n12,5\n13,25", "Time, h\n12,5\n13,25", "12.5\n13.25", "A test\nt\n12,5\n13,25"])
def test_one_column(tmp_path, text):
    assert numbers(table(tmp_path, text)) == [[12.5], [13.25]]


@pytest.mark.parametrize(
    "text", ["Student 1\nStudent 2", "Name\nStudent 1\nStudent 2", "Group A\n\nName\nStudent 1\nStudent 2\n"]
)
def test_only_a_known_heading_is_taken_from_a_list_of_names(tmp_path, text):
    assert [row.cells for row in table(tmp_path, text, headings=["name"]).rows] == [["Student 1"], ["Student 2"]]


def test_a_comma_inside_a_name_is_not_a_separator(tmp_path):
    assert table(tmp_path, "Name\nStudent, One", headings=["name"]).rows[0].cells == ["Student, One"]


def test_headings_may_begin_with_a_digit_and_rows_may_be_short(tmp_path):
    found = table(tmp_path, "student,variant,1.P(100)\nStudent 1,1\nStudent 2,2,0.9")
    assert (found.header.cells[2], found.rows[0].cells) == ("1.P(100)", ["Student 1", "1", ""])


def test_a_workbook(tmp_path):
    found = read_table(workbook(tmp_path, [["A test"], [], ["t", "n"], [0.1 + 0.2, 5], [], ["1,250", 1e-7]]))
    assert numbers(found) == [[Decimal("0.3"), 5], [Decimal("1.25"), Decimal("1e-7")]]
    assert [row.line for row in (*found.above, found.header, *found.rows)] == [1, 3, 4, 6]


@pytest.mark.parametrize(
    ("text", "says", "place"),
    [
        ("\n;;\n", "empty", (1, 1)),
        ("12,5\n13,7", "sep=;", (1, 1)),
        ('t,n\n"1,250",4', "1250", (2, 1)),
        ("t;n\n1.250;4,5", "1250", (2, 1)),
        ("t;n\n\n1;2\n3;4\n5;#N/A", "not a number", (5, 2)),
        ("t;n\n1;2\n3", "cell is empty", (3, 2)),
        ('t;n\n1;"2\n3;4\n', "quote", (2, 1)),
        ("t\n" + "1\n" * 100_001, "100000 rows", (100_002, 1)),
    ],
    ids=lambda value: str(value)[:15],
)
def test_refusals(tmp_path, text, says, place):
    with pytest.raises(InputError, match=says) as caught:
        numbers(table(tmp_path, text))
    error = in_every_language(caught.value)
    assert (error.place.line, error.place.column) == place


def test_a_raised_exponent_is_a_power_and_a_date_is_no_number(tmp_path):
    power = CellRichText("2,5·10", TextBlock(InlineFont(vertAlign="superscript"), "-3"))
    found = read_table(workbook(tmp_path, [[None, power], [None, date(2024, 5, 1)]]))
    assert found.number(found.rows[0], 1) == Decimal("0.0025")
    with pytest.raises(InputError, match=":2:2: “2024-05-01” is not a number"):
        found.number(found.rows[1], 1)


def test_shared_strings_saved_formulas_and_a_hidden_sheet(tmp_path):
    main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    parts = {
        "workbook.xml": f"""<workbook {main} xmlns:r="{links}"><sheets>
            <sheet name="a" state="hidden" r:id="a"/><sheet name="b" r:id="b"/></sheets></workbook>""",
        "_rels/workbook.xml.rels": f"""<Relationships>
            <Relationship Id="a" Type="{links}/worksheet" Target="worksheets/a.xml"/>
            <Relationship Id="b" Type="{links}/worksheet" Target="worksheets/b.xml"/>
            <Relationship Id="c" Type="{links}/sharedStrings" Target="sharedStrings.xml"/></Relationships>""",
        "sharedStrings.xml": f"<sst {main}><si><t>n</t></si><si><r><t>Вре</t></r><r><t>мя</t></r></si></sst>",
        "worksheets/a.xml": f"<worksheet {main}><sheetData><row><c><v>7</v></c></row></sheetData></worksheet>",
        "worksheets/b.xml": f"""<worksheet {main}><sheetData>
            <row r="1"><c r="A1" t="s"><v>1</v></c><c r="B1" t="s"><v>0</v></c><c r="C1" s="1"/></row>
            <row r="2"><c r="A2"><f>201/2</f><v>100.50000000000001</v></c><c r="B2"><v>50</v></c></row>
            <row><c><v>1E3</v></c><c t="str"><f>"4"</f><v>4</v></c></row></sheetData></worksheet>""",
    }
    with zipfile.ZipFile(tmp_path / "x.xlsx", "w") as archive:
        for name, xml in parts.items():
            archive.writestr(f"xl/{name}", xml)
    found = read_table(tmp_path / "x.xlsx")
    assert (found.header.cells, numbers(found)) == (["Время", "n"], EXPECTED)


def test_a_formula_with_no_saved_value_is_not_a_blank(tmp_path):
    with pytest.raises(InputError, match="B2"):
        read_table(workbook(tmp_path, [["t", "n"], [1, "=A2*2"]]))


@pytest.mark.parametrize(("size", "says"), [(10, "XLSX"), (81 * 2**20, "unpacks")])
def test_an_archive_that_is_no_sound_workbook(tmp_path, size, says):
    with zipfile.ZipFile(tmp_path / "x.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(size))
    with pytest.raises(InputError, match=says):
        read_table(tmp_path / "x.xlsx")
