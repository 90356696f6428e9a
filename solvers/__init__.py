"""Mechanics that writes steps: no randomness, no I/O."""
