"""A transient well-control simulator."""
