import zipfile
from datetime import date
from fractions import Fraction

import pytest
from openpyxl import Workbook

from molenaar.grids import sheets
from molenaar.grids.files import GridFile

CLEAN = "n,p\n20,0.001\n5,1/3\n"


def rows(tmp_path, content, names=("n", "p")):
    path = tmp_path / "grid.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return [tuple(row.values.values()) for row in GridFile(path, names).rows]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.encode("utf-32"),
        CLEAN.replace(",", "|"),
        "n,p\n20.000,0.001\nn,p\n5,1/3\n",
        'n,p,note\n20,0.001,"two\nlines"\n5,1/3,"5 inch\n',
        CLEAN.replace(",", "\t").encode("utf-16"),
        "sep=;\nn;p\n20,0;0,001\n5;1/3",
        'n,p\n"20","0,001"\n"5","1/3"\n',
        " N , P \n20.0, 1e-3\n\n,\n5, 1/3\n\n",
        "My grid, März\n\np,n,note\n0.1%,2e1,first\n1/3,5,\n".encode("cp1252"),
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(tmp_path, content):
    assert rows(tmp_path, content) == [(20, Fraction(1, 1000)), (5, Fraction(1, 3))]


@pytest.mark.parametrize("heading", ["lam", "λ", "lambda", " Lambda "])
def test_names_for_lam_and_a_single_column_with_decimal_commas(tmp_path, heading):
    assert rows(tmp_path, f"{heading}\n0,5\n2,125\n", ["lam"]) == [
        (Fraction(1, 2),),
        (Fraction(17, 8),),
    ]


def test_case_tells_n_from_capital_n(tmp_path):
    assert rows(tmp_path, "N,R,n\n200,80,20\n", "nrN") == [(20, 80, 200)]
    with pytest.raises(ValueError, match=r"row 1: the header has no column N.*case matters"):
        rows(tmp_path, "n,r,n\n20,80,200\n", "nrN")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("n;p\n20;0,5\n1.000;0,5\n", "row 3, column n: 1.000 is ambiguous"),
        ("n\tp\n1,000\t0.5\n", "row 2, column n: 1,000 is ambiguous"),
        ("n,p\n20,0,5\n", "row 2, column 3: .*decimal commas"),
        ("n,p,note\n20,0,4\n", "row 2, column 3: .*decimal commas"),
        ("n p\n20 0.4\n", "separate the columns"),
        ("n,p\n# a comment\n#N/A,0.5\n", "row 3, column n: n must be a finite number, not '#N/A'"),
        ("n,p\n20,\n", "row 2, column p: the field is empty"),
        ("title\nn,p\n\n20,3-Jan\n", "row 4, column p: .*not '3-Jan'"),
        ("n,p,n\n1,0.5,2\n", "column n: the heading is there twice"),
        ("5,0.1\nn,p\n20,0.5\n", "row 1: there are numbers above the header"),
        ("20,0.5\n", "no column n, p"),
        ("n,p\n", "no rows"),
        ('n,p,note\n20,0.4,"5 inch\n50,0.25,b\n70,0.1,c\n', "row 2: a quote opens"),
        ('n,p,note\n20,0.4,"5 inch\n50,0.25,b\n70,0.1,7"\n9,0.5,', "row 2: a quote opens"),
        ('n,p,note\n20,0.4,"5 inch\nfifty,0.25,b', "row 2: a quote opens"),
        ('note,n,p\n"a,20,0.4\n"b,50,0.25\n', "row 2: a quote opens"),
        ('n,p,"note\n20,0.4,a"\n50,0.25,b\n', "row 1: a quote opens"),
        ('n,p\n20,0.4\n# a,"b\n50,0.25\n', "row 3: a quote opens"),
        ("n;p\n20;0,5;7\n", "row 2, column 3"),
        ("n,p,a,b\n20,1,5,x,\n", "row 2, column 3"),
        ("n,p\n20,0.5\nTotal,0.5\n", "row 3, column n"),
        ("n;p\n20;0.5\n20.000;0.5\n", "20.000 is ambiguous"),
        (b"\xff\xfen\0,", "not valid utf-16"),
        (b"PK\x03\x04", "spreadsheet"),
    ],
)
def test_what_is_ambiguous_or_invalid_is_refused_with_its_place(tmp_path, content, message):
    with pytest.raises(ValueError, match=f"grid.csv.*{message}"):
        rows(tmp_path, content)


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf_16_without_a_mark_that_starts_with_a_greek_letter(tmp_path, encoding):
    assert rows(tmp_path, "λ\n2\n".encode(encoding), ["lam"]) == [(2,)]


