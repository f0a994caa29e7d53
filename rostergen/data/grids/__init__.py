"""Tables with a column for each day, laid out as a planner lays them out.

layout.py finds the days and the rows, numbering.py dates a header of bare numbers, key.py reads the
key under a grid, and unfolding.py turns a grid of leave, requests or demand into ordinary rows.
"""
