"""The master problem: its branching decisions, its linear program, and column generation."""
