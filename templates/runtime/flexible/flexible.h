/* What all threads know of a problem with flexible shifts. Nothing changes once it is built.
 *
 * A *cell* is a row of the problem, or one step of one curve. */
#ifndef RG_FLEXIBLE_H
#define RG_FLEXIBLE_H

#include "flexible/chain.h"
#include "flexible/floats.h"
#include "problem/bends.h"

/* The stretches of one outline whose starts lie in one vector. They are priced together. */
typedef struct {
    int32_t outline, start, longest;
    int32_t first_value; /* its values follow by length and then by start */
} Strip;

typedef struct {
    ARRAY(Strip) strips;
    int32_t *value_of; /* per choice and stretch; value 0 is zero, for an unused stretch */
    int32_t values, first_step, end_step;
} Timetable;

struct RgFlexible {
    RgProblem *problem;
    RgCurves curves;
    int people, cells, line_length, longest, most_breaks;
    Chains *chains; /* per network */
    int networks;
    const Chains **chains_of; /* per employee */
    Timetable *timetables;
    float *barrier;  /* per step: infinite where no spell may end */
    Slopes *slopes;  /* per row, and then per shape */
    int64_t *levels; /* per shape and number of people: the penalty */
    Bend *bends;
};

static inline const RgRow *limits_of(const RgFlexible *flexible, int cell)
{
    int step = cell - flexible->problem->row_count;
    return step < 0 ? &flexible->problem->rows[cell]
                    : &flexible->curves.shapes[flexible->curves.shape_of[step]];
}

static inline const Slopes *slopes_of(const RgFlexible *flexible, int cell)
{
    int rows = flexible->problem->row_count;
    return &flexible->slopes[cell < rows ? cell : rows + flexible->curves.shape_of[cell - rows]];
}

static inline int64_t cell_cost(const RgFlexible *flexible, int cell, int32_t sum)
{
    int step = cell - flexible->problem->row_count;
    if (step < 0) return rg_row_cost(flexible->problem, limits_of(flexible, cell), sum);
    return flexible->levels[(size_t)flexible->curves.shape_of[step] * (flexible->people + 1) + sum];
}

static inline const RgStretch *stretches_of(const RgFlexible *flexible, int day, int choice)
{
    const RgCurves *curves = &flexible->curves;
    size_t at = (size_t)curves->timetable_of_day[day] * flexible->problem->choices + choice;
    return curves->stretches + at * curves->per_choice;
}

/* Where the employee's first activity in that kind of shift stands in `least`. */
static inline int menu_of(const RgCurves *curves, int employee, int kind)
{
    return curves->menu_of[employee * curves->kinds + kind] * curves->activities;
}

#endif
