/* Everything that Python calls. The cffi declarations are read from this file.
 *
 * A line is one choice per place: first the days, then the slots of tasks, if there are any.
 * A mask holds one byte per place and choice: 1 if allowed, else 0.
 * Arrays given to rg_problem_new and rg_add_* must outlive the problem. */
#ifndef RG_API_H
#define RG_API_H

#include "limit.h"

typedef struct RgProblem RgProblem;
typedef struct RgWorkspace RgWorkspace;
typedef struct RgMaster RgMaster;

/* One day of the generated code, with every rule active. */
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
} RgWorker;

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

RgProblem *rg_problem_new(int days, int choices, const int32_t *tables, const RgRow *rows,
                          int row_count, const RgKink *kinks);
void rg_problem_free(RgProblem *problem);
void rg_set_tasks(RgProblem *problem, const RgTasks *tasks); /* before any worker is added */
/* Once stopped, a network may be left unbuilt, and the problem is of no further use. */
RgNetworkSize rg_add_network(RgProblem *problem, const RgContract *contract);
void rg_add_worker(RgProblem *problem, const RgWorker *worker);
void rg_stop(RgProblem *problem); /* every running call returns soon, and proves nothing more */
bool rg_stopped(RgProblem *problem);
RgVerdict rg_fault(RgProblem *problem);
int64_t rg_line_cost(RgProblem *problem, int worker, const int16_t *line);
void rg_add_cover(const RgProblem *problem, int worker, const int16_t *line, int times,
                  int32_t *cover);
/* Counts the lines' (line, row, coefficient) triples, and writes them unless `into` is NULL. */
int rg_entries(const RgProblem *problem, int count, const int32_t *workers, const int16_t *lines,
               int32_t *into);

typedef struct {
    int64_t cost;
    int64_t shortfall; /* by how much the hard rows are missed, in all */
} RgValue;

RgValue rg_rows_value(const RgProblem *problem, const int32_t *cover);

/* ---- A workspace: the memory and multipliers of one line of search ---- */

typedef struct {
    int64_t work; /* in steps of a nanosecond or two, counted alike in every run */
    int64_t calls, layouts, labels, exhausted;
    int64_t tree_nodes, unproven; /* unproven: exact calls that ended without a proof */
    double pricing_seconds, master_seconds;
} RgCounts;

RgWorkspace *rg_workspace_new(RgProblem *problem, uint64_t seed);
void rg_workspace_free(RgWorkspace *workspace);
void rg_set_threads(RgWorkspace *workspace, int threads);
RgCounts rg_counts(const RgWorkspace *workspace);

typedef struct {
    int32_t thorough;     /* 0 may band the table, and then gives no bound */
    int32_t table_budget; /* vector operations per arc */
    int32_t sweeps;       /* tables per call, each with better multipliers */
    int32_t beam;         /* labels per day */
    int64_t most_labels;  /* the beam widens until the answer is exact or this is reached */
    double tolerance;     /* a label this much dearer may still dominate */
    int32_t most_rests;   /* rounds for which a member who gains nothing may go unpriced */
} RgEffort;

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
RgMaster *rg_master_new(RgWorkspace *workspace, const int32_t *workers, int members,
                        const uint8_t *masks, const RgRoster *roster, double hard_penalty);
void rg_master_free(RgMaster *master);
/* Sets how many identical people a member stands for, and its mask. */
void rg_set_member(RgMaster *master, int member, int count, const uint8_t *mask);
void rg_set_row(RgMaster *master, int row, int low, int high);
/* Passes over the lines that their members may not work. */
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
RgRound rg_price(RgMaster *master, const RgEffort *effort, bool costs);
/* Writes the members and lines that the last round added, and returns how many. */
int rg_new_columns(const RgMaster *master, int32_t *members, int16_t *lines, int64_t *costs);
/* Clears from the members' `masks` the choices that lie in no roster of cost `limit` or less.
 * It must follow an rg_price with costs. */
void rg_remove_choices(RgMaster *master, const RgEffort *effort, double limit, uint8_t *masks);

typedef struct {
    double rho;       /* the stiffness of the augmented Lagrangian */
    int32_t passes;   /* over all members, between two rounds of pricing */
    int32_t patience; /* rounds for which an unused column is kept */
} RgPace;

/* One round of the first-order master, then one of pricing. */
RgRound rg_relax(RgMaster *master, const RgPace *pace, const RgEffort *effort);

typedef struct {
    int32_t first_rounds, rounds; /* at most, before the first fixing and after each */
    double share;                 /* of the fractional choices, fixed at each step */
    double noise;                 /* in the order of fixing */
    double cutoff;                /* gives up when the estimate passes this */
    double precision;             /* stops pricing when value and estimate are this close */
    int64_t work;                 /* hurries so as to end within about this much */
} RgDive;

typedef struct {
    int32_t steps;
    bool finished;
} RgDived;

/* These two need members that stand for one person each, and write a line for each member. */
RgDived rg_dive(RgMaster *master, const RgPace *pace, const RgEffort *effort, const RgDive *dive,
                int16_t *lines);
/* Gives each member in turn its best line against the others. A line that starts with -1 is
 * none yet, and a single sweep only fills those in. Returns how many are left without one. */
int rg_descend(RgMaster *master, const RgEffort *effort, int sweeps, int16_t *lines);

typedef struct {
    double rho;      /* the stiffness of the augmented Lagrangian */
    double step;     /* how far the anchors follow the prices after each sweep, from 0 to 1 */
    int32_t sweeps;  /* over all members */
    int32_t repacks; /* after each of those: sweeps in which tasks move and shifts stay */
} RgTalks;

typedef struct {
    RgValue last, best;
} RgTalked;

/* Priority adjustment, from these lines and the set prices. It moves `lines` on, writes the best
 * ones that it met to `best`, and leaves its anchors as the prices. Each member is one person. */
RgTalked rg_negotiate(RgMaster *master, const RgEffort *effort, const RgTalks *talks,
                      int16_t *lines, int16_t *best);

#endif
