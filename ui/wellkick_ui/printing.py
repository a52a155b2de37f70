"""Text, tables, JSON and progress on the terminal. rich is imported late, as it is slow."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from wellkick.language import local
from wellkick_ui.stopping import tidying
from wellkick_ui.terminal import printable

if TYPE_CHECKING:
    from rich.console import Console

_PIPED_WIDTH = 200  # columns: a table sent to a file or a pipe need not be wrapped


def terminal(*, stderr: bool = False) -> "Console":
    """A rich console that reads no markup in strings. Style text with `rich.text.Text`."""
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _PIPED_WIDTH
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def say(text: str = "", style: str | None = None) -> None:
    """Print text as it is, unwrapped, on stdout. `style` is a rich style such as "bold"."""
    if style and sys.stdout.isatty():
        terminal().print(printable(local(text)), style=style, soft_wrap=True)
    else:
        print(printable(local(text)))


def complain(text: str) -> None:
    """Print a warning, an error or a passing remark on stderr."""
    print(printable(local(text)), file=sys.stderr)


def print_json(data: object) -> None:
    """Print JSON in plain ASCII, which any terminal or pipe carries unchanged."""
    print(json.dumps(data, indent=2))


def print_table(
    rows: Sequence[Sequence[str]], header: Sequence[str] = (), align: str = "", indent: int = 0
) -> None:
    """Print columns of plain text. `align` has an "l" or an "r" for each column; default left."""
    from rich import box
    from rich.padding import Padding
    from rich.table import Table

    table = Table(
        box=box.SIMPLE_HEAD if header else None,
        show_header=bool(header),
        show_edge=False,
        pad_edge=False,
    )
    for index in range(max(map(len, [header, *rows]))):
        table.add_column(
            printable(local(header[index])) if index < len(header) else "",
            justify="right" if align[index : index + 1] == "r" else "left",
            overflow="fold",
        )
    for row in rows:
        table.add_row(*(printable(local(cell)) for cell in row))
    console = terminal()
    with console.capture() as drawn:
        console.print(Padding(table, (0, 0, 0, indent), expand=False))
    for line in drawn.get().splitlines():
        print(line.rstrip())


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[float, float], None]]:
    """Yield `update(done, total)`, which draws a bar on stderr if that is a terminal."""
    if not sys.stderr.isatty():  # even a disabled bar prints an empty line in older rich
        yield lambda done, total: None
        return
    from rich import progress

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(),
        console=terminal(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    with tidying(bar.stop):  # which gives the terminal its cursor back
        bar.start()
        task = bar.add_task(printable(local(description)), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
