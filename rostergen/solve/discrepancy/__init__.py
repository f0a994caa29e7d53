"""Column generation with pricing by tree search. The search itself is runtime/discrepancy.c."""
