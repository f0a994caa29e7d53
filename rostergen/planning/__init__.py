"""What a planner does after the first roster: repair it, step on from it, and learn from it."""
