"""The command line and the web pages: arguments in, calls down."""
