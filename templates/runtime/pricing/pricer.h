/* The pricing problem: one person's best line under given prices. */
#ifndef RG_PRICER_H
#define RG_PRICER_H

#include "pricing/context.h"

/* Finds the best line whose value is below `cutoff`, and a bound on all lines. */
BestLine rg_solve_pricing(Pricer *pricer, WarmStart *warm, const RgPricingOptions *pricing,
                          int64_t cutoff);
/* Fills `least` with a bound on the lines through each option, for reduced-cost fixing. */
void rg_bound_options(Pricer *pricer, const WarmStart *warm, const RgPricingOptions *pricing,
                      int64_t cutoff);
/* Returns the finest scale at which a day that costs `dearest` still fits in the table. */
int64_t rg_choose_scale(const RgProblem *problem, double dearest);
void rg_pricer_free(Pricer *pricer);

#endif
