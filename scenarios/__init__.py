"""The scenarios that ship with wellkick."""
