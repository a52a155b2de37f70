"""The command line, console and reports of wellkick."""
