"""The manual's examples run and print what it says, and its links lead somewhere."""

import fnmatch
import re
import shlex
from pathlib import Path

import pytest
import typer.main

from wellkick_ui import cli

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(DOCS.glob("*.md"))]
CLOCK = re.compile(r"\d+:\d\d:\d\d")
FIGURE = re.compile(r"\d[\d,]*(?:\.\d+)?")
DRIFT = 0.02  # of a printed figure, as the released traces allow


def read(page):
    return page.read_text(encoding="utf-8")


def figures(line):
    """A line's words and its numbers. The time of a flat peak wanders, so clocks are left out."""
    line = CLOCK.sub("", line)
    numbers = [float(found.replace(",", "")) for found in FIGURE.findall(line)]
    return FIGURE.sub("#", line).split(), numbers


def was_printed(line, output):
    """Whether a line of the output starts as this one does."""
    words, numbers = figures(line)
    return any(
        found_words[: len(words)] == words
        and found[: len(numbers)] == pytest.approx(numbers, rel=DRIFT)
        for found_words, found in map(figures, output.splitlines())
    )


def give_command(line):
    status = re.search(r"# ends with status (\d)", line)
    arguments = shlex.split(line, comments=True)[1:]
    if arguments[0] in ("run", "study", "match"):  # reports are slow, and have tests of their own
        arguments.append("--no-report")
    with pytest.raises(SystemExit) as ended:
        cli.main(arguments)
    assert ended.value.code == (int(status[1]) if status else 0), line


@pytest.mark.parametrize(
    "pages",
    [
        "first-well first-script first-study match",
        "python",
        "response",
        "suites",
        "controller",
        "killsheet procedures grading",
        "fluids models",
    ],
)
def test_a_reader_can_follow_the_examples_in_an_empty_folder(pages, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("joblib.cpu_count", lambda: 1)  # workers take seconds to start
    text = "".join(read(DOCS / f"{page}.md") for page in pages.split())
    examples, namespace, output = re.findall(r"```(\w*)\n(.*?)```", text, re.DOTALL), {}, ""
    assert examples
    for language, example in examples:
        if named := re.match(r"# (?:file|add to): (\S+)\n", example):
            with Path(named[1]).open("a", encoding="utf-8") as file:
                file.write(example)
        elif language == "python":
            exec(example, namespace)
            for name in [name for name in namespace if name.startswith("test_")]:
                namespace.pop(name)()
        elif language == "sh":
            for line in example.replace("\\\n", "").splitlines():
                give_command(line)
        elif language == "text":
            assert all(was_printed(line, output) for line in example.splitlines()), output
        output = capsys.readouterr().out


def anchors(page):
    headings = re.findall(r"^#+ (.*)", read(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    broken = []
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append((name, anchor))
    assert broken == []


def test_the_readme_lists_every_page():
    readme = read(ROOT / "README.md")
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name})" not in readme] == []


def test_the_commands_page_lists_every_command():
    listed = set(re.findall(r"^\| `wellkick (\w+)", read(DOCS / "cli.md"), re.MULTILINE))
    assert listed == set(typer.main.get_command(cli.build_app()).commands)


def test_the_python_page_lists_the_modules_that_have_public_names():
    table = read(DOCS / "python.md").partition("## Public modules")[2]
    listed = re.findall(r"`(wellkick\.[\w.*]+)`", table)
    package = ROOT / "simulator" / "wellkick"
    public = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
        for path in package.rglob("*.py")
        if re.search(r"^__all__ = ", read(path), re.MULTILINE)
    }
    matches = {pattern: fnmatch.filter(public, pattern) for pattern in listed}
    assert [pattern for pattern, modules in matches.items() if not modules] == []
    assert public.difference(*matches.values()) == {"wellkick"}
