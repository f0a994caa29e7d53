"""Ways to find better rosters. Only the Lagrangian bounds that they meet prove anything."""
