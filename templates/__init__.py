"""Jinja templates and message catalogues."""
