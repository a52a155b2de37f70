"""`wellkick marks`, and what a run's own files say of its trainee."""

import csv
import io
import json
import shutil
from dataclasses import replace
from html import escape
from pathlib import Path

import pytest

import wellkick
from support.recordings import DATE, SHEET, record
from wellkick.language import speaking
from wellkick.training.marks import Mark, Mistake, keep, mark_of
from wellkick_ui.cli import main
from wellkick_ui.output import write_run
from wellkick_ui.output.marks import marks_csv
from wellkick_ui.report.marks import commonest_mistakes, marks_page
from wellkick_ui.sitting_words import standing

RELEASED = Path(__file__).parents[1] / "released"
ODD = '=1+1 <b>é</b> [red]"{x}",\x1b[2J\nline'


@pytest.fixture
def marks(tmp_path, monkeypatch, capsys):
    """Run the command, and give its exit status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def marks(*options, folder="class"):
        with pytest.raises(SystemExit) as ended:
            main(["marks", folder, "--out=marks.csv", "--workers=1", *options])
        return ended.value.code, "".join(capsys.readouterr())

    return marks


def rows_of(text):
    assert text[0] == "\ufeff"
    return list(csv.DictReader(io.StringIO(text[1:])))


def test_a_class_is_marked_and_what_people_typed_stays_text(marks):
    path = Path("class/monday/odd.toml")
    result = record(path, {"sheet": SHEET}, trainee=ODD, mode="practice", help_used=["coach"])
    keep(replace(mark_of(result, result.grade, path), score=99, notes="@SUM(A1) <i>"))
    shutil.copy(RELEASED / "recordings/land_tight_choke.toml", "class/trainee-2.toml")
    Path("class/torn.toml").write_bytes(path.read_bytes()[:-9])
    status, printed = marks()
    assert status == 0
    odd, released = rows_of(Path("marks.csv").read_text("utf-8"))
    wanted = {"trainee": f"'{ODD}", "file": "monday/odd.toml", "date": DATE, "mode": "practice"}
    wanted |= {"score": str(result.grade.score), "score_on_the_day": "99", "passed": "false"}
    wanted |= {"help_used": "coach", "sheet_right": "2", "notes": "'@SUM(A1) <i>"}
    assert wanted.items() <= odd.items()
    on_release = json.loads((RELEASED / "traces/land_tight_choke.json").read_text())["score"]
    wanted = {"trainee": "trainee-2", "score": str(on_release), "score_on_the_day": ""}
    assert (wanted | {"mode": "unknown", "help_used": "unknown"}).items() <= released.items()
    page = Path("marks.html").read_text("utf-8")
    assert escape("<b>é</b>") in page
    assert not any(raw in page for raw in ("<b>", "<i>"))
    assert "[red]" in printed
    assert "\x1b" not in printed
    for told in ("torn.toml", "The score on the day was 99"):
        assert told in printed
        assert told in page


@pytest.mark.parametrize("name", ["marks.csv", "marks.html"])
def test_its_own_files_are_replaced_and_nobody_elses(marks, name):
    record(Path("class/run.toml"))
    assert (marks()[0], marks("--language=pt")[0]) == (0, 0)
    assert "Notas da turma" in Path("marks.html").read_text("utf-8")
    Path(name).write_text("trainee,my own marks\n")
    status, printed = marks()
    assert (status, Path(name).read_text()) == (2, "trainee,my own marks\n")
    assert f"{name} is not as `wellkick marks` writes it" in printed


def test_a_wrong_place_is_refused(marks):
    Path("class").mkdir()
    for (status, printed), told in (
        (marks(folder="missing"), "no such folder"),
        (marks(), "no whole recording"),
        (marks("--out=class/run.toml"), "such as marks.csv"),
    ):
        assert (status, told in printed) == (2, True)
    assert not Path("marks.csv").exists()


def made_up(*kinds, **changes):
    findings = tuple(Mistake(kind, 0.0, 4, False) for kind in kinds)
    return replace(
        Mark(Path("run.toml"), "trainee-1", "well", 60, False, findings=findings), **changes
    )


def test_a_mistake_counts_once_a_run_and_never_in_a_demonstration():
    class_ = [
        made_up("pressure_low", "pressure_low", "pressure_low", "late_shut_in"),
        made_up("late_shut_in", "from_a_later_version"),
        made_up("pressure_low", mode="demonstration"),
    ]
    assert [(one.title, one.runs, one.points) for one in commonest_mistakes(class_)] == [
        ("Late shut-in", 2, 8),
        ("Pressure under the schedule", 1, 12),
        ("from_a_later_version", 1, 4),
    ]


@pytest.mark.parametrize("name", ["-inf", "+nan", "\t=A1", "-1_0"])
def test_a_name_that_only_python_takes_for_a_number_is_no_formula(name):
    assert rows_of(marks_csv([made_up(trainee=name)]))[0]["trainee"] == f"'{name}"


def test_a_station_with_no_marks_yet_has_a_table_and_a_page():
    assert rows_of(marks_csv([])) == []
    with speaking("es"):
        assert "Notas de la clase" in marks_page([])


def test_a_runs_files_say_who_sat_it_and_who_did_what(tmp_path):
    crew = [{"name": ODD, "role": "driller"}, {"name": "trainee-2", "role": "supervisor"}]
    moves = [{"set": {"choke": "5 %"}, "by": by} for by in (ODD, "trainee-2", "instructor")]
    sitting = {"mode": "practice", "help_used": ["coach"], "rewinds": 2, "version": "9.1"}
    record(tmp_path / "run.toml", *moves, {"sheet": SHEET}, crew=crew, **sitting)
    write_run(wellkick.run(tmp_path / "run.toml"), tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert {key: summary[key] for key in sitting} == sitting
    assert (summary["trainee"], summary["date"], summary["crew"]) == ("trainee-1", DATE, crew)
    sheet = {entry.pop("key"): entry for entry in summary["kill_sheet"]}
    # ICP is SIDPP and the slow circulating pressure together.
    icp = {"entered_psi": 2000, "expected_psi": 520 + 500, "correct": False}
    assert sheet["icp"] == pytest.approx(icp)
    assert (sheet["kill_mud"]["correct"], sheet["fcp"]["entered_psi"]) == (True, None)
    events = rows_of((tmp_path / "events.csv").read_text("utf-8"))
    assert [row["who"] for row in events] == [f"'{ODD}", "trainee-2", "instructor", "script"]
    page = (tmp_path / "report.html").read_text("utf-8")
    top = page[page.index("<main>") : page.index('class="verdict')]
    for told in ("not an assessment", "the coach, 2 rewinds", "trainee-2 (supervisor)", "9.1"):
        assert told in top
    assert all(f"<td>{who}</td>" in page for who in ("trainee-2", "Instructor"))
    assert all(told in page for told in ("1,020 psi", "<h2>Checklist</h2>", "not done"))
    assert "<b>" not in page


def test_an_earlier_runs_events_are_renewed_and_a_users_own_are_kept(tmp_path):
    result = record(tmp_path / "run.toml", {"say": "hello", "by": "trainee-1"})
    write_run(result, tmp_path, report=False)
    write_run(wellkick.run(result.scenario.unsigned()), tmp_path, report=False)
    assert rows_of((tmp_path / "events.csv").read_text("utf-8")) == []
    (tmp_path / "events.csv").write_text("mine")
    write_run(result, tmp_path, report=False)
    assert (tmp_path / "events.csv").read_text() == "mine"


def test_an_assessment_says_what_help_its_log_shows_and_what_was_changed(tmp_path):
    clean = record(tmp_path / "clean.toml", {"hold": "none"})
    helped = record(tmp_path / "helped.toml", {"procedure": "drillers"})
    assert [standing(one.scenario, one.help_used) for one in (clean, helped)] == [
        ("Assessment.", "No help was used."),
        ("Assessment, with help.", "Help used: the automatic operator."),
    ]
    assert standing(wellkick.load("first_kick"), ()) is None
    released = wellkick.load(RELEASED / "recordings/coached_first_kick.toml")
    assert standing(released, ())[0] == "Mode unknown."
    assert wellkick.load(tmp_path / "clean.toml", ["units=si"]).warnings == ()
    [warning] = wellkick.load(tmp_path / "clean.toml", ["grading.pass_mark=1"]).warnings
    assert "not the run as it was sat" in warning
