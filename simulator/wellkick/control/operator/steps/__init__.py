"""The small steps that the operator's procedures are made of."""