@pytest.mark.parametrize(
    ("content", "used", "notices"),
    [
        ("id,n,p\n#1,20,0.4\n#2,50,0.25\nC,70,0.1", [20, 50, 70], ["rows 2, 3: used, with id"]),
        ("id,n,p\n# 1,20,0.4\nC,70,0.1", [70], ["row 2: left out as a comment"]),
        ("n,p\n#20,0.4\n#Later\n70,0.1", [70], ["rows 2, 3: left out as a comment"]),
        ("id,n,p\na,20,0.4\nb,5,0.1\nTotal:,25,0.5", [20, 5], ["row 4: left out, as it is"]),
        ("n,p,id\n20,0.4,a\n20,,SUM\n", [20], ["row 3: left out, as it is labelled SUM"]),
        ("id,n,p\ntotal,20,0.4\nb,5,0.1", [20, 5], ["row 2: used, although"]),
        ("id,n,p\na,8,0.4\nSum,9,0.4\nMean,5,0.1", [8, 5], ["row 4: used", "row 3: left out"]),
        ("id,n,p\na,20,0.4\ntotally new,5,0.1", [20, 5], []),
        ("a,9,0.5\nid,n,p\nb,5,0.1", [5], ["row 1: left out, as it stands above"]),
        ("n,p\n" + "# x\n" * 12 + "5,0.1", [5], ["9, 10, 11 and 2 more: left out"]),
    ],
)
def test_a_row_is_used_or_the_user_is_told(tmp_path, content, used, notices):
    (tmp_path / "grid.csv").write_text(content)
    grid = GridFile(tmp_path / "grid.csv", "np")
    assert [row.values["n"] for row in grid.rows] == used
    assert all(part in line for part, line in zip(notices, grid.notices, strict=True))


def workbook(tmp_path, **contents):
    book = Workbook()  # Its first sheet stays empty.
    for title, lines in contents.items():
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line)
    book.save(tmp_path / "grid.xlsx")
    return tmp_path / "grid.xlsx"


def test_a_workbook_is_read_as_it_shows(tmp_path):
    lines = [
        ["Rates"],
        [],
        [None, "λ"],
        ["a", 1.125],
        ["b", 0.1 + 0.2],
        ["c", "1/3", "x"],
        ["d", 7],
    ]
    path = workbook(tmp_path, About=[["by me"]], Rates=[*lines, ["Total", "=SUM(B4:B7)"]])
    grid = GridFile(path, ["lam"])
    assert [str(row.values["lam"]) for row in grid.rows] == ["9/8", "3/10", "1/3", "7"]
    assert [line.removeprefix(f"{path}, ") for line in grid.notices] == [
        "sheet About: left out, as it has no header",
        "sheet Rates, row 8: left out, as it is labelled Total",
    ]


def test_a_workbook_that_understates_its_size_loses_no_row(tmp_path):
    path = workbook(tmp_path, A=[["lam"], [1], [2]])
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "short.xlsx", "w") as new:
        assert b'"A1:A3"' in old.read("xl/worksheets/sheet2.xml")
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'"A1:A3"', b'"A1:A2"'))
    assert len(GridFile(tmp_path / "short.xlsx", ["lam"]).rows) == 2


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ({"A": [["lam"], [1]], "B": [["lam"], [2]]}, "sheet A and .* sheet B each hold a grid"),
        ({"A": [["lam"], [1], ["=A2+1"]]}, "row 3, column lam: the formula =A2.1 has no value"),
        ({"A": [["lam"], [date(2020, 1, 3)]]}, "row 2, column lam: .*2020-01-03"),
        ({"A": [["rate"], [1]]}, "the header has no column lam$"),
    ],
)
def test_a_workbook_is_refused_with_its_cause(tmp_path, contents, message):
    with pytest.raises(ValueError, match=message):
        GridFile(workbook(tmp_path, **contents), ["lam"])


@pytest.mark.parametrize("limit", ["LARGEST_FILE", "_LARGEST_UNPACKED"])
def test_a_huge_file_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(sheets, limit, 1000)
    with pytest.raises(ValueError, match="1,000 bytes"):
        GridFile(workbook(tmp_path, A=[["lam"], [1]]), ["lam"])


def test_a_quote_left_open_in_a_long_file_is_named_with_its_row(tmp_path):
    with pytest.raises(ValueError, match=r"row 3: .*is a quote left open"):
        rows(tmp_path, 'n,p\n20,0.1\n5,"0.2\n' + "20,0.1\n" * 20_000)


@pytest.mark.parametrize(
    "content",
    ['note,n,p\n"first\nbatch",20,0.4\n', 'n;note;p\n20;"a\n\nb";0,4', 'n,p,x\n20,0.4,"a\nb"'],
)
def test_a_label_may_run_over_several_lines(tmp_path, content):
    (tmp_path / "grid.csv").write_text(content)
    (row,) = GridFile(tmp_path / "grid.csv", ["n", "p"]).rows
    assert row.values == {"n": 20, "p": Fraction(2, 5)}


def test_too_many_rows_are_refused_before_all_are_read_but_empty_ones_do_not_count(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(sheets, "MOST_LINES", 100)
    path = tmp_path / "grid.csv"
    path.write_text("n;p\n" + ";\n" * 300 + "20;0,4\n")
    assert [row.place for row in GridFile(path, ["n", "p"]).rows] == [f"{path}, row 302"]
    path.write_text("lam\n" + "5\n" * 300 + "x" * 200_000)  # The last field would be an error too.
    for long in (path, workbook(tmp_path, A=[["lam"]] + [[5]] * 300)):
        with pytest.raises(ValueError, match=r"over 100 rows, too many for a sweep$"):
            GridFile(long, ["lam"])
