"""Workers are left to load the solver themselves only if there is one on disk to load."""

import os
import subprocess
import sys

from wellkick.compiled import CACHE_VARIABLE, is_cached
from wellkick.simulation import compile_solver


def test_the_solver_is_known_to_be_cached_only_once_it_has_been_compiled(tmp_path):
    ask = "import wellkick.simulation, wellkick.compiled as c; print(c.is_cached())"
    fresh = os.environ | {CACHE_VARIABLE: str(tmp_path)}
    assert subprocess.check_output([sys.executable, "-c", ask], env=fresh).strip() == b"False"
    compile_solver()
    assert is_cached()
