"""Drafts and their files: nothing is lost, and nothing outside the folder is touched."""

import os

import pytest

from wellkick.errors import InputError
from wellkick.scenario import load, shipped
from wellkick.scenario.recordings import RECORDING_MARK
from wellkick_ui.web.editor.draft import NEW_WELLS, Drafts
from wellkick_ui.web.editor.folder import LARGEST_TEXT, Conflict

WELL = b"""[well]
casing = [{ to = "4000 ft", id = "8.835 in" }]
hole = { to = "6000 ft", diameter = "8.5 in" }
[mud]
density = "10 ppg"  # from the report
base = "water"
"""
SURVEY = b"MD (ft),Inc,Azi\n0,0,0\n20000,2,0\n"
DENSITY = ("mud", "density")


@pytest.fixture
def root(tmp_path):
    inside = tmp_path / "class"
    inside.mkdir()
    (inside / "well.toml").write_bytes(WELL)
    (tmp_path / "out.toml").write_bytes(WELL)
    (tmp_path / "out.csv").write_bytes(SURVEY)
    (inside / "link.toml").symlink_to(tmp_path / "out.toml")
    (inside / "link.csv").symlink_to(tmp_path / "new.csv")
    (inside / "door").symlink_to(tmp_path)
    yield inside
    assert sorted(path.name for path in tmp_path.iterdir()) == ["class", "out.csv", "out.toml"]
    assert (tmp_path / "out.toml").read_bytes() == WELL


@pytest.fixture
def draft(root):
    return Drafts(root).of_file("well.toml")


@pytest.mark.parametrize(
    "data",
    [
        WELL.rstrip(),
        WELL.replace(b"\n", b"\r\n", 2) + b"\x1a",
        b"\xef\xbb\xbf# \xe7 \xc3\xa7\r" + WELL,
        WELL.decode().encode("utf-16"),
        WELL.replace(b" = ", b"\xc2\xa0= "),
    ],
)
def test_an_untouched_file_saves_byte_for_byte(root, data):
    (root / "odd.toml").write_bytes(data)
    draft = Drafts(root).of_file("odd.toml")
    draft.put(DENSITY, "11 ppg")
    assert draft.judge().scenario.mud.density == pytest.approx(1318.1, abs=0.1)  # 119.83 a ppg
    draft.put(DENSITY, "10 ppg")
    assert not draft.unsaved
    draft.save("copy.toml")
    assert (root / "copy.toml").read_bytes() == data


def test_a_field_emptied_and_typed_again_keeps_its_place_and_comment(draft):
    for value in (None, "1 ppg", "11 ppg"):
        draft.put(DENSITY, value)
    assert draft.as_bytes() == WELL.replace(b"10 ppg", b"11 ppg")
    draft.undo()
    assert draft.as_bytes() == WELL


def test_errors_and_warnings_come_with_their_keys(draft):
    draft.put(DENSITY, "25 ppg")
    assert [(one.key, one.is_error) for one in draft.judge().remarks] == [(DENSITY, False)]
    draft.put(("well", "casing", 0, "to"), "deep")
    assert [(one.key, one.is_error) for one in draft.judge().remarks] == [
        (("well", "casing", 0, "to"), True)
    ]


def test_a_file_changed_meanwhile_is_replaced_only_when_that_is_asked_for(root, draft):
    file, theirs = root / "well.toml", WELL + b"# theirs\n"
    file.chmod(0o640)
    draft.put(DENSITY, "11 ppg")
    file.write_bytes(theirs)
    with pytest.raises(Conflict, match="has changed") as conflict:
        draft.save("well.toml")
    assert file.read_bytes() == theirs
    draft.save("well.toml", conflict.value.found)
    assert (b"11 ppg" in file.read_bytes(), file.stat().st_mode & 0o777) == (True, 0o640)
    with pytest.raises(Conflict, match="exists already"):
        Drafts(root).copy_of("land").save("well.toml")


