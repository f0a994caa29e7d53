/* Dominance: the tests by which one roster-line label makes another needless. */
#ifndef RG_DOMINANCE_H
#define RG_DOMINANCE_H

#include "pricing/propagation.h"

/* The most that a miss of `worse` can come to cost beyond a miss of `better`, when both then
 * change by the same amount between `least` and `most`. Zero inside the safe bounds. */
static inline int64_t worst_extra(const RgSide *side, int64_t worse, int64_t better, int64_t least,
                                  int64_t most, const int32_t *tables)
{
    int64_t dearest = rg_miss_cost(side, worse + most, tables);
    if (dearest == 0 || dearest >= RG_NEVER) return dearest;
    int64_t extra = dearest - rg_miss_cost(side, better + least, tables);
    if (side->shape == RG_LINEAR)
        return MIN(extra, side->weight * ((worse - better + side->step - 1) / side->step));
    if (side->shape == RG_SQUARED && side->step == 1 && side->cap < 0 && dearest < RG_DEAREST)
        return dearest - rg_miss_cost(side, better + most, tables);
    return extra;
}

/* Dominance by valuation: the most that having the sum `mine` can cost beyond having `theirs`. */
static inline int64_t handicap(const RgLimit *limit, int64_t mine, int64_t theirs, Range rest,
                               const int32_t *tables)
{
    if (mine > theirs)
        return worst_extra(&limit->over, mine - limit->over.bound, theirs - limit->over.bound,
                           rest.low, rest.high, tables);
    return worst_extra(&limit->under, limit->under.bound - mine, limit->under.bound - theirs,
                       -rest.high, -rest.low, tables);
}

static inline bool word_is_no_worse(int direction, int32_t mine, int32_t theirs)
{
    return direction == RG_IGNORE || mine == theirs ||
           direction == (mine < theirs ? RG_LOWER : RG_HIGHER);
}

#endif
