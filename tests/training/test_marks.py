"""A mark is made from a run, kept beside its recording, and made again from the recording."""

import hashlib
from dataclasses import replace
from pathlib import Path

import pytest

import wellkick
from support.recordings import DATE, SHEET, record
from wellkick import InputError
from wellkick.recording import recording_text
from wellkick.training import remarking
from wellkick.training.marks import keep, kept_mark, kept_marks, mark_of
from wellkick.training.remarking import mark_again, mark_folder

RELEASED = Path(__file__).parents[1] / "released" / "recordings"
RAMP = {"set": {"pump": "30 spm"}, "over": "20 s", "by": "trainée = 1"}


def kept(path, *actions, **sitting):
    result = record(path, *actions, **sitting)
    return keep(mark_of(result, result.grade, path))


def test_the_mark_of_the_day_is_the_mark_of_the_recording(tmp_path):
    path = tmp_path / "run.toml"
    hold = {"hold": {"casing_pressure": "600 psi"}}
    day = kept(path, {"sheet": SHEET}, hold, RAMP, help_used=["coach"], rewinds=2, version="1.2")
    assert (day.trainee, day.date, day.mode, day.rewinds) == ("trainee-1", DATE, "assessment", 2)
    assert day.help_used == ("coach", "automatic_choke")
    assert [key for key, right in day.sheet if right] == ["sidpp", "kill_mud"]
    assert day.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()
    assert kept_mark(path) == day
    assert mark_again(path) == replace(day, run_again=True, on_the_day=day)


def test_a_note_added_later_does_not_hide_a_changed_recording(tmp_path):
    path = tmp_path / "run.toml"
    kept(path, RAMP)
    path.write_bytes(path.read_bytes().replace(b"30 spm", b"31 spm"))
    keep(replace(kept_mark(path), notes="slow\n\udce9", ticked=("Called the office",)))
    again = mark_again(path)
    assert (again.changed, again.notes, again.ticked) == (
        True,
        "slow\n\ufffd",
        ("Called the office",),
    )


def test_kept_marks_follow_their_folder_and_come_in_the_class_order(tmp_path):
    for number, name in enumerate(["trainee-10", "Trainee-2", "équipe"]):
        kept(tmp_path / "class" / str(number) / "run.toml", trainee=name)
    moved = (tmp_path / "class").rename(tmp_path / "moved")
    marks = kept_marks(moved)
    assert [mark.trainee for mark in marks] == ["équipe", "Trainee-2", "trainee-10"]
    assert [(mark.path.is_file(), mark.changed) for mark in marks] == [(True, False)] * 3


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"wellkick_mark": 1, "score": "A"}', "[" * 9999])
def test_a_damaged_mark_reads_as_none(tmp_path, text):
    (tmp_path / "run.mark.json").write_text(text)
    assert kept_mark(tmp_path / "run.toml") is None


def test_another_programs_file_is_not_replaced_by_a_mark(tmp_path):
    (tmp_path / "run.mark.json").write_text("mine")
    with pytest.raises(InputError, match="is not a mark"):
        kept(tmp_path / "run.toml")
    assert (tmp_path / "run.mark.json").read_text() == "mine"
    assert len(list(tmp_path.iterdir())) == 2


def test_a_run_that_ends_before_its_kick_has_no_score_and_does_not_pass(tmp_path):
    still = {"start.state": "static", "start.kick": "0 bbl", "formation.pressure": "9 ppg"}
    mark = kept(tmp_path / "run.toml", changes=still)
    assert (mark.score, mark.passed) == (None, False)


def marked_lengths(path, data, lengths, monkeypatch):
    """The lengths at which a cut file gets as far as being run."""
    marked = []

    def note(scenario):
        marked.append(path.stat().st_size)
        raise InputError("noted")

    monkeypatch.setattr(remarking, "run", note)
    for length in lengths:
        path.write_bytes(data[:length])
        with pytest.raises(InputError):
            mark_again(path)
    return marked


