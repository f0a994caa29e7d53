"""Seeded random wards, and brute force over the scorer to hold the solver against."""
