"""The web pages of `flexura serve`."""
