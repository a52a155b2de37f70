"""What the coach says at each stage of an exercise."""
