/* Chooses which tallies go into the completion table, and over which sums. */
#ifndef RG_PLAN_H
#define RG_PLAN_H

#include "pricing/propagation.h"

#define SOME_PRESSURE 0.25f /* below this, a tally is not worth rows in a quick table */

/* What the pricer remembers of a person between calls. */
typedef struct {
    double *multipliers; /* per tally, as are the next two */
    double *strides;     /* the last change of each multiplier */
    float *pressure;     /* how often it has held the table's best line back */
    float *course;       /* per day and counter: the sums of recent lines; NULL before the first */
} WarmStart;

/* A tally AS_RATE costs the same for each unit, so the steps carry its cost. One WITH_TWIN has the
 * sum of the one in the lanes, and is charged when that one closes. */
typedef enum { SETTLED, AS_RATE, IN_LABELS, WITH_TWIN, IN_ROWS, IN_LANES } Placement;

/* The sums that the table tells apart on one evening. */
typedef struct {
    int32_t low, count;
    bool folds_low, folds_high; /* a sum outside counts as the nearest one inside, at a price */
} Span;

typedef struct {
    ARRAY(uint8_t) place; /* per tally */
    ARRAY(Span) spans;    /* per day and counter */
    ARRAY(double) rows, vectors, urgency;
    int64_t settled_cost;
    bool banded, roving; /* a roving band is narrow, and follows the lines that are found */
} Plan;

void rg_plan(const RgProblem *problem, const Employee *employee, const Ranges *ranges,
             const RgPricingOptions *pricing, const WarmStart *warm, Plan *plan);
void rg_plan_free(Plan *plan);

/* What one more unit of miss costs, where that is the same for every unit; otherwise -1. */
static inline int64_t fold_slope(const RgSide *side, int32_t unit)
{
    if (side->shape == RG_OFF) return 0;
    if (side->shape != RG_LINEAR || side->cap >= 0 || unit % side->step) return -1;
    return (int64_t)side->weight * (unit / side->step);
}

#endif
