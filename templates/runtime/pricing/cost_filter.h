/* Which legal lines a discrepancy search passes over: those above the cost threshold, and those
 * that miss a soft rule that is not yet relaxed. */
#ifndef RG_COST_FILTER_H
#define RG_COST_FILTER_H

#include "pricing/extension.h"

/* Each array has an entry for each morning of the line that the search is on. */
typedef struct {
    ARRAY(int64_t) spent;  /* the line's own cost, in the pricer's units */
    ARRAY(int32_t) states; /* of every tracker, since the network no longer tells rules apart */
    ARRAY(int64_t) sums;   /* of every counter */
    Ranges ranges;
} CostFilter;

/* Pricing without costs looks for proofs of infeasibility, which need every line. */
static inline bool rg_is_filtering(const Pricer *pricer)
{
    const RgDiscrepancyOptions *discrepancy = pricer->discrepancy;
    return discrepancy->always && pricer->weight &&
           (discrepancy->threshold < RG_NEVER || discrepancy->relaxed < RG_NEVER);
}

void rg_open_filter(Pricer *pricer, CostFilter *filter);
/* Whether the line may go on by this branch. If so, the next morning is made ready. */
bool rg_passes_filter(Pricer *pricer, CostFilter *filter, int day, const Branch *branch);
void rg_filter_free(CostFilter *filter);

#endif
