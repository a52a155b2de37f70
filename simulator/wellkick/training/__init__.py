"""An exercise in progress, what each role may see and do, and a class of them. No window."""
