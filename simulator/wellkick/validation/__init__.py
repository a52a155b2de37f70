"""Measured data, the fits made to it, and the scoring of every model against it."""
