"""Solving a ward again after a change: at other prices, or with a roster kept near another."""
