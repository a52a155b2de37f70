"""Standard streams that survive a closed pipe and a narrow encoding."""

import errno
import io
import os
import re
import sys

__all__ = ["make_streams_forgiving", "printable"]

# Every control character but tab and line feed: these could move the cursor or retitle a window.
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """`text` with its control characters spelt out, so that a terminal only shows it."""
    return _CONTROL_CHARACTERS.sub(
        lambda match: f"\\x{ord(match[0]):02x}", text.replace("\r\n", "\n")
    )


class _ForgivingStream(io.TextIOWrapper):
    """Falls silent when its reader leaves, so `wellkick run ... | head` still writes its files."""

    def write(self, text: str, /) -> int:
        try:
            return super().write(text)
        except OSError as error:
            self._fall_silent(error)
            return len(text)

    def flush(self) -> None:
        try:
            super().flush()
        except OSError as error:
            self._fall_silent(error)

    def _fall_silent(self, error: OSError) -> None:
        sink = os.open(os.devnull, os.O_WRONLY)
        os.dup2(sink, self.fileno())
        os.close(sink)
        # Windows reports a closed pipe as EINVAL. Anything else, such as a full disk, is news.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise error


def make_streams_forgiving() -> None:
    """Replace the process's own stdout and stderr. Streams that a caller swapped in are left."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # started with the stream closed, or by pythonw
            setattr(sys, name, io.StringIO())
        elif stream is getattr(sys, f"__{name}__") and isinstance(stream, io.TextIOWrapper):
            stream.flush()
            forgiving = _ForgivingStream(
                stream.buffer,
                stream.encoding,
                errors="replace",
                line_buffering=True,
            )
            setattr(sys, name, forgiving)
