/* One call of the pricer: the table first, and labels or a tree search only where its best line
 * is not legal. */
#include <math.h>

#include "sieve.h"

#define FINEST_SCALE 32768
#define COARSEST_SCALE 16
#define SWEEPS_FOR_ANY_LINE 6
#define NODES_PER_LABEL 2 /* what a tree search gets in place of a beam */
#define SCOUTING_BEAM 64
#define TRIAL_PARTS 32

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
    int options = p->worker->network->contract.options;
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
static int64_t try_table(Pricer *p, Memory *memory, Quote *quote)
{
    rg_relax_tallies(p, memory);
    int64_t bound = rg_fill_table(p);
    quote->bound = MAX(quote->bound, bound);
    if (is_closed(quote)) return bound;
    int64_t value = rg_follow_table(p);
    rg_note_pressure(p, memory);
    if (p->layout->roving) rg_note_course(p, memory);
    if (value < quote->value && !rg_is_sieving(p)) {
        quote->value = value;
        quote->found = true;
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

static int widest_beam(const Pricer *p, const RgEffort *effort)
{
    return (int)CLAMP(effort->most_labels / p->problem->days, 1, 1 << 24);
}

static int64_t nodes_for(const Pricer *p, int beam)
{
    return (int64_t)NODES_PER_LABEL * beam * p->problem->days;
}

static void search_briefly(Pricer *p, const RgEffort *effort, int beam, Quote *quote)
{
    if (p->steering->always) rg_search_discrepancies(p, nodes_for(p, beam), quote);
    else rg_label(p, beam, llround(effort->tolerance * (double)p->scale), quote);
}

/* Tables with ever better multipliers, each followed by a brief search if it is the best yet. */
static void sweep_tables(Pricer *p, Memory *memory, const RgEffort *effort, int beam, Quote *quote)
{
    double boldness = 0.5;
    for (int sweep = 0; !is_closed(quote) && !stopped(p->problem); sweep++) {
        if (sweep >= effort->sweeps + (quote->value < RG_NEVER ? 0 : SWEEPS_FOR_ANY_LINE)) break;
        int64_t best = quote->bound;
        int64_t bound = try_table(p, memory, quote);
        if (is_closed(quote)) break;
        if (bound >= best || quote->value >= RG_NEVER) search_briefly(p, effort, beam, quote);
        if (!p->layout->counters.count) break;
        if (bound < best) boldness /= 2;
        if (quote->value < RG_NEVER) {
            double gap = boldness * (double)(quote->value - bound) / (double)p->scale;
            rg_move_multipliers(p, memory, gap);
        } else {
            rg_force_multipliers(p, memory, dearest_price(p));
        }
    }
}

static bool is_open(const Pricer *p, const Quote *quote)
{
    return !is_closed(quote) && !stopped(p->problem);
}

static void label_exactly(Pricer *p, const RgEffort *effort, int beam, Quote *quote)
{
    do {
        beam = MIN(8 * beam, widest_beam(p, effort));
        rg_label(p, beam, 0, quote);
    } while (is_open(p, quote) && beam < widest_beam(p, effort));
    p->counts.exhausted += is_open(p, quote);
}

/* Searches just the lines within a quarter of the gap, on a small share of the nodes. A tree that
 * was too much for the labels is mostly hopeless, and this finds that out cheaply. */
static bool is_within_reach(Pricer *p, int64_t nodes, Quote *quote)
{
    Quote near = {quote->bound + (quote->value - quote->bound + 3) / 4, quote->bound, false};
    rg_search_whole_tree(p, nodes / TRIAL_PARTS, &near);
    quote->bound = near.bound;
    if (near.found) *quote = near;
    return is_closed(&near);
}

static void search_exactly(Pricer *p, Quote *quote)
{
    /* A good line, found first, cuts off most of the tree. */
    int64_t nodes = p->steering->most_nodes;
    int64_t scouting = MIN(nodes / TRIAL_PARTS, nodes_for(p, SCOUTING_BEAM));
    rg_search_discrepancies(p, scouting, quote);
    bool is_doubtful = !p->steering->always && quote->value < RG_NEVER;
    if (is_open(p, quote) && (!is_doubtful || is_within_reach(p, nodes, quote)))
        rg_search_whole_tree(p, nodes - scouting, quote);
    p->counts.unproven += is_open(p, quote);
}

Quote rg_quote(Pricer *p, Memory *memory, const RgEffort *effort, int64_t cutoff)
{
    Quote quote = {cutoff, -RG_NEVER, false};
    p->counts.calls++;
    if (p->layout->empty) return (Quote){cutoff, cutoff, false};
    price_options(p);
    /* The table is a poor guide to rules that it knows nothing of. */
    int beam = effort->beam * (p->worker->network->deferred_count ? 4 : 1);
    if (effort->most_labels) beam = MIN(beam, widest_beam(p, effort));
    sweep_tables(p, memory, effort, beam, &quote);
    if (effort->most_labels) {
        if (is_open(p, &quote) && !p->steering->always) label_exactly(p, effort, beam, &quote);
        if (is_open(p, &quote)) search_exactly(p, &quote);
    }
    quote.bound = MIN(quote.bound, quote.value);
    return quote;
}

void rg_survey(Pricer *p, const Memory *memory, const RgEffort *effort, int64_t cutoff)
{
    price_options(p);
    RESIZE(p->least, p->option_price.count);
    for (size_t i = 0; i < p->least.count; i++) p->least.at[i] = cutoff;
    rg_relax_tallies(p, memory);
    Quote quote = {cutoff, rg_fill_table(p), false};
    if (is_closed(&quote)) return;
    int64_t dropped = p->steering->always ? rg_search_whole_tree(p, effort->most_labels, &quote)
                                          : rg_label(p, widest_beam(p, effort), 0, &quote);
    for (size_t i = 0; i < p->least.count; i++) p->least.at[i] = MIN(p->least.at[i], dropped);
}

void rg_pricer_free(Pricer *p)
{
    FREE_ALL(p->cell_price.at, p->option_price.at, p->option_choice.at, p->relaxed.at,
             p->step_guide.at, p->step_price.at, p->bundle_price.at, p->turns.at, p->base.at,
             p->table.at, p->totals.at, p->course.at, p->trial.at, p->least.at);
    rg_labels_free(p->labels);
    rg_tree_free(p->tree);
    rg_ranges_free(&p->ranges);
    rg_plan_free(&p->plan);
}
