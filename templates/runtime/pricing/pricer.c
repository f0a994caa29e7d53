/* One call of the pricer fills the table first. Labels or a discrepancy search follow only where
 * its best line is not legal. */
#include <math.h>

#include "pricing/cost_filter.h"
#include "pricing/discrepancy.h"
#include "pricing/labels.h"
#include "pricing/multipliers.h"
#include "pricing/pricer.h"
#include "pricing/table.h"

#define FINEST_SCALE 32768 /* prices are rounded to 1/scale, with a scale in this range */
#define COARSEST_SCALE 16
#define SWEEPS_FOR_ANY_LINE 6 /* the extra tables that are filled while no legal line is known */
#define NODES_PER_LABEL 2     /* the nodes that a discrepancy search gets for each label */
#define SCOUTING_BEAM 64      /* the width of the search for a good line, before an exact search */
#define TRIAL_PARTS 32        /* a trial of an exact search gets this fraction of its nodes */

int64_t rg_choose_scale(const RgProblem *problem, double dearest)
{
    int64_t scale = FINEST_SCALE;
    while (scale > COARSEST_SCALE && (double)scale * dearest > (double)dearest_part(problem))
        scale /= 2;
    return scale;
}

/* What is done inside a shift is chosen here: an option costs what its best choice does. */
static void price_options(Pricer *p)
{
    const Layout *layout = p->layout;
    int options = p->employee->network->contract.options;
    RESIZE(p->option_price, p->problem->days * options);
    RESIZE(p->option_choice, p->problem->days * options);
    for (int day = 0; day < p->problem->days; day++) {
        int first = layout->days.at[day].first_cell;
        int end = layout->days.at[day + 1].first_cell;
        int64_t *price = p->option_price.at + day * options;
        for (int i = first; i < end; i++) price[layout->cells.at[i].option] = RG_NEVER;
        for (int i = first; i < end; i++) {
            Cell cell = layout->cells.at[i];
            if (p->cell_price.at[i] >= price[cell.option]) continue;
            price[cell.option] = p->cell_price.at[i];
            p->option_choice.at[day * options + cell.option] = cell.choice;
        }
    }
}

/* Returns the table's own bound. */
static int64_t try_table(Pricer *p, WarmStart *warm, BestLine *best_line)
{
    rg_relax_tallies(p, warm);
    int64_t bound = rg_fill_table(p);
    best_line->bound = MAX(best_line->bound, bound);
    if (is_closed(best_line)) return bound;
    int64_t value = rg_follow_table(p);
    rg_note_pressure(p, warm);
    if (p->layout->roving) rg_note_course(p, warm);
    if (value < best_line->value && !rg_is_filtering(p)) {
        best_line->value = value;
        best_line->found = true;
        memcpy(p->line, p->trial.at, p->problem->days * sizeof *p->line);
    }
    return bound;
}

static double dearest_price(const Pricer *p)
{
    int64_t dearest = p->scale;
    for (size_t i = 0; i < p->cell_price.count; i++)
        if (p->cell_price.at[i] < RG_NEVER) dearest = MAX(dearest, llabs(p->cell_price.at[i]));
    return (double)dearest / (double)p->scale;
}

static int widest_beam(const Pricer *p, const RgPricingOptions *pricing)
{
    return (int)CLAMP(pricing->most_labels / p->problem->days, 1, 1 << 24);
}

static int64_t nodes_for(const Pricer *p, int beam)
{
    return (int64_t)NODES_PER_LABEL * beam * p->problem->days;
}

static void search_briefly(Pricer *p, const RgPricingOptions *pricing, int beam,
                           BestLine *best_line)
{
    if (p->discrepancy->always) rg_search_discrepancies(p, nodes_for(p, beam), best_line);
    else rg_label(p, beam, llround(pricing->tolerance * (double)p->scale), best_line);
}

/* Fills tables with ever better multipliers. A brief search follows each that is the best yet. */
static void sweep_tables(Pricer *p, WarmStart *warm, const RgPricingOptions *pricing, int beam,
                         BestLine *best_line)
{
    double boldness = 0.5;
    for (int sweep = 0; !is_closed(best_line) && !stopped(p->problem); sweep++) {
        if (sweep >= pricing->sweeps + (best_line->value < RG_NEVER ? 0 : SWEEPS_FOR_ANY_LINE))
            break;
        int64_t best = best_line->bound;
        int64_t bound = try_table(p, warm, best_line);
        if (is_closed(best_line)) break;
        if (bound >= best || best_line->value >= RG_NEVER)
            search_briefly(p, pricing, beam, best_line);
        if (!p->layout->counters.count) break;
        if (bound < best) boldness /= 2;
        if (best_line->value < RG_NEVER) {
            double gap = boldness * (double)(best_line->value - bound) / (double)p->scale;
            rg_move_multipliers(p, warm, gap);
        } else {
            rg_force_multipliers(p, warm, dearest_price(p));
        }
    }
}

