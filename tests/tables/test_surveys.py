"""Surveys as they are exported give the clean file's stations; ambiguous ones are refused."""

import datetime

import openpyxl
import pytest

from support.scenario_files import CLEAN, refusal, write
from wellkick.scenario import load
from wellkick.scenario.survey import read_survey

STATIONS = ((18.0, 0.0, 0.0), (5000.0, 1.5, 45.0), (9000.5, 60.25, 45.0), (11600.0, 92.0, 50.0))
HEAD = "MD (ft),Inc (deg),Azi (deg)\n"
BODY = "18,0,0\n5000,1.5,45\n9000.5,60.25,45\n11600,92,50\n"
SPACED = BODY.replace(",", " ")
FIXED = "".join(f"{md:10.2f}{inc:14.2f}{azi:10.2f}\n" for md, inc, azi in STATIONS)


def each_line(template, text=BODY):
    return "".join(template.format(*line.split(",")) + "\n" for line in text.splitlines())


FORMS = {
    "clean": HEAD + BODY,
    "tabs": (HEAD + BODY).replace(",", "\t"),
    "bars": each_line("| {} | {} | {} |", HEAD + BODY),
    "spaces": (HEAD + BODY).replace(",", "   "),
    "spaces, long names": "Measured Depth [ft] Inclination Azimuth (deg grid)\n" + SPACED,
    "spaces, any order": "Azi MD(ft) Inc North\n" + each_line("{2} {0} {1} 7"),
    "spaces, unit on the last word": "Measured Depth(ft) Inc Azi\n" + SPACED,
    "full-width": HEAD.replace("(", "\uff08").replace(")", "\uff09") + BODY.replace("1", "\uff11"),
    "spaces, bare units": "MD ft Inc deg Azi deg\n" + SPACED,
    "spaces, units row": "MD INC AZI\nft deg deg\n--- --- ---\n" + SPACED,
    "spaces, decimal commas": "MD(ft) Inc Azi\n" + SPACED.replace(".", ","),
    "spaces, remarks": "MD(ft) Inc Azi Comment\n" + SPACED.replace("45\n", "45 end of build\n"),
    "spaces, footer": f"MD(ft) Inc Azi\n{SPACED}4 stations\nPrinted 3 May 2024\n",
    "fixed width": "  Measured\n     Depth   Inclination   Azimuth\n      (ft)\n" + FIXED,
    "semicolons": (HEAD + BODY).replace(",", ";").replace(".", ","),
    "point thousands": "MD (ft);Inc;Azi\n18;0;0\n5.000;1,5;45\n9.000,5;60,25;45\n11.600;92;50\n",
    "quoted thousands": HEAD + BODY.replace("5000", '"5,000"').replace("11600", '"11,600"'),
    "excel's sep line": "sep=;\n" + (HEAD + BODY).replace(",", ";"),
    "title": f'Well 7, "final" survey\nDepth,11600\n\n{HEAD}{BODY}',
    "comments and blanks": f'# 12" hole, "a\n{HEAD}\n,,\n'
    + BODY.replace("\n9", "\n# run 2\nKOP\n9"),
    "commented header": f"# {HEAD}{BODY}",
    "units row": f"MD,Inc,Azi\n[ft],[°],[°]\n{BODY}",
    "two-line header": f"Measured,Hole,Hole\nDepth,Angle,Direction\nft,deg,deg\n{BODY}",
    "footer": f"{HEAD}{BODY}\nTotal,,\nMax,92,50\nSurveyed by MWD\n",
    "labelled footer": f"{HEAD}{BODY}Total depth,11600,\n2024-01-02\n",
    "aligning tabs": HEAD.replace(",", "\t") + BODY.replace(",", "\t\t"),
    "short name in brackets": f"Measured Depth (MD) [ft],Inclination (INC),Grid Azimuth\n{BODY}",
    "repeated header": HEAD + BODY.replace("\n9", f"\n{HEAD}9"),
    "empty first column": each_line(",{},{},{},,", HEAD + BODY),
    "any order": each_line("{2},{0},{1}", HEAD + BODY),
    "other columns": "Well,Depth (m),MD_ft,INCL,Azimuth\n" + each_line("A,1,{},{},{}"),
    "unit with a datum": f"MD (ftRKB),Incl. (°),Azi (grid)\n{BODY}",
    "unit after a slash": f"MD/ft,Inc/deg,Azi/deg\n{BODY}",
    "unit in braces": f"md {{feet}},inc <deg>,azi\n{BODY}",
    "unit in a note": f"Water depth: 1300 m\nDepth units: feet\nMD,Inc,Azi\n{BODY}",
    "units in the cells": "MD,Inc,Azi\n" + each_line("{} ft,{}°,{}°"),
    "tie-in twice": f"{HEAD}18,0,\n{BODY}",
    "bottom up": HEAD + "".join(reversed(BODY.splitlines(keepends=True))),
    "carriage returns": (HEAD + BODY).replace("\n", "\r"),
    "utf-16": (HEAD + BODY).replace(",", "\t").encode("utf-16"),
    "windows-1252": (HEAD + BODY).replace("deg", "°").encode("cp1252"),
    "byte-order mark": (HEAD + BODY).encode("utf-8-sig"),
}


