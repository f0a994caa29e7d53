/* One thread's roster of flexible shifts, and the state of the turn that one person is taking. */
#ifndef RG_SWEEPER_H
#define RG_SWEEPER_H

#include "flexible/flexible.h"
#include "pricing/workspace.h"

#define NOISES 4096 /* random numbers that are drawn once, and read from a new place each time */

/* What a person may change on a day: nothing, the shifts that are worked, or anything. */
typedef enum { KEPT, WORKED, OPEN } Freedom;

/* The sums of the lanes' counter that the table tells apart, in that counter's units. */
typedef struct {
    int32_t low, count;
} Lanes;

/* As in the usual pricer, a day's morning comes before its choice, and its evening after it. */
typedef struct {
    Freedom freedom;
    Lanes morning, evening; /* the evening is the next morning, unless a tally closes */
    bool closes, is_chained;
    int32_t width; /* of the morning, in whole pairs of vectors */
    const int32_t *lane_gains;
    int32_t first_group, first_live, first_node, first_fan, first_used; /* places in the turn */
    size_t first_value, first_fan_value, first_closing;
} TurnDay;

typedef struct {
    int index;
    const Employee *employee;
    const Chains *chains;
    const int16_t *line; /* the present one, or NULL if the table should not keep near it */
    float weight;        /* of the rules' own costs: 1, or 0 to leave them out */
    int lane_counter;    /* or -1 */
    bool is_banded;      /* the lanes leave out some sums that a line can have */
    TurnDay *days;       /* and one more */

    float *choice_price;    /* per day and choice: of its rows and its best spells */
    float *option_price;    /* per day and option, with the choice's own cost */
    int16_t *option_choice; /* per day and option: the cheapest choice */
    ARRAY(int32_t) groups;  /* per day: those with an option that is not forbidden */

    int32_t *present_gain;    /* per day: the gain of the present line */
    Range *rest;              /* per day and counter: what its tally can still gain afterwards */
    ARRAY(float) multipliers; /* per tally outside the lanes: the price of a unit */
    ARRAY(float) gain_price;  /* per day and gain, from those multipliers */
    ARRAY(int32_t) totals;    /* per tally, in units, along the line that was last traced */

    ARRAY(int32_t) live, used; /* per day: the nodes that can be reached, and their fans */
    ARRAY(int32_t) node_place, fan_place; /* per day and node or fan: its place in those, or -1 */
    ARRAY(uint8_t) needed;                /* per day and node: its rung is on a live node's chain */
    ARRAY(float) values, fan_values, closing, evening, running;
} PersonTurn;

struct RgSweeper {
    const RgFlexible *flexible;
    RgProblem *problem;
    RgWorkspace *workspace;
    int16_t *lines;
    int64_t *line_costs;
    /* These are per cell. The price is that of one more unit. */
    float *multipliers, *price, *stiffness;
    int32_t *cover;
    double rho, row_rho, relative_rho, residual;
    double *summed; /* the running total of the rows' prices */

    float noise, *noises;
    int stride;                  /* of the next two, which are per kind, activity and step */
    float *step_price, *opening; /* the price of a step, and of the shortest spell from there */
    int priced_until;            /* the step up to which those hold for this turn */
    float *stretch_values, *stages;

    PersonTurn turn;
    int16_t *trial, *found; /* the days of a line */
    struct Beam *beam;
};

static inline int16_t *line_at(const RgSweeper *sweeper, int employee)
{
    return sweeper->lines + (size_t)employee * sweeper->flexible->line_length;
}

/* The work here is reckoned in parts that take about three of the workspace's steps. */
static inline void count_work(RgSweeper *sweeper, int64_t work)
{
    sweeper->workspace->counts.work += 3 * work;
}

static inline int draw_below(RgSweeper *sweeper, int count)
{
    return (int)(draw(sweeper->workspace) * count);
}

/* cover.c: what the lines add to the cells, and the prices that follow. */
void rg_cover_day(RgSweeper *sweeper, int employee, int day, int times);
float rg_cell_price(const RgSweeper *sweeper, int cell, double cover);
/* Moves the multipliers by `step`, and returns the value of the roster. */
RgValue rg_drift(RgSweeper *sweeper, double step, double stiffening);

