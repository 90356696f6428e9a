"""The catalogue, and drawing an exam from it."""
