"""One module for each of the app's five screens."""
