"""Better rosters from a good one. Nothing here proves anything."""
