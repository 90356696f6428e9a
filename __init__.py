"""Exercise generator and grader for strength of materials."""
