"""The arguments and help of each command. A command imports what it needs when it runs, so all start quickly."""
