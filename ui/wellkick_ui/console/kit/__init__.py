"""The drawing kit: canvas, widgets, dials and charts. It knows nothing of wells."""
