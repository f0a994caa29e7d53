"""What can be proven about a lowered rule without its data."""
