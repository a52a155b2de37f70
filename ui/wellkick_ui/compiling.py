"""Getting the compiled solver ready, with a word to the user if that takes long."""

import time

from wellkick.language import tr
from wellkick.stop_signals import on_stop_signals
from wellkick_ui.printing import complain
from wellkick_ui.stopping import leave_at_once

CACHE_LOAD_TIME = 4.0  # s; loading the cached solver takes about 1 s, compiling it about 30 s
_LOOK_INTERVAL = 0.1  # s between looks at the compiler


def prepare_solver() -> None:
    """Load the compiled solver. Say why if that takes long, and what is wrong with the cache."""
    from concurrent.futures import ThreadPoolExecutor, wait

    from wellkick.code_cache import cache_warnings
    from wellkick.simulation import compile_solver

    notice = tr(
        "Compiling the solver for this machine. This happens once and takes under a minute."
    )
    notice_due, told = time.monotonic() + CACHE_LOAD_TIME, len(cache_warnings())
    # In a thread, as the compiler hears no signal for seconds on end. There is nothing yet to save.
    with on_stop_signals(leave_at_once), ThreadPoolExecutor(1) as thread:
        loading, done = thread.submit(compile_solver), False
        while not done:
            done = bool(wait([loading], _LOOK_INTERVAL).done)
            for warning in cache_warnings()[told:]:
                complain(tr("Warning: {warning}", warning=warning))
                told += 1
            if notice and not done and time.monotonic() >= notice_due:
                complain(notice)
                notice = ""
    loading.result()
