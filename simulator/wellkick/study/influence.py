"""Which inputs matter: a regression of an outcome's ranks on those of all the inputs at once."""

import numpy as np
import pandas as pd

_SPARE_RUNS = 2  # beyond the number of coefficients; with none, any input would seem to matter
_RUNS_FOR_A_CURVE = 5  # runs an input, from which a squared term can catch a rise and fall


def rank_influence(inputs: pd.DataFrame, outcome: pd.Series) -> pd.DataFrame:
    """For each input, the share of variance lost when it is left out, and its direction."""
    curved = len(outcome) >= _RUNS_FOR_A_CURVE * inputs.shape[1]
    terms = {name: _terms(inputs[name], curved) for name in inputs if inputs[name].nunique() > 1}
    coefficients = 1 + sum(block.shape[1] for block in terms.values())
    rows = []
    if outcome.nunique() > 1 and len(outcome) >= coefficients + _SPARE_RUNS:
        ranks = _centred_ranks(outcome)
        for name, own in terms.items():
            others = [block for other, block in terms.items() if other != name]
            slopes, left = _fit([own, *others], ranks)
            share = max(_fit(others, ranks)[1] - left, 0.0) / (ranks @ ranks)
            rows.append((name, share, int(np.sign(slopes[0])) if _is_ordered(inputs[name]) else 0))
    table = pd.DataFrame(rows, columns=["input", "share", "direction"])
    return table.sort_values("share", ascending=False, kind="stable", ignore_index=True)


def _is_ordered(values: pd.Series) -> bool:
    return pd.api.types.is_numeric_dtype(values)


def _centred_ranks(values: pd.Series) -> np.ndarray:
    return (values.rank().to_numpy() - (len(values) + 1) / 2) / len(values)


def _terms(values: pd.Series, curved: bool) -> np.ndarray:
    if not _is_ordered(values):
        return pd.get_dummies(values.astype(str), drop_first=True).to_numpy(dtype=float)
    ranks = _centred_ranks(values)
    return np.column_stack([ranks, ranks**2] if curved and values.nunique() > 2 else [ranks])


def _fit(blocks: list[np.ndarray], ranks: np.ndarray) -> tuple[np.ndarray, float]:
    """The coefficients, and the sum of squares that is left."""
    basis = np.column_stack([*blocks, np.ones(len(ranks))])
    slopes = np.linalg.lstsq(basis, ranks)[0]
    return slopes, float(np.sum((basis @ slopes - ranks) ** 2))