def read(folder, content, unit=None):
    return read_survey(write(folder, content, "survey.csv"), unit)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_stations(tmp_path, form):
    survey, warnings = read(tmp_path, FORMS[form])
    assert (survey.unit, survey.stations, warnings) == ("ft", STATIONS, [])


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(folder / "survey.xlsx")
    return folder / "survey.xlsx"


def test_workbooks(tmp_path):
    head = [None, "MD\n(ft)", "Inc", "Azi"]
    rows = [["Well 7"], [], head, *([None, *station] for station in STATIONS)]
    assert (
        read_survey(workbook(tmp_path, Cover=[["Report"]], Data=rows), None)[0].stations == STATIONS
    )
    mixed = workbook(tmp_path, Data=[head, [None, 100, "0,5", 0], [None, 200, 1.234, 0]])
    assert [row[1] for row in read_survey(mixed, None)[0].stations] == [0.5, 1.234]
    assert '"Plan", "Actual"' in refusal(
        read_survey, workbook(tmp_path, Plan=rows[:-1], Actual=rows), None
    )
    dated = workbook(tmp_path, Data=[*rows, [None, 12000, datetime.date(2024, 5, 1), 0]])
    assert "line 8" in refusal(read_survey, dated, None)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (f"MD,Inc,Azi\n{BODY}", 'survey = { file = "survey.csv", unit = "ft" }'),
        (f"Total depth 3535 m\nMD,Inc,Azi\n{BODY}", "feet or metres"),
        (f"Depth (TVD) in m and MD in ft\nMD,Inc,Azi\n{BODY}", "feet or metres"),
        (f"MD (ft),Inc,Azi\nm,deg,deg\n{BODY}", '"ft" and "m"'),
        (f"MD (ft),Inc (gon),Azi\n{BODY}", 'the unit "gon"'),
        (BODY, "no header row"),
        (HEAD, "no rows"),
        (HEAD.replace("Inc", "Ink") + BODY, "the column Inc is missing"),
        ("MD (ft),Inc,Inc,Azi\n" + each_line("{0},{1},{1},{2}"), "columns 2 and 3"),
        (HEAD + BODY.replace(".", ","), "line 3: 4 values under 3 headings"),
        (HEAD + BODY.replace("5000", "5OOO"), 'line 3, column "MD (ft)"'),
        (HEAD + BODY.replace("11600", "TD"), "line 5"),
        (HEAD + BODY.replace("1.5", ""), "the cell is empty"),
        (HEAD + BODY.replace("1.5", "nan"), 'not "nan"'),
        (HEAD + BODY.replace("1.5", "-999.25"), "line 3: inclination"),
        (HEAD + BODY.replace("1.5,45", "1.5,"), "the azimuth is missing"),
        (HEAD + BODY.replace("5000", "50000"), "line 4: depth"),
        (HEAD + BODY.replace("5000", '"5000'), "never closed"),
        ("MD(ft) Inc Azi\n" + SPACED.replace("1.5 ", ""), "line 3"),
        (b"\xd0\xcf\x11\xe0", "save it as .xlsx"),
        (b"PK\x03\x04 and no more", "not a readable .xlsx"),
    ],
)
def test_refusals_name_the_cause(tmp_path, content, said):
    assert said in refusal(read, tmp_path, content)


def test_the_scenario_gives_a_unit_but_cannot_contradict_the_file(tmp_path):
    assert read(tmp_path, f"MD,Inc,Azi\n{BODY}", "m")[0].unit == "m"
    assert "says that its depths are in ft" in refusal(read, tmp_path, HEAD + BODY, "m")


def test_warnings(tmp_path):
    slanted = "MD (m),Inc,Azi,TVD\n0,60,0,0\n1000,60,0,{}\n"  # 1000 cos 60 = 500
    assert read(tmp_path, slanted.format(500.4))[1] == []
    assert "says 480.0 m, but its angles give 500.0 m" in read(tmp_path, slanted.format(480))[1][0]
    assert "no azimuth" in read(tmp_path, each_line("{},{}", HEAD + BODY))[1][0]


def test_a_survey_is_found_from_the_scenarios_folder(tmp_path):
    (tmp_path / "data").mkdir()
    write(tmp_path / "data", f"MD,Inc,Azi\n{BODY}", "s.csv")
    path = write(tmp_path, CLEAN.replace("[mud]", "survey = 'data\\s.csv'\n[mud]"))
    assert "line 13: well.survey" in refusal(load, path)
    assert load(path, ["well.survey.unit=feet"]).well.survey.stations == STATIONS
