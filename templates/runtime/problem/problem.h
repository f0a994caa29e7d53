/* The people and rows of one problem. Once it is built, only the stop flag and the fault change. */
#ifndef RG_PROBLEM_H
#define RG_PROBLEM_H

#include <stdatomic.h>

#include "problem/network.h"

#define FAR (1 << 29) /* beyond any sum that a counter may reach */

typedef struct {
    RgJob given;
    int32_t before; /* how many of the employee's jobs of that day end by the time that it starts */
} Job;

/* Consecutive rows, to each of which a choice adds 1; or one row with another coefficient. */
typedef struct {
    int32_t first, end, coefficient;
} Run;

/* The days' part of a profile, for summing prices by differences of their running totals. */
typedef struct {
    int32_t *first_run; /* per day and choice, and one more */
    ARRAY(Run) runs;
    int32_t first_row, end_row;
    bool is_shorter; /* the runs are far fewer than the profile's entries */
} Runs;

typedef struct {
    RgEmployee given;
    const Network *network;
    RgTally *tallies;  /* each narrowed to the days on which its counter can change */
    int16_t *twin;     /* per tally: the first tally that always has the same sum */
    int16_t *tally_at; /* per day and counter, or -1 */
    int64_t dearest;   /* about the largest cost that one decision brings */
    int widest_cell;   /* the largest sum of one choice's scaled coefficients, with its tasks */
    const Runs *runs;
    ARRAY(Job) jobs;
    int32_t *first_job; /* per day, and one more */
} Employee;

struct RgProblem {
    int days, places, choices, row_count;
    RgTasks tasks;
    const int32_t *tables;
    const RgRow *rows;
    const RgKink *kinks;
    int64_t most_charge;
    ARRAY(Network *) networks;
    ARRAY(Employee) employees;
    ARRAY(Runs *) runs;
    atomic_bool stopped;
    atomic_int fault; /* the first one: its kind, plus 8 times one more than its rule */
};

void rg_raise(RgProblem *problem, int fault, int rule);
int64_t rg_row_cost(const RgProblem *problem, const RgRow *row, int64_t sum);

static inline bool has_tasks(const RgProblem *problem) { return problem->places > problem->days; }

static inline bool stopped(RgProblem *problem)
{
    return atomic_load_explicit(&problem->stopped, memory_order_relaxed);
}

/* Whether a line may go on after this verdict. A fault ends the whole search. */
static inline bool rg_accept(RgProblem *problem, const RgVerdict *verdict)
{
    if (verdict->broken || (!verdict->fault && verdict->cost > problem->most_charge)) return false;
    if (!verdict->fault && verdict->cost < RG_DEAREST) return true;
    if (verdict->fault) rg_raise(problem, verdict->fault, verdict->fault_rule);
    else rg_raise(problem, RG_OVERFLOW, -1);
    return false;
}

/* A counter that a deferred tracker feeds: the network knows nothing of its sums. */
static inline bool is_opaque(const Network *network, int counter)
{
    return network->deferred[rg_rules.counter_tracker[counter]];
}

static inline int64_t row_shortfall(const RgRow *row, int64_t sum)
{
    return MAX(row->low - sum, 0) + MAX(sum - row->high, 0);
}

#endif
