"""The catalogue, and drawing an exam from it."""

ENTRY_POINTS = "flexura.exercises"  # the group in which installed packages offer exercises