/* Whether an exact answer is still wanted, and still missing. */
static bool is_open(const Pricer *p, const BestLine *best_line)
{
    return !is_closed(best_line) && !(p->any_gain && best_line->found) && !stopped(p->problem);
}

static void label_exactly(Pricer *p, const RgPricingOptions *pricing, int beam, BestLine *best_line)
{
    do {
        beam = MIN(8 * beam, widest_beam(p, pricing));
        rg_label(p, beam, 0, best_line);
    } while (is_open(p, best_line) && beam < widest_beam(p, pricing));
}

/* Searches just the lines within a quarter of the gap, on a small share of the nodes. A tree that
 * was too much for the labels is mostly hopeless, and this finds that out cheaply. */
static bool is_within_reach(Pricer *p, int64_t nodes, BestLine *best_line)
{
    BestLine near = {best_line->bound + (best_line->value - best_line->bound + 3) / 4,
                     best_line->bound, false};
    rg_search_exhaustively(p, nodes / TRIAL_PARTS, &near);
    best_line->bound = near.bound;
    if (near.found) *best_line = near;
    return is_closed(&near);
}

static void search_exactly(Pricer *p, BestLine *best_line)
{
    /* A good line, found first, cuts off most of the tree. */
    int64_t nodes = p->discrepancy->most_nodes;
    int64_t scouting = MIN(nodes / TRIAL_PARTS, nodes_for(p, SCOUTING_BEAM));
    rg_search_discrepancies(p, scouting, best_line);
    bool is_doubtful = !p->discrepancy->always && best_line->value < RG_NEVER;
    if (is_open(p, best_line) && (!is_doubtful || is_within_reach(p, nodes, best_line)))
        rg_search_exhaustively(p, nodes - scouting, best_line);
    p->counts.unproven += is_open(p, best_line);
}

BestLine rg_solve_pricing(Pricer *p, WarmStart *warm, const RgPricingOptions *pricing,
                          int64_t cutoff)
{
    BestLine best_line = {cutoff, -RG_NEVER, false};
    p->counts.calls++;
    p->any_gain = pricing->any_gain;
    if (p->layout->empty) return (BestLine){cutoff, cutoff, false};
    price_options(p);
    /* The table is a poor guide to rules that it knows nothing of. */
    int beam = pricing->beam * (p->employee->network->deferred_count ? 4 : 1);
    if (pricing->most_labels) beam = MIN(beam, widest_beam(p, pricing));
    sweep_tables(p, warm, pricing, beam, &best_line);
    if (pricing->most_labels) {
        if (is_open(p, &best_line) && !p->discrepancy->always)
            label_exactly(p, pricing, beam, &best_line);
        if (is_open(p, &best_line) && !pricing->brief) {
            p->counts.exhausted += !p->discrepancy->always;
            search_exactly(p, &best_line);
        }
    }
    best_line.bound = MIN(best_line.bound, best_line.value);
    return best_line;
}

void rg_bound_options(Pricer *p, const WarmStart *warm, const RgPricingOptions *pricing,
                      int64_t cutoff)
{
    price_options(p);
    RESIZE(p->least, p->option_price.count);
    for (size_t i = 0; i < p->least.count; i++) p->least.at[i] = cutoff;
    rg_relax_tallies(p, warm);
    BestLine best_line = {cutoff, rg_fill_table(p), false};
    if (is_closed(&best_line)) return;
    int64_t dropped = p->discrepancy->always
                          ? rg_search_exhaustively(p, pricing->most_labels, &best_line)
                          : rg_label(p, widest_beam(p, pricing), 0, &best_line);
    for (size_t i = 0; i < p->least.count; i++) p->least.at[i] = MIN(p->least.at[i], dropped);
}

void rg_pricer_free(Pricer *p)
{
    FREE_ALL(p->cell_price.at, p->option_price.at, p->option_choice.at, p->relaxed.at,
             p->step_guide.at, p->step_price.at, p->bundle_price.at, p->turns.at, p->base.at,
             p->table.at, p->totals.at, p->course.at, p->trial.at, p->least.at);
    rg_labels_free(p->labels);
    rg_discrepancy_free(p->memory);
    rg_ranges_free(&p->ranges);
    rg_plan_free(&p->plan);
}
