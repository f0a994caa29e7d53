/* Everything that Python calls. The cffi declarations are read from this file.
 *
 * A line is one choice per place: first the days, then the slots of tasks, if there are any.
 * A mask holds one byte per place and choice: 1 if allowed, else 0.
 * Arrays given to rg_problem_new and rg_add_* must outlive the problem. */
#ifndef RG_API_H
#define RG_API_H

#include "limit.h"

/* Beyond this many days, good lines stray too far from pro rata for a fixed band in the table. */
enum { RG_LONG_HORIZON = 224 };

typedef struct RgProblem RgProblem;
typedef struct RgWorkspace RgWorkspace;
typedef struct RgMaster RgMaster;

/* Plays one day of the generated code, with every rule active. */
void rg_step(const int32_t *today, const int32_t *tables, int32_t *state, int32_t *adds,
             RgVerdict *verdict);

/* ---- The problem: built once, then shared by all threads ---- */

typedef struct {
    int32_t counter, first, last;
    RgLimit limit;
} RgTally;

typedef struct {
    int32_t point;
    int32_t side; /* -1 charges a sum below the point, +1 a sum above it */
    int64_t weight;
} RgKink;

typedef struct {
    int32_t low, high;   /* hard limits */
    int32_t least, most; /* no roster's sum lies outside these */
    int32_t scale;       /* the size of a typical coefficient */
    int32_t first_kink, kinks;
} RgRow;

typedef struct {
    const int32_t *facts, *kind_of_day, *option_of_choice;
    const int8_t *directions;
    const int32_t *roots; /* the states from which its people start */
    int32_t options, root_count;
    int32_t most_states; /* per day; trackers beyond this are left to the labels */
} RgContract;

typedef struct {
    int32_t network, root, tally_count;
    const RgTally *tallies;
    const int64_t *costs;
    const int32_t *starts, *rows, *coefficients;
    int64_t fee;      /* paid by every line but the empty one of someone optional */
    int32_t optional; /* a line of choice 0 alone is legal and free */
} RgEmployee;

/* A task, on a day whose shifts can hold it. The jobs of a slot all overlap. */
typedef struct {
    int32_t place, choice, row, start, end;
} RgJob;

typedef struct {
    int32_t start, end;
} RgWindow;

typedef struct {
    const int32_t *first_job, *first_slot; /* per day, and one more */
    const RgJob *jobs;                     /* within a day, in order of their ends */
    const RgWindow *windows;               /* of unbroken work, per day and choice */
    int32_t windows_per_choice;
} RgTasks;

typedef struct {
    int64_t nodes, arcs, deferred_trackers, dearest_step;
} RgNetworkSize;

/* A day on which the trackers charge more than `most_charge` counts as breaking a hard rule. */
RgProblem *rg_problem_new(int days, int choices, const int32_t *tables, const RgRow *rows,
                          int row_count, const RgKink *kinks, int networks, int64_t most_charge);
void rg_problem_free(RgProblem *problem);
void rg_set_tasks(RgProblem *problem, const RgTasks *tasks); /* before any employee is added */
/* Several threads may each build a network at once. Once stopped, a network may be left unbuilt,
 * and the problem is of no further use. */
RgNetworkSize rg_add_network(RgProblem *problem, int index, const RgContract *contract);
void rg_add_employee(RgProblem *problem, const RgEmployee *employee);
void rg_stop(RgProblem *problem); /* every running call returns soon, and proves nothing more */
bool rg_stopped(RgProblem *problem);
RgVerdict rg_fault(RgProblem *problem);
int64_t rg_line_cost(RgProblem *problem, int employee, const int16_t *line);
void rg_add_cover(const RgProblem *problem, int employee, const int16_t *line, int times,
                  int32_t *cover);
/* Counts the lines' (line, row, coefficient) triples, and writes them unless `into` is NULL. */
int rg_entries(const RgProblem *problem, int count, const int32_t *employees, const int16_t *lines,
               int32_t *into);

/* The network of one tracker alone, with as few nodes as its rule allows. */
typedef struct {
    int32_t layers; /* none if the tracker needs more than the states that it was given */
    int32_t gain_count;
    int32_t *layer_of_day;
    int32_t *first_node; /* per layer, and one more */
    int32_t *gains;      /* per gain and counter */
    int64_t *moves;      /* per node and option: the next node or -1, the cost, and the gain */
    int64_t *roots;      /* per root of the contract: its node or -1, and its cost */
} RgAutomaton;