/* spells.c: what is done inside a shift. The day's steps must be priced first. */
/* With `marks`, each step costs 1 but for the activity that they have there. With NULL, the curves
 * give the prices. */
void rg_price_steps(RgSweeper *sweeper, int day, const int16_t *marks);
/* Writes the price of each choice's best spells. */
void rg_price_stretches(RgSweeper *sweeper, int day, float *choice_price);
/* Writes the marks of the choice's best spells. Returns false if it has none. */
bool rg_plan_spells(RgSweeper *sweeper, int day, int choice, int16_t *marks);

/* turn.c: the prices of one person's choices, and of the tallies outside the lanes. */
void rg_begin_turn(RgSweeper *sweeper, int employee, float weight);
/* Without `is_linear`, a row's price rises with the choice's own coefficient. */
void rg_price_choices(RgSweeper *sweeper, bool is_linear);
void rg_price_gains(RgSweeper *sweeper);
/* Sets each multiplier to a slope of its tally's penalty near the total that was last traced. */
void rg_guess_multipliers(RgSweeper *sweeper);
/* Returns what the table would make of a line of the network, and notes its gains and totals. */
double rg_trace(RgSweeper *sweeper, const int16_t *line);

/* lanes.c: which sums the table tells apart. It returns false if that leaves no line. */
void rg_choose_lane_counter(RgSweeper *sweeper, bool at_random);
int rg_affordable_lanes(const RgSweeper *sweeper);
bool rg_lay_lanes(RgSweeper *sweeper, int most_lanes);

/* completion.c: fills the table, and returns the value of its best line, or infinity. */
float rg_fill_completion(RgSweeper *sweeper);
void rg_follow_completion(RgSweeper *sweeper, int16_t *line);
/* The cost to go from the evening of a day, with the penalty of the tallies that close in lanes. */
float rg_evening_value(const PersonTurn *turn, int day, int node, int32_t sum);

/* beam.c: looks for a line that is legal under all rules, and below the cutoff in the table. */
bool rg_beam_search(RgSweeper *sweeper, int width, float cutoff, int16_t *line);
void rg_beam_free(struct Beam *beam);

/* response.c: gives the employee a better line on the days that may change, or a first line. */
void rg_respond(RgSweeper *sweeper, int employee, const RgSweepOptions *options);
bool rg_first_line(RgSweeper *sweeper, int employee, const RgSweepOptions *options);

static inline bool is_in_lanes(const PersonTurn *turn, int tally)
{
    const Employee *employee = turn->employee;
    return employee->tallies[employee->twin[tally]].counter == turn->lane_counter;
}

/* Whether the table sees the tally through a multiplier. */
static inline bool is_relaxed(const PersonTurn *turn, int tally)
{
    const Employee *employee = turn->employee;
    return !is_in_lanes(turn, tally) &&
           !is_opaque(employee->network, employee->tallies[tally].counter);
}

static inline int tally_on(const PersonTurn *turn, int day, int counter)
{
    return counter < 0 ? -1 : turn->employee->tally_at[day * rg_rules.counters + counter];
}

static inline float weighed(const PersonTurn *turn, int64_t cost)
{
    return cost < RG_NEVER ? turn->weight * (float)cost : INFINITY;
}

/* The total is in the counter's units. */
static inline float tally_penalty(const RgSweeper *sweeper, int tally, int64_t total)
{
    const PersonTurn *turn = &sweeper->turn;
    const RgTally *own = &turn->employee->tallies[tally];
    total *= turn->chains->unit[own->counter];
    return weighed(turn, rg_penalty(&own->limit, total, sweeper->problem->tables));
}

static inline float link_price(const PersonTurn *turn, int day, const Link *link)
{
    const Chains *chains = turn->chains;
    return turn->option_price[day * chains->network->contract.options + link->option] +
           turn->gain_price.at[day * chains->gain_count + link->gain] + turn->weight * link->cost;
}

/* The cost to go through an exit, from that lane of the morning. */
static inline float exit_value(const PersonTurn *turn, int day, Exit exit, int lane)
{
    const TurnDay *today = &turn->days[day];
    int place = exit.fan < 0 ? -1 : turn->fan_place.at[today->first_fan + exit.fan];
    if (place < 0) return INFINITY;
    return turn->weight * exit.cost +
           turn->fan_values.at[today->first_fan_value + (size_t)place * today->width + lane];
}

#endif