@pytest.mark.parametrize("actions", [(), (RAMP, RAMP)])
def test_a_recording_cut_at_any_byte_is_not_marked(tmp_path, monkeypatch, actions):
    path = tmp_path / "run.toml"
    record(path, *actions, changes={"grading.pass_mark": 75})
    data = path.read_bytes()
    marked = marked_lengths(path, data, range(len(data) + 1), monkeypatch)
    assert marked in ([len(data)], [len(data) - 1, len(data)])  # a last line break is no loss


def test_a_released_recording_is_marked_only_if_cut_at_the_end_of_a_command(tmp_path, monkeypatch):
    data = (RELEASED / "land_tight_choke.toml").read_bytes()
    lengths = range(data.index(b"[start]"), data.index(b'"10 spm"'))
    marked = marked_lengths(tmp_path / "run.toml", data, lengths, monkeypatch)
    last_keys = [data[:length].splitlines(keepends=True)[-1].split()[0] for length in marked]
    assert last_keys == [b"procedure", b"set", b"set", b"set", b"over"]


def test_running_a_recording_that_was_cut_between_events_warns(tmp_path):
    path = tmp_path / "run.toml"
    record(path, RAMP, RAMP)
    path.write_bytes(path.read_bytes().rpartition(b"\n[[events]]")[0])
    assert "has lost its end" in wellkick.load(path).warnings[0]


@pytest.mark.parametrize(
    ("name", "trainee", "exercise", "date"),
    [
        ("trainee-1", "trainee-1", "Wait and weight on land", ""),
        ("trainee-1-20260309-140500-2", "trainee-1", "Wait and weight on land", DATE[:19]),
        ("first_kick-20260309-140500", "first_kick-20260309-140500", "first_kick", DATE[:19]),
        ("trainee-20261399-140500", "trainee-20261399-140500", "Wait and weight on land", ""),
    ],
)
def test_a_released_recording_is_known_by_its_files_name(tmp_path, name, trainee, exercise, date):
    path = tmp_path / f"{name}.toml"
    path.write_bytes((RELEASED / "land_tight_choke.toml").read_bytes().replace(b"1261.0", b"1"))
    mark = mark_again(path)
    assert (mark.trainee, mark.exercise, mark.date) == (trainee, exercise, date)
    assert (mark.mode, mark.rewinds) == ("unknown", None)


def test_only_trainees_recordings_are_marked_and_the_rest_are_named(tmp_path):
    result = record(tmp_path / "monday" / "run.toml", RAMP)
    whole = (tmp_path / "monday" / "run.toml").read_bytes()
    kept(tmp_path / "lost.toml")
    (tmp_path / "lost.toml").unlink()
    files = {
        "binary.toml": (bytes(range(1, 256)) + b"\0", "not a text file"),
        "controller.toml": (recording_text(result.scenario).encode(), "not the recording"),
        "empty.toml": (b"", "empty"),
        "pyproject.toml": (b"[project]\nname = 'x'\n", "not the recording"),
        "run-before-rewind-2.toml": (whole, "before a rewind"),
        "torn.toml": (whole[:-20], "cut short"),
        "well.toml": (wellkick.scenario.dumps(wellkick.load("first_kick")).encode(), "not the"),
    }
    for name, (data, _) in files.items():
        (tmp_path / name).write_bytes(data)
    (tmp_path / "saved again.TOML").write_text(whole.decode(), "utf-16", newline="\r\n")
    (tmp_path / "twin.toml").write_bytes(whole)
    marks, skipped = mark_folder(tmp_path, workers=1)
    assert [mark.path.name for mark in marks] == ["run.toml", "saved again.TOML", "twin.toml"]
    assert {mark.score for mark in marks} == {result.grade.score}
    assert [mark.remarks for mark in marks] == [(), (), ("The file is the same as run.toml.",)]
    reasons = {path.name: reason for path, reason in skipped}
    assert "missing. Its score on the day was" in reasons.pop("lost.toml")
    assert {name: files[name][1] in reason for name, reason in reasons.items()} == dict.fromkeys(
        files, True
    )
