"""The look that all pages share: the header, and the colours of the printed reports.

Users' text goes into a page only as an element's text or value, or as `element.props[name]`.
`ui.html`, `ui.markdown` and the string form of `.props()` would read it as markup.
"""

from pathlib import Path

from nicegui import ui

__all__ = ["AMBER", "BAD", "BLUE", "GOOD", "GREY", "ICON", "NAVY", "WARN", "frame", "note"]

NAVY, BLUE, AMBER, GREY = "#14283c", "#1f5f9e", "#f2b544", "#5b6773"
GOOD, WARN, BAD = "#0b7a55", "#935b00", "#b3291c"
ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">'
    f'<rect width="32" height="32" rx="6" fill="{NAVY}"/>'
    f'<path d="M16 4 8 28h4l4-13 4 13h4z" fill="{AMBER}"/></svg>'
)
_STYLE = Path(__file__).with_name("frame.css").read_text(encoding="utf-8")


def frame(title: str, home: str = "/") -> ui.row:
    """Dress the page that is being built. Returns the rest of its header, for its own buttons."""
    ui.colors(primary=BLUE, secondary=NAVY, accent=AMBER, positive=GOOD, warning=WARN, negative=BAD)
    ui.add_css(_STYLE)
    ui.page_title(f"{title} - wellkick")
    with ui.header().classes("frame-header"):
        ui.link("wellkick", home).classes("frame-brand")
        ui.label(title).classes("frame-title")
        return ui.row().classes("frame-tools")


def note(text: str, tone: str = "") -> ui.label:
    """A remark in a tinted box. `tone` is "good", "warn", "bad" or nothing."""
    return ui.label(text).classes(f"note {tone}")
