/* The shape of one person's completion table under one mask.
 *
 * A cell of the table is (morning, node, row, lane). The lanes of a row are the sums of one tally
 * and lie side by side, so that an arc is one shifted vector operation. The rows are the
 * combinations of a few more tallies. The tallies that do not fit travel in the labels. */
#ifndef RG_LAYOUT_H
#define RG_LAYOUT_H

#include "pricing/plan.h"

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

void rg_lay_out(const RgProblem *problem, const Employee *employee, const uint8_t *mask,
                const Ranges *ranges, const Plan *plan, Layout *layout);
void rg_layout_free(Layout *layout);

#endif