int rg_tracker_count(void);
int rg_counter_count(void);
int rg_tracker_of_counter(int counter);
RgAutomaton rg_automaton(RgProblem *problem, int network, int tracker, int most_states);
void rg_automaton_free(RgAutomaton automaton);

typedef struct {
    int64_t cost;
    int64_t shortfall; /* by how much the hard rows are missed, in all */
} RgValue;

RgValue rg_rows_value(const RgProblem *problem, const int32_t *cover);

/* ---- A workspace: the memory and multipliers of one search thread ---- */

typedef struct {
    int64_t work; /* in steps of a nanosecond or two, counted alike in every run */
    int64_t calls, layouts, labels, exhausted;
    int64_t discrepancy_nodes, unproven; /* unproven: exact calls that ended without a proof */
    double pricing_seconds, master_seconds;
} RgCounts;

RgWorkspace *rg_workspace_new(RgProblem *problem, uint64_t seed);
void rg_workspace_free(RgWorkspace *workspace);
void rg_set_threads(RgWorkspace *workspace, int threads);
RgCounts rg_counts(const RgWorkspace *workspace);

/* PricingOptions in solve/native/options.py explains each field. */
typedef struct {
    bool thorough, bands;
    int32_t table_budget, sweeps, beam;
    int64_t most_labels;
    double tolerance;
    int32_t most_skips;
    double slack;
    bool brief, any_gain;
} RgPricingOptions;

/* DiscrepancyOptions in solve/native/options.py explains each field. */
typedef struct {
    bool always;
    int32_t depth, width;
    int64_t most_nodes, threshold, relaxed;
} RgDiscrepancyOptions;

void rg_set_discrepancy_options(RgWorkspace *workspace, const RgDiscrepancyOptions *discrepancy);
/* Returns the least charge above `relaxed` that has ruled out a line since
 * rg_set_discrepancy_options, or RG_NEVER. */
int64_t rg_lightest_refusal(const RgWorkspace *workspace);

/* ---- A master: some of the people, their columns, and the rows that they can change ---- */

typedef struct {
    double value;    /* of the weighted columns, less what the residual would cost */
    double estimate; /* the Lagrangian value of the lines found; proves nothing */
    double bound;    /* the Lagrangian bound, or minus infinity; infinity if someone has no line */
    double residual; /* how far the weights miss the hard rows */
    int32_t added, columns, lineless;
} RgRound;

typedef struct {
    const int16_t *lines;
    const int64_t *costs; /* of each line */
    const int32_t *cover;
} RgRoster;

/* People who are not members keep their lines in `roster`, which is NULL if all are members.
 * Where a member's mask leaves one choice on a day, it must be the roster's. */
RgMaster *rg_master_new(RgWorkspace *workspace, const int32_t *employees, int members,
                        const uint8_t *masks, const RgRoster *roster, double hard_penalty);
void rg_master_free(RgMaster *master);
/* Sets how many identical people a member stands for, and its mask. */
void rg_set_member(RgMaster *master, int member, int count, const uint8_t *mask);
void rg_set_row(RgMaster *master, int row, int low, int high);
/* Adds the lines as columns, but for those that their members may not work. */
void rg_add_columns(RgMaster *master, int count, const int32_t *members, const int16_t *lines,
                    const double *weights);
void rg_clear_columns(RgMaster *master);
int rg_column_count(const RgMaster *master);
void rg_get_columns(const RgMaster *master, int32_t *members, int16_t *lines, int64_t *costs,
                    double *weights);
/* A row's price is what one more unit in it costs: below zero where people are wanted. */
void rg_set_prices(RgMaster *master, const double *prices);
void rg_get_prices(const RgMaster *master, double *prices);

/* Prices every member at the set prices and adds each line that beats its member's columns.
 * Without `costs`, only the prices count, and a bound above zero proves infeasibility. */
RgRound rg_price(RgMaster *master, const RgPricingOptions *pricing, bool costs);
/* Writes the members and lines that the last round added, and returns how many. */
int rg_new_columns(const RgMaster *master, int32_t *members, int16_t *lines, int64_t *costs);
/* Clears from the members' `masks` the choices that lie in no roster of cost `limit` or less.
 * It must follow an rg_price with costs. */
void rg_remove_choices(RgMaster *master, const RgPricingOptions *pricing, double limit,
                       uint8_t *masks);

/* FirstOrderOptions in solve/native/options.py explains each field. */
typedef struct {
    double rho;
    int32_t passes, patience, moves, passes_per_drift;
    double overshoot, drift, momentum, most_momentum, doubt, least_trust;
} RgFirstOrderOptions;

