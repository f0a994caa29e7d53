"""Large neighbourhood search, which finds better rosters near a good one."""
