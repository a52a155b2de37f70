"""A suite's verdicts as JUnit XML, which CI servers show."""

from collections.abc import Sequence
from xml.etree import ElementTree

from wellkick.wording import printable
from wellkick_ui.suite.verdicts import Verdict

_COUNTS = {"tests": ".//testcase", "failures": ".//failure", "errors": ".//error"}
_COUNTS["skipped"] = ".//skipped"


def junit_text(verdicts: Sequence[Verdict]) -> str:
    """A test suite for each scenario, with a test case for each of its expectations."""
    root = ElementTree.Element("testsuites", name="wellkick")
    for verdict in verdicts:
        name = printable(verdict.source)
        suite = ElementTree.SubElement(root, "testsuite", name=name)
        for case in verdict.cases:
            element = ElementTree.SubElement(
                suite,
                "testcase",
                classname=printable(verdict.name),
                name=printable(case.name),
                file=name,
                time=f"{verdict.seconds / len(verdict.cases):.3f}",
            )
            if case.trouble:
                message = printable(case.message.partition("\n")[0])
                trouble = ElementTree.SubElement(element, case.trouble, message=message)
                trouble.text = _text(case.message.split("\n"))
        if verdict.warnings:
            ElementTree.SubElement(suite, "system-err").text = _text(verdict.warnings)
        _count(suite, verdict.seconds)
    _count(root, sum(verdict.seconds for verdict in verdicts))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _text(lines: Sequence[str]) -> str:
    """XML cannot hold control characters, even escaped."""
    return "\n".join(map(printable, lines))


def _count(element: ElementTree.Element, seconds: float) -> None:
    for name, path in _COUNTS.items():
        element.set(name, str(len(element.findall(path))))
    element.set("time", f"{seconds:.3f}")
