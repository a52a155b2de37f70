"""Checks across keys: errors for what is impossible, and warnings for what is likely a slip."""
