/* A restricted master problem: members, their columns, and the rows that they can change. */
#ifndef RG_MASTER_H
#define RG_MASTER_H

#include <math.h>

#include "pricing/workspace.h"
#include "problem/bends.h"
#include "support/system.h"

typedef struct {
    int32_t row; /* among the master's own */
    int32_t coefficient;
} Entry;

typedef struct {
    double weight, value;
    int64_t cost;
    int idle, entry_count;
    int16_t *line;
    Entry entries[];
} Column;

typedef struct {
    int employee, count;
    Mask mask;
    ARRAY(Column *) columns;
    /* From the last round of pricing. */
    BestLine best_line;
    bool proven; /* the bound of `best_line` holds for all lines, not just those of a band */
    int16_t *line;
    const Column *added;
    int misses, skips; /* rounds in a row in which pricing found nothing, or was left out */
} Member;

typedef struct {
    double cover;               /* under the columns' weights */
    double multiplier;          /* the estimate of the row's dual value */
    double last_pull, momentum; /* a multiplier that is pulled one way for long speeds up */
    double softness;            /* the factor on rho that makes up for the row's scale */
    Slopes slopes;
    int32_t id, base; /* the problem's row, and what those who are not members put in it */
    RgRow limits;
} Row;

struct RgMaster {
    RgWorkspace *workspace;
    RgProblem *problem;
    Member *members;
    int member_count;
    Row *rows;
    int row_count;
    Bend *bends;
    int32_t *own_row; /* per row of the problem, or -1 */
    double *price;    /* per own row */
    int64_t *scaled;  /* per row of the problem: the price as pricing sees it */
    int64_t *summed;  /* the running total of those */
    int32_t *marks;   /* per own row; all zero between uses */
    int64_t scale;
    double hard_penalty;
    double trust; /* how fast the multipliers may follow the prices, from 0 to 1 */
    int64_t other_cost, other_shortfall; /* of everyone and every row outside */
    int64_t round_work;                  /* of the last round of pricing, as is the next */
    double bound;
};

Column *rg_insert_column(RgMaster *master, Member *member, const int16_t *line);
void rg_minimise(RgMaster *master, const RgFirstOrderOptions *first_order);
void rg_change_mask(RgMaster *master, Member *member);

/* These two are in best_line.c. The scratch memory must be prepared for the member, with the prices
 * of its cells and jobs. */
void rg_pack_cells(Scratch *scratch, const Member *member);
/* Finds the member's best line below the cutoff. `idle` is the price of its empty line. */
BestLine rg_find_best_line(RgMaster *master, Scratch *scratch, Member *member,
                           const RgPricingOptions *pricing, int64_t idle, int64_t cutoff);

static inline double price_at(const Row *row, double cover, double rho)
{
    return proximal_price(&row->slopes, row->multiplier, cover, rho * row->softness);
}

static inline double row_value(const RgMaster *master, const Row *row, int64_t sum)
{
    return (double)rg_row_cost(master->problem, &row->limits, sum) +
           master->hard_penalty * (double)row_shortfall(&row->limits, sum);
}

#endif
