"""Self-contained HTML pages: `page` has the template, `plots` the style of their figures."""
