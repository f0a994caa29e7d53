"""What `reasons` and `planning` share: a ward at other prices, and a roster kept near another."""
