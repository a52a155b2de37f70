"""The page that every report extends. Whatever a template is given is escaped."""

from functools import cache

import jinja2

__all__ = ["render_page"]


@cache
def _environment() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("wellkick_ui.report", "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render_page(template: str, *, title: str, **context: object) -> str:
    """Fill in a file of `templates/` that extends `page.html`."""
    return _environment().get_template(template).render(title=title, **context)
