/* Which legal lines a tree search passes over: those above the cost threshold, and those that
 * miss a soft rule that is not yet relaxed. */
#ifndef RG_SIEVE_H
#define RG_SIEVE_H

#include "partial.h"

/* All per morning, along the line that the search is on. */
typedef struct {
    ARRAY(int64_t) spent;  /* the line's own cost, in the pricer's units */
    ARRAY(int32_t) states; /* of every tracker, since the network no longer tells rules apart */
    ARRAY(int64_t) sums;   /* of every counter */
    Ranges ranges;
} Sieve;

/* Pricing without costs looks for proofs of infeasibility, which need every line. */
static inline bool rg_is_sieving(const Pricer *pricer)
{
    const RgSteering *steering = pricer->steering;
    return steering->always && pricer->weight &&
           (steering->threshold < RG_NEVER || steering->relaxed < RG_NEVER);
}

void rg_open_sieve(Pricer *pricer, Sieve *sieve);
/* Whether the line may go on by this branch. If so, the next morning is made ready. */
bool rg_passes_sieve(Pricer *pricer, Sieve *sieve, int day, const Branch *branch);
void rg_sieve_free(Sieve *sieve);

#endif
