"""The errors that wellkick raises on purpose."""


class InputError(ValueError):
    """Bad input. The message names where it is and how to mend it."""


class SolverError(RuntimeError):
    """The solver could not go on. What it had computed is kept."""
