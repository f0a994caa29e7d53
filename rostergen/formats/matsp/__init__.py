"""Multi-activity shift scheduling, of Qu and Curtois (2020)."""
