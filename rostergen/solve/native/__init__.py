"""The compiled module as Python objects. Nothing here decides what to search."""
