"""Many scenarios as one test suite."""