/* Runs one round of the first-order master, and then one of pricing. */
RgRound rg_first_order_round(RgMaster *master, const RgFirstOrderOptions *first_order,
                             const RgPricingOptions *pricing);

/* DiveOptions in solve/native/options.py explains each field. */
typedef struct {
    int32_t first_rounds, rounds;
    double share, noise, cutoff, precision;
    int64_t work;
} RgDiveOptions;

typedef struct {
    int32_t steps;
    bool finished;
} RgDiveResult;

/* These two need members that stand for one person each, and write a line for each member. */
RgDiveResult rg_dive(RgMaster *master, const RgFirstOrderOptions *first_order,
                     const RgPricingOptions *pricing, const RgDiveOptions *dive, int16_t *lines);
/* Gives each member in turn its best line against the others. A line that starts with -1 is
 * none yet, and a single sweep only fills those in. Returns how many are left without one. */
int rg_descend(RgMaster *master, const RgPricingOptions *pricing, int sweeps, int16_t *lines);

/* AdjustmentOptions in solve/native/options.py explains each field. */
typedef struct {
    double rho, step;
    int32_t sweeps;
} RgAdjustmentOptions;

typedef struct {
    RgValue last, best;
} RgAdjustmentResult;

/* Runs priority adjustment from these lines and the set prices. It moves `lines` on, writes the
 * best ones that it met to `best`, and leaves its multipliers as the prices. Each member is one
 * person. */
RgAdjustmentResult rg_adjust_priorities(RgMaster *master, const RgPricingOptions *pricing,
                                        const RgAdjustmentOptions *options, int16_t *lines,
                                        int16_t *best);

/* ---- Flexible shifts and activities. Here a line goes on after its days, with one mark for each
 * step of time. Curves in solve/problem.py explains the marks and the fields. ---- */

typedef struct RgFlexible RgFlexible;
typedef struct RgSweeper RgSweeper;

typedef struct {
    int32_t number, start, end;
} RgPause;

typedef struct {
    int32_t first_pause, pauses, breaks, kind;
} RgOutline;

typedef struct {
    int32_t start, end, outline;
} RgStretch;

typedef struct {
    int32_t steps, curves, activities, kinds, timetables, per_choice, shape_count;
    const int32_t *midnights, *timetable_of_day, *group_of_choice;
    const RgStretch *stretches;
    const RgOutline *outlines;
    const RgPause *pauses;
    const int32_t *menu_of, *least, *first_counted, *counted;
    const uint8_t *may_change;
    const int16_t *settled; /* or NULL */
    const int32_t *shape_of;
    const RgRow *shapes;
    const RgKink *kinks;
} RgCurves;

/* The problem must have all its people. The result is shared by all threads. */
RgFlexible *rg_flexible_new(RgProblem *problem, const RgCurves *curves);
void rg_flexible_free(RgFlexible *flexible);

/* A sweeper moves `lines` and `multipliers` on, which must outlive it. There is one multiplier for
 * each row, and then for each step of each curve. */
RgSweeper *rg_sweeper_new(const RgFlexible *flexible, RgWorkspace *workspace, int16_t *lines,
                          float *multipliers);
void rg_sweeper_free(RgSweeper *sweeper);
/* Clears from the employee's mask the choices that the employee's activities cannot fill. */
void rg_remove_unfilled(RgSweeper *sweeper, int employee, uint8_t *mask);

/* SweepOptions in solve/native/options.py explains each field. */
typedef struct {
    double rho, row_rho, relative_rho, step, noise, stiffening, moving_share;
    int32_t sweeps, window, beam;
} RgSweepOptions;

/* Takes in lines that Python has written. Marks that are not legal are mended, and a line that is
 * not legal is replaced. Returns how many people are left without one; their lines start with -1.
 */
int rg_take_lines(RgSweeper *sweeper, const RgSweepOptions *options);
/* Runs priority adjustment, and writes the best lines after any sweep to `best`. */
RgAdjustmentResult rg_sweep(RgSweeper *sweeper, const RgSweepOptions *options, int16_t *best);
/* How far the cover was from what the multipliers ask for after the last sweep, as a share of it.
 */
double rg_residual(const RgSweeper *sweeper);
/* Removes needless changes of activity, but not from the shifts that `given` has too, if any. */
void rg_tidy(RgSweeper *sweeper, const int16_t *given);
/* Returns the Lagrangian bound, with up to `rounds` tables for each person. Without `costs`, a
 * bound above zero proves infeasibility. */
double rg_flexible_bound(RgSweeper *sweeper, const float *prices, bool costs, int rounds);

#endif
