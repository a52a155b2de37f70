"""Pumps, chokes, preventers, faults and instruments around the solver."""
