"""Papers, solutions, feedback and reports."""
