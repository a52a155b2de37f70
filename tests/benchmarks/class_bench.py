"""Measurements of a class: its pace and a command's delay over real sockets, and its memory."""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SEATS, SPEED = 24, 10
EXERCISE = "deepwater_drillers"
CIRCULATING = 150  # strokes, by which the automatic operator has the pump at the kill rate


def _prepared(folder, seats):
    """In practice, which sends and keeps the most. No alarm brings it back to real time."""
    from support.classes import open_class, settle
    from wellkick.scenario import load
    from wellkick.training.terms import Mode

    room = open_class(Path(folder), *(f"trainee-{number + 1}" for number in range(seats)))
    room.give(room.seats.values(), load(EXERCISE, {"difficulty": None}), Mode.practice)
    settle(room)
    for seat in room.seats.values():
        post = seat.attempt.posts[next(iter(seat.crew))]
        post.give("hand_over")
        room.freeze(seat, False)
        while post.session.gauges["strokes"] < CIRCULATING:
            post.session.clock.speed = 100
            room.tick(seat, 0.05, math.inf)
        post.give("toggle_hold", "drillpipe_pressure")
    return room


def pace(seconds=40, seats=SEATS):
    """`wellkick class` held to one core, with the consoles on another.

    Each console moves its pump by a stroke a minute about every two seconds. The delay is from
    sending that to reading the view in which the pump's gauge has moved.
    """
    import numpy as np
    import psutil

    from support.browser import serving
    from support.classes import Bare

    with tempfile.TemporaryDirectory() as folder:
        room = _prepared(folder, seats)
        room.close()
        with serving("class", "--port", 0, "--folder", folder, cwd=folder) as served:
            host, cores = psutil.Process(served.process.pid), sorted(os.sched_getaffinity(0))
            for thread in host.threads():
                os.sched_setaffinity(thread.id, cores[:1])
            os.sched_setaffinity(0, cores[1:] or cores)
            consoles = [Bare(served.port, room.roster.code, name) for name in room.roster.tickets]
            try:
                for console in consoles:
                    console.until_view()
                for console in consoles:
                    for order in (*[("change_speed", 1)] * 3, ("toggle_pause",)):
                        console.give(*order)
                _work(consoles, 3)
                before = [console.view.time for console in consoles]
                began, used = time.perf_counter(), sum(host.cpu_times()[:2])
                delays, heard = _work(consoles, seconds)
                took = time.perf_counter() - began
                load = (sum(host.cpu_times()[:2]) - used) / took
                after = [console.view.time for console in consoles]
            finally:
                os.sched_setaffinity(0, cores)
                for console in consoles:
                    console.socket.close()
    return {
        "slowest_speed": min(np.subtract(after, before)) / took,
        "median_ms": 1e3 * np.median(delays),
        "p95_ms": 1e3 * np.percentile(delays, 95),
        "commands": len(delays),
        "share_of_a_core": load,
        "kB_a_second_a_seat": heard / took / seats / 1e3,
    }


def _work(consoles, seconds):
    from concurrent.futures import ThreadPoolExecutor

    end = time.perf_counter() + seconds

    def work(console):
        draw, delays, way = random.Random(id(console)), [], 1
        console.heard.clear()
        while (due := time.perf_counter() + draw.uniform(1.5, 2.5)) < end:
            while (left := due - time.perf_counter()) > 0:
                try:
                    console.hear(left)
                except TimeoutError:
                    break
            rate, sent = console.view.gauges["stroke_rate"], time.perf_counter()
            console.give("move_pump", way, True)
            console.until_view(lambda view, rate=rate: view.gauges["stroke_rate"] != rate)
            delays.append(time.perf_counter() - sent)
            way = -way
        while time.perf_counter() < end:
            console.hear()
        return delays, sum(map(len, console.heard))

    with ThreadPoolExecutor(len(consoles)) as pool:
        delays, heard = zip(*pool.map(work, consoles), strict=True)
    return [delay for own in delays for delay in own], sum(heard)


def memory(hours=4, seats=SEATS):
    """In a new process, so that the peak is the class's own."""
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).resolve().parents[1])}
    command = [sys.executable, str(Path(__file__).resolve()), "_memory", str(hours), str(seats)]
    return json.loads(subprocess.check_output(command, env=environment, text=True).splitlines()[-1])


def _memory(hours, seats):
    """The host's own objects and libraries, with no waiting for the wall's clock.

    Every seat has a turn for each simulated second, as at real time, and a command every 10 s.
    Then all are marked and debriefed, and one is restored from its recording.
    """
    from console_bench import peak_memory_mb

    import wellkick_ui.web.station  # noqa: F401
    from wellkick.training.attempt import Attempt
    from wellkick_ui.web.feed import Feed

    with tempfile.TemporaryDirectory() as folder:
        room = _prepared(folder, int(seats))
        feeds = [Feed(room, name, "en") for name in room.roster.tickets]
        for second in range(round(hours * 3600 - room.seats[1].view().time)):
            for seat, feed in zip(room.seats.values(), feeds, strict=True):
                seat.attempt.session.clock.speed = SPEED
                room.tick(seat, 1 / SPEED, math.inf)
                if second % 10 == 0:
                    seat.attempt.posts[next(iter(seat.crew))].give("zero_strokes")
                if second % 100 == 0:
                    feed.news()
        figures = {"hours": min(seat.view().time for seat in room.seats.values()) / 3600}
        figures["peak_mb"] = peak_memory_mb()
        for seat in room.seats.values():
            room.end(seat, debrief=True)
        for _ in range(4):
            room.worker.submit(int).result()
            room.comparer.submit(int).result()
            for feed in feeds:
                feed.news()
        figures["peak_with_debriefs_mb"] = peak_memory_mb()
        seat, began = room.seats[1], time.process_time()
        Attempt(seat.entry.attempt, seat.crew, room.folder, room.worker, int).tick(0, math.inf)
        figures["restoring_a_seat_s"] = time.process_time() - began
        room.close()
    return figures


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*map(json.loads, sys.argv[2:]))))
