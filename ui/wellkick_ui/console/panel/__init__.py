"""The parts of the choke panel, one to a module."""
