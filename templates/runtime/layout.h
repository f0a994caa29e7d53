/* The shape of one person's completion table under one mask.
 *
 * A cell of the table is (morning, node, row, lane). The lanes of a row are the sums of one tally
 * and lie side by side, so that an arc is one shifted vector operation. The rows are the
 * combinations of a few more tallies. The tallies that do not fit travel in the labels. */
#ifndef RG_LAYOUT_H
#define RG_LAYOUT_H

#include "ranges.h"

#define SOME_PRESSURE 0.25f /* below this, a tally is not worth rows in a quick table */

/* What the pricer remembers of a person between calls. */
typedef struct {
    double *multipliers; /* per tally, as are the next two */
    double *strides;     /* the last change of each multiplier */
    float *pressure;     /* how often it has held the table's best line back */
    float *course;       /* per day and counter: the sums of recent lines; NULL before the first */
} Memory;

typedef enum { SETTLED, IN_LABELS, IN_ROWS, IN_LANES } Place;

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

/* The arcs from one node that lead to the same cells. */
typedef struct {
    int32_t target;
    int32_t shift;      /* in lanes */
    int32_t first_turn; /* within the day; one turn per row follows */
    int32_t first_pick; /* its steps are the picks from here to the next bundle's first */
} Bundle;

typedef struct {
    int64_t cost;
    int32_t row; /* -1 if there is none */
} Turn;

typedef struct {
    int32_t nodes, rows, lanes, stride;
    size_t start;
} Block;

typedef struct {
    Block morning;
    Block evening; /* the next morning, unless the lanes' tally closes today */
    bool closes;
    int32_t first_node, first_step, first_turn, first_cell, first_closing;
} LayoutDay;

typedef struct {
    int16_t choice, option;
} Cell;

/* A counter that the labels carry, on one day. */
typedef struct {
    int32_t tally; /* or -1 */
    Range rest;
} Carried;

typedef struct {
    bool built, empty, banded, roving;
    uint64_t stamp; /* of the last mask that it was found to serve */
    int table_budget, allowed;
    ARRAY(uint8_t) mask;
    ARRAY(LayoutDay) days; /* one more than there are */
    ARRAY(int32_t) first_bundle;
    ARRAY(Bundle) bundles;
    ARRAY(int32_t) picks; /* steps, counted within the day */
    ARRAY(Step) steps;
    ARRAY(Turn) turns;
    ARRAY(int64_t) closing; /* the penalty of each lane */
    ARRAY(Cell) cells;
    ARRAY(int32_t) counters; /* those that the labels carry */
    ARRAY(Carried) carried;  /* per day and such counter */
    ARRAY(Range) totals;     /* per tally, as is the next */
    ARRAY(uint8_t) place;
    size_t table_size;
    int64_t fixed_cost, work;
} Layout;

void rg_plan(const RgProblem *problem, const Worker *worker, const Ranges *ranges,
             const RgEffort *effort, const Memory *memory, Plan *plan);
void rg_lay_out(const RgProblem *problem, const Worker *worker, const uint8_t *mask,
                const Ranges *ranges, const Plan *plan, Layout *layout);
void rg_plan_free(Plan *plan);
void rg_layout_free(Layout *layout);

/* What one more unit of miss costs, where that is the same for every unit; otherwise -1. */
static inline int64_t fold_slope(const RgSide *side, int32_t unit)
{
    if (side->shape == RG_OFF) return 0;
    if (side->shape != RG_LINEAR || side->cap >= 0 || unit % side->step) return -1;
    return (int64_t)side->weight * (unit / side->step);
}

#endif
