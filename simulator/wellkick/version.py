"""Which release this is. pyproject.toml alone states the number."""


def installed_version() -> str:
    """Empty when the source is run without being installed."""
    from importlib import metadata  # slow to import

    try:
        return metadata.version("wellkick")
    except metadata.PackageNotFoundError:
        return ""
