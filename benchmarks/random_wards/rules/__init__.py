"""Each kind of rule: its line in a spec, and its constraints in the CP-SAT model."""
