"""The loaded problem as a model for CP-SAT, for wards on which column generation is weak.

The translation never costs a roster more than the problem does, and never forbids a legal one. So
CP-SAT's bounds hold for the problem, and every roster that it finds is evaluated again.
"""
