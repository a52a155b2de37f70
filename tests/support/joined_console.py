"""A real `wellkick join` in a process of its own, whose keys a test presses and screen it reads."""

import json
import os
import queue
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

PATIENCE = 60  # s, on a busy machine
_REST = 0.05  # s between frames, which leaves the processor to the host and the browser


class Trainee:
    def __init__(self, process):
        self._process, self._screens = process, queue.SimpleQueue()
        self.reader = threading.Thread(target=self._read, daemon=True)
        self.reader.start()

    def _read(self):
        for line in self._process.stdout:
            if line.startswith('"'):
                self._screens.put(json.loads(line))

    def press(self, *keys):
        """Gives all the words that are then on the screen."""
        print(json.dumps(keys), file=self._process.stdin, flush=True)
        return self._screens.get(timeout=PATIENCE)

    def sees(self, words):
        """Waits for them, and gives the whole screen's."""
        deadline = time.monotonic() + PATIENCE
        while words not in (screen := self.press()):
            assert time.monotonic() < deadline, f"{words!r} never showed in: {screen}"
        return screen


@contextmanager
def joined(port, code, name, home):
    """`home` is for the console's own files."""
    settings = {
        "SDL_VIDEODRIVER": "dummy",
        "SDL_AUDIODRIVER": "dummy",
        "XDG_DATA_HOME": str(home),
        "PYTHONPATH": str(Path(__file__).parents[1]),
    }
    command = ["join", f"127.0.0.1:{port}", "--code", code, "--name", name, "--mute"]
    with subprocess.Popen(
        [sys.executable, "-m", __name__, *command],
        env=os.environ | settings,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        trainee = Trainee(process)
        try:
            yield trainee
        finally:
            process.kill()
            trainee.reader.join(PATIENCE)


def _be_the_console():
    import pygame

    from support.console import key_event
    from wellkick_ui.cli import main
    from wellkick_ui.console.app import App

    requests, usual_frame = queue.SimpleQueue(), App.frame

    def listen():
        for line in sys.stdin:
            requests.put(json.loads(line))
        os._exit(0)  # the test has gone

    def frame(app, events, elapsed):
        time.sleep(_REST)
        if requests.empty():
            app.errand and app.errand(elapsed)  # nobody is looking, so nothing is drawn
            return
        ways = (pygame.KEYDOWN, pygame.KEYUP)
        keys = [key_event(name, way) for name in requests.get() for way in ways]
        app.canvas.written = []
        usual_frame(app, [*events, *keys], elapsed)
        print(json.dumps(" ".join(piece.text for piece in app.canvas.written)), flush=True)

    App.frame = frame
    threading.Thread(target=listen, daemon=True).start()
    main()


if __name__ == "__main__":
    _be_the_console()
