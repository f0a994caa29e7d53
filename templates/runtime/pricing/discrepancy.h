/* Pricing by depth-bounded discrepancy search. */
#ifndef RG_DISCREPANCY_H
#define RG_DISCREPANCY_H

#include "pricing/context.h"

/* Improves `best_line` within so many nodes, and tries the likeliest lines first. */
void rg_search_discrepancies(Pricer *pricer, int64_t nodes, BestLine *best_line);
/* Does the same depth first, which proves sooner. Returns the least estimate that it left out. */
int64_t rg_search_exhaustively(Pricer *pricer, int64_t nodes, BestLine *best_line);
void rg_discrepancy_free(struct DiscrepancyMemory *memory);

#endif
