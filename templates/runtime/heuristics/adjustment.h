/* The state of one call of rg_adjust_priorities. */
#ifndef RG_ADJUSTMENT_H
#define RG_ADJUSTMENT_H

#include "master/master.h"

#define DEAREST_UNIT 2e9

typedef struct {
    RgMaster *master;
    RgProblem *problem;
    const RgPricingOptions *pricing;
    const RgAdjustmentOptions *options;
    Scratch *scratch;
    int16_t *lines, *best;
    int64_t *costs; /* per member */
    RgAdjustmentResult values;
    /* Per row of the problem: the price of its last unit and of the next, and which one applies. */
    int32_t *last, *next, *seen;
    int32_t *held;   /* by the member whose turn it is */
    int64_t *summed; /* the running total of `seen` */
    int first_summed, end_summed;
    ARRAY(int32_t) aside; /* the rows that are held */
    int64_t scale;
} Adjustment;

static inline int16_t *line_of(const Adjustment *n, const Member *member)
{
    return n->lines + (size_t)(member - n->master->members) * n->problem->places;
}

static inline int32_t scaled_price(const Adjustment *n, const Row *row, double cover)
{
    double price = price_at(row, cover, n->options->rho) * (double)n->scale;
    return (int32_t)CLAMP(price, -DEAREST_UNIT, DEAREST_UNIT);
}

static inline void reprice(Adjustment *n, const Row *row)
{
    n->last[row->id] = scaled_price(n, row, row->cover - 0.5);
    n->next[row->id] = n->seen[row->id] = scaled_price(n, row, row->cover + 0.5);
}

/* These two are in best_response.c. Each writes the member's `line`, and says whether to take it.
 */
bool rg_choose_line(Adjustment *n, Member *member);
bool rg_choose_tasks(Adjustment *n, Member *member);

#endif
