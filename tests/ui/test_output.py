"""Files are written whole or not at all, and text stays text."""

import csv
import errno
import io
import json
import math
import os

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.scripted import kill
from wellkick.errors import InputError
from wellkick_ui.output import csv_text, json_text, prepare_folder, write_atomically, write_run


def rows_of(table):
    return list(csv.reader(io.StringIO(csv_text(table), newline="")))


def fill_disk_after(monkeypatch, files):
    written = iter(range(files))

    def sync(descriptor):
        if next(written, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_failed_write_keeps_the_old_file_and_leaves_no_litter(tmp_path, monkeypatch):
    path = write_atomically(tmp_path / "notes.txt", "8½ in")
    fill_disk_after(monkeypatch, 0)
    with pytest.raises(InputError, match=r"notes\.txt: No space left"):
        write_atomically(path, "other")
    assert contents(tmp_path) == {"notes.txt": "8½ in".encode()}


def test_a_full_disk_never_mixes_the_files_of_two_runs(tmp_path, monkeypatch):
    write_run(kill(duration="10 s"), tmp_path, report=False)
    before = contents(tmp_path)
    fill_disk_after(monkeypatch, 2)
    with pytest.raises(InputError):
        write_run(kill(duration="20 s"), tmp_path, report=False)
    assert contents(tmp_path) == before


def test_a_file_in_the_folders_place_is_refused_and_kept(tmp_path):
    (tmp_path / "out").write_bytes(b"mine")
    with pytest.raises(InputError, match="a file stands where a folder is needed"):
        prepare_folder(tmp_path / "out")
    assert contents(tmp_path) == {"out": b"mine"}


@pytest.mark.parametrize("text", ["=SUM(A1:A9)", "+1+1", "-2+3", "@cell", " =1", "\t=1"])
def test_text_that_a_spreadsheet_would_run_is_marked_as_text(text):
    assert rows_of(pd.DataFrame({text: [text]})) == [[f"'{text}"], [f"'{text}"]]


def test_numbers_keep_their_sign_and_ten_digits_and_gaps_stay_empty():
    table = pd.DataFrame({"a": [-1 / 3, math.nan, -0.0], "b": ["-3.5", None, "x"], "c": [1, 2, 3]})
    assert csv_text(table) == "a,b,c\n-0.3333333333,-3.5,1\n,,2\n0,x,3\n"


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.text(st.sampled_from("=+-@,;\"'\r\n\t a1é")), min_size=1, max_size=4))
def test_any_text_stays_in_its_own_cell(texts):
    rows = rows_of(pd.DataFrame({"text": texts, "row": range(len(texts))}))[1:]
    assert [row[1:] for row in rows] == [[str(index)] for index in range(len(texts))]
    for text, (cell, _) in zip(texts, rows, strict=True):
        assert cell.lstrip("'").split() == text.lstrip("'").split()
        assert not cell.startswith(("=", "@"))


def test_a_long_table_loses_no_row_between_its_pieces():
    assert rows_of(pd.DataFrame({"n": range(25_001)}))[1:] == [[str(n)] for n in range(25_001)]


def test_json_is_strict():
    text = json_text({"a": np.float64("nan"), "b": [np.int64(2), math.inf], "c": np.True_})
    assert json.loads(text) == {"a": None, "b": [2, None], "c": True}
