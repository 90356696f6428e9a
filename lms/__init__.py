"""LMS packages out, downloads in."""
