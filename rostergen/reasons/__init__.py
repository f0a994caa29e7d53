"""Why no roster exists, the best one that leaves shifts uncovered, and what a wish would cost.

Every question is put to the solver as a changed ward, so nothing is compiled again.
"""
