"""Scripted events, kill sheets, kill procedures and grading."""
