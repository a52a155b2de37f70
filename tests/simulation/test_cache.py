"""Where the compiled solver is kept."""

import shutil
from pathlib import Path

from wellkick import compiled


def test_the_cache_is_outside_the_package_and_follows_a_callees_source(tmp_path, monkeypatch):
    package = shutil.copytree(Path(compiled.__file__).parent, tmp_path / "wellkick")
    monkeypatch.setattr(compiled, "__file__", str(package / "compiled.py"))
    monkeypatch.setenv(compiled.CACHE_VARIABLE, str(tmp_path / "cache"))
    before = compiled.cache_folder()
    assert before.parent == tmp_path / "cache"
    assert compiled.cache_folder() == before

    with (package / "closures" / "friction.py").open("a", encoding="utf-8") as source:
        source.write("\n")
    assert compiled.cache_folder() != before


def test_with_no_writable_folder_the_code_still_compiles(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv(compiled.CACHE_VARIABLE, str(tmp_path / "file"))
    assert compiled.cache_folder() is None
    assert compiled.entry_point(lambda value: 2.0 * value)(1.5) == 3.0
