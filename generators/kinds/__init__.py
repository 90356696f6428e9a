"""Problem files: one module for each `kind` of structure a lecturer can describe."""
