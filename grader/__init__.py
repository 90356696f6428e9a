"""Reading answers and marking them."""
