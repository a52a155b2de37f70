"""The grid, its state and the compiled time step."""
