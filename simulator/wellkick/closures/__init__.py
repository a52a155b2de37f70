"""Correlations as pure SI functions, one topic a module."""
