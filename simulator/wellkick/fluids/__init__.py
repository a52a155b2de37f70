"""Properties of gas and mud."""
