"""Engineering drawings."""
