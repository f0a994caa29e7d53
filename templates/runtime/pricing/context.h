/* The state that the parts of the pricer share. It calls none of them.
 *
 * All arithmetic is in integers, in units of 1/scale, so a bound from here is exact. */
#ifndef RG_CONTEXT_H
#define RG_CONTEXT_H

#include "api.h"
#include "pricing/layout.h"

#define NO_PATH ((uint32_t)1 << 30) /* in the table; every real entry is smaller */

/* A tally that the table sees only through its multiplier. */
typedef struct {
    int64_t multiplier;
    int64_t floor; /* the least of penalty - multiplier * total, over all totals */
    int32_t best;  /* a total at which that is reached */
    /* A side whose penalty is not convex is replaced by a line below it, of this slope. A convex
     * side has -1. */
    int64_t under_slope, over_slope;
} Relaxed;

typedef struct {
    int64_t value; /* of the best line found below the cutoff, or else the cutoff */
    int64_t bound; /* no line of the layout is cheaper */
    bool found;
} BestLine;

typedef struct {
    uint32_t cost;
    int32_t offset;
} PricedTurn;

/* The scratch memory of one thread, and the call that it is working on. */
typedef struct {
    RgProblem *problem;
    const RgDiscrepancyOptions *discrepancy;
    const Employee *employee;
    const Layout *layout;
    int64_t scale;
    int64_t weight;            /* of the rules' own costs: the scale, or 0 to leave them out */
    ARRAY(int64_t) cell_price; /* the input, per cell of the layout; RG_NEVER if forbidden */
    bool any_gain;             /* any line below the cutoff will do */
    int16_t *line;             /* the output */

    ARRAY(int64_t) option_price; /* per day and option, as is the next */
    ARRAY(int16_t) option_choice;
    ARRAY(Relaxed) relaxed;
    ARRAY(int64_t) step_guide;                /* with multipliers, and less the day's cheapest */
    ARRAY(uint32_t) step_price, bundle_price; /* as the table sees them */
    ARRAY(PricedTurn) turns;
    ARRAY(int64_t) base; /* per morning: what the table leaves out of the cost to go */
    ARRAY(uint32_t) table;
    ARRAY(int32_t) totals; /* per tally, along the table's best line */
    ARRAY(int32_t) course; /* the same, per day and counter, under a roving band */
    ARRAY(int16_t) trial;
    ARRAY(int64_t) least; /* if not empty: per day and option, a bound on the lines through it */

    struct Labels *labels;
    struct DiscrepancyMemory *memory;
    int64_t lightest_refusal; /* see rg_lightest_refusal; 0 for none */
    Ranges ranges;
    Plan plan;
    RgCounts counts;
} Pricer;

static inline bool is_closed(const BestLine *best_line)
{
    return best_line->bound >= best_line->value;
}

static inline int option_index(const Pricer *pricer, int day, int option)
{
    return day * pricer->employee->network->contract.options + option;
}

static inline const int32_t *first_state(const Employee *employee)
{
    return employee->network->contract.roots + employee->given.root * rg_rules.state_words;
}

/* During reduced-cost fixing, notes a bound on some of the lines through this option. */
static inline void note_least(Pricer *pricer, int day, int option, int64_t estimate)
{
    if (!pricer->least.count) return;
    int64_t *least = &pricer->least.at[option_index(pricer, day, option)];
    *least = MIN(*least, estimate);
}

static inline int64_t weigh(const Pricer *pricer, int64_t cost)
{
    return cost < RG_NEVER ? cost * pricer->weight : RG_NEVER;
}

/* Returns a convex lower bound on a relaxed tally's penalty, in the pricer's units. */
static inline int64_t convex_penalty(const Pricer *pricer, const Relaxed *relaxed,
                                     const RgLimit *limit, int64_t total)
{
    const int32_t *tables = pricer->problem->tables;
    int64_t under = relaxed->under_slope < 0
                        ? weigh(pricer, rg_under(limit, total, tables))
                        : relaxed->under_slope * MAX(limit->under.bound - total, 0);
    int64_t over = relaxed->over_slope < 0
                       ? weigh(pricer, rg_over(limit, total, tables))
                       : relaxed->over_slope * MAX(total - limit->over.bound, 0);
    return MIN(under + over, RG_NEVER);
}

/* No part of a day may add more to the table, so that no sum of parts reaches NO_PATH. Dearer
 * parts are cut down to this, which weakens the table's bound and keeps it valid. */
static inline int64_t dearest_part(const RgProblem *problem)
{
    return NO_PATH / (3 * (problem->days + 1));
}

static inline size_t cell_index(const Block *block, int node, int row, int lane)
{
    return block->start + ((size_t)node * block->rows + row) * block->stride + lane;
}

#endif
