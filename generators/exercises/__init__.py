"""The catalogue: one file an exercise."""
