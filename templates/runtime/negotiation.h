/* The state of one call of rg_negotiate. */
#ifndef RG_NEGOTIATION_H
#define RG_NEGOTIATION_H

#include "master.h"

#define DEAREST_UNIT 2e9

typedef struct {
    RgMaster *master;
    RgProblem *problem;
    const RgEffort *effort;
    const RgTalks *talks;
    Hand *hand;
    int16_t *lines, *best;
    int64_t *costs; /* per member */
    RgTalked values;
    /* Per row of the problem: the price of its last unit and of the next, and which one applies. */
    int32_t *last, *next, *seen;
    int32_t *held;   /* by the member whose turn it is */
    int64_t *summed; /* the running total of `seen` */
    int first_summed, end_summed;
    ARRAY(int32_t) aside; /* the rows that are held */
    int64_t scale;
} Negotiation;

static inline int16_t *line_of(const Negotiation *n, const Member *member)
{
    return n->lines + (size_t)(member - n->master->members) * n->problem->places;
}

static inline int32_t scaled_price(const Negotiation *n, const Row *row, double cover)
{
    double price = price_at(row, cover, n->talks->rho) * (double)n->scale;
    return (int32_t)CLAMP(price, -DEAREST_UNIT, DEAREST_UNIT);
}

static inline void reprice(Negotiation *n, const Row *row)
{
    n->last[row->id] = scaled_price(n, row, row->cover - 0.5);
    n->next[row->id] = n->seen[row->id] = scaled_price(n, row, row->cover + 0.5);
}

/* turn.c. Each writes the member's `line`, and says whether to take it. */
bool rg_choose_line(Negotiation *n, Member *member);
bool rg_choose_tasks(Negotiation *n, Member *member);

#endif
