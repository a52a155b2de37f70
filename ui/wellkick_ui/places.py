"""Where output goes when the user names no place."""

from pathlib import Path

OUTPUT_ROOT = Path("wellkick-output")


def default_folder(name: str) -> Path:
    """Where output goes without --out."""
    return OUTPUT_ROOT / (name.strip(". ") or "scenario")
