"""Scenario files, read into a frozen and validated description in SI."""