def test_a_save_that_fails_leaves_the_old_file_and_the_work(root, draft, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    before = sorted(root.iterdir())
    draft.put(DENSITY, "11 ppg")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        draft.save("well.toml")
    assert ((root / "well.toml").read_bytes(), sorted(root.iterdir())) == (WELL, before)
    assert draft.unsaved


def test_unsaved_work_is_found_again_and_kept_at_a_stop(root):
    drafts = Drafts(root)
    drafts.copy_of("first_kick")
    drafts.of_file("well.toml").put(DENSITY, "11 ppg")
    assert drafts.of_file("./well.toml").get(DENSITY) == "11 ppg"
    (news,) = drafts.rescue()
    assert news.endswith("well-unsaved.toml")
    assert (root / "well-unsaved.toml").read_bytes() == WELL.replace(b"10 ppg", b"11 ppg")


@pytest.mark.parametrize(
    "name", ["../out.toml", "link.toml", "door/out.toml", ".hidden.toml", "code.py", "", "a\0.toml"]
)
def test_no_name_opens_or_saves_outside_the_folder(root, draft, name):
    draft.put(DENSITY, "11 ppg")
    for attempt in (Drafts(root).of_file, Drafts(root).copy_of, lambda n: draft.save(n, WELL)):
        with pytest.raises(InputError):
            attempt(name)


@pytest.mark.parametrize("typed", ["../x", "a/b", "a\\b", "C:x", ".x", "con", " ", "link"])
def test_a_typed_name_is_a_plain_name(draft, typed):
    with pytest.raises(InputError):
        draft.name_for(typed)


@pytest.mark.parametrize(
    ("uploaded_as", "kept_as"),
    [
        ("../new.csv", "new.csv"),
        ("C:\\wells\\A 1.CSV", "A 1.csv"),
        ("link.csv", "link-2.csv"),
        ("well.toml", "well.txt"),
        ("..", "survey.txt"),
        ("<b>.py", "_b_.txt"),
    ],
)
def test_an_upload_stays_in_the_folder_and_replaces_nothing(root, draft, uploaded_as, kept_as):
    for _ in range(2):
        draft.attach_survey(uploaded_as, SURVEY)
        assert draft.get(("well", "survey")) == kept_as
    assert len(draft.judge().scenario.well.survey.stations) == 2
    draft.attach_survey(uploaded_as, SURVEY + b"21000,2,0\n")
    assert (root / kept_as).read_bytes() == SURVEY


@pytest.mark.parametrize("path", ["../out.csv", "door/out.csv"])
def test_a_surveys_path_cannot_lead_outside(draft, path):
    draft.put(("well", "survey", "file"), path)
    (remark,) = draft.judge().remarks
    assert remark.key == ("well", "survey") and "outside the working folder" in remark.message


def test_only_scenarios_are_listed_and_a_recording_is_never_changed(root, draft):
    recording = RECORDING_MARK.encode() + b"\n" + WELL
    (root / "run.toml").write_bytes(recording)
    (root / "other.toml").write_text("[project]\n")
    (root / "huge.toml").write_bytes(WELL + b"#" * LARGEST_TEXT)
    assert draft.folder.scenarios() == ["well.toml"]
    with pytest.raises(InputError, match="recording"):
        draft.save("run.toml", recording)
    with pytest.raises(InputError, match="over the limit"):
        Drafts(root).of_file("huge.toml")


def test_a_copy_of_each_shipped_scenario_stands_alone(root):
    drafts = Drafts(root)
    for name in shipped():
        assert drafts.copy_of(name).judge().scenario == load(name), name
    for name in NEW_WELLS:
        assert drafts.copy_of(name).judge().remarks == ()


def test_a_file_of_several_wells_asks_for_one_at_its_field(draft):
    rows = b"Well,MD (ft),Inc,Azi\nA-1,0,0,0\nA-1,9000,2,0\nB-2,0,0,0\nB-2,9000,5,0\n"
    draft.attach_survey("pad.csv", rows)
    (remark,) = draft.judge().remarks
    assert remark.key == ("well", "survey", "well") and "{" not in remark.message
    draft.put(remark.key, "B-2")
    assert draft.judge().scenario.well.survey.stations[-1][1] == 5
