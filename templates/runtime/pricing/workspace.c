#include "pricing/workspace.h"

#define KEPT_ARCS 4e6   /* for all the thorough layouts of a workspace */
#define USES_PER_BAND 4 /* before a roving band moves */
RgWorkspace *rg_workspace_new(RgProblem *problem, uint64_t seed)
{
    RgWorkspace *workspace = NEW(RgWorkspace, 1);
    workspace->problem = problem;
    workspace->random = seed;
    workspace->employees = problem->employees.count;
    workspace->caches = NEW(EmployeeCache, problem->employees.count);
    for (size_t w = 0; w < problem->employees.count; w++) {
        int tallies = problem->employees.at[w].given.tally_count;
        workspace->caches[w].warm =
            (WarmStart){NEW(double, tallies), NEW(double, tallies), NEW(float, tallies), NULL};
        for (int t = 0; t < tallies; t++) workspace->caches[w].warm.pressure[t] = 0.5f;
    }
    rg_set_threads(workspace, 1);
    return workspace;
}

static void add_counts(RgCounts *all, const RgCounts *more)
{
    all->work += more->work;
    all->calls += more->calls;
    all->layouts += more->layouts;
    all->labels += more->labels;
    all->exhausted += more->exhausted;
    all->discrepancy_nodes += more->discrepancy_nodes;
    all->unproven += more->unproven;
}

void rg_set_threads(RgWorkspace *workspace, int threads)
{
    workspace->threads = threads;
    while (workspace->scratches.count > (size_t)threads) {
        Scratch *scratch = &workspace->scratches.at[--workspace->scratches.count];
        add_counts(&workspace->counts, &scratch->pricer.counts);
        rg_pricer_free(&scratch->pricer);
        rg_packer_free(&scratch->packer);
        rg_layout_free(&scratch->temporary);
    }
    while (workspace->scratches.count < (size_t)threads)
        PUSH(workspace->scratches, (Scratch){.pricer = {.problem = workspace->problem,
                                                        .discrepancy = &workspace->discrepancy}});
}

void rg_workspace_free(RgWorkspace *workspace)
{
    for (size_t w = 0; w < workspace->employees; w++) {
        EmployeeCache *cache = &workspace->caches[w];
        FREE_ALL(cache->warm.multipliers, cache->warm.strides, cache->warm.pressure,
                 cache->warm.course);
        for (int i = 0; i < 4; i++) rg_layout_free(&cache->layouts[i / 2][i % 2]);
    }
    rg_set_threads(workspace, 0);
    FREE_ALL(workspace->caches, workspace->scratches.at, workspace);
}

RgCounts rg_counts(const RgWorkspace *workspace)
{
    RgCounts all = workspace->counts;
    for (size_t h = 0; h < workspace->scratches.count; h++)
        add_counts(&all, &workspace->scratches.at[h].pricer.counts);
    return all;
}

void rg_set_discrepancy_options(RgWorkspace *workspace, const RgDiscrepancyOptions *discrepancy)
{
    workspace->discrepancy = *discrepancy;
    for (size_t h = 0; h < workspace->scratches.count; h++)
        workspace->scratches.at[h].pricer.lightest_refusal = 0;
}

int64_t rg_lightest_refusal(const RgWorkspace *workspace)
{
    int64_t lightest = RG_NEVER;
    for (size_t h = 0; h < workspace->scratches.count; h++) {
        int64_t charge = workspace->scratches.at[h].pricer.lightest_refusal;
        if (charge) lightest = MIN(lightest, charge);
    }
    return lightest;
}

/* A layout made for a wider mask stays valid; it is remade once half of its freedom is gone. */
static bool serves(Layout *layout, const Mask *mask, const RgPricingOptions *pricing, int days)
{
    if (!layout->built || layout->table_budget != pricing->table_budget ||
        (layout->banded && !pricing->bands))
        return false;
    if (2 * (mask->allowed - days) < layout->allowed - days) return false;
    if (mask->lasts && mask->allowed < layout->allowed) return false;
    if (layout->stamp == mask->stamp) return true;
    uint8_t outside = 0;
    for (size_t i = 0; i < layout->mask.count; i++) outside |= mask->at[i] & ~layout->mask.at[i];
    if (!outside) layout->stamp = mask->stamp;
    return !outside;
}

static void build(Pricer *p, const WarmStart *warm, const Mask *mask,
                  const RgPricingOptions *pricing, Layout *layout)
{
    const RgProblem *problem = p->problem;
    RESIZE(layout->mask, problem->days * problem->choices);
    memmove(layout->mask.at, mask->at, layout->mask.count);
    layout->built = true;
    layout->stamp = mask->stamp;
    layout->allowed = mask->allowed;
    layout->table_budget = pricing->table_budget;
    layout->banded = layout->roving = false;
    layout->cells.count = 0;
    p->counts.layouts++;
    p->counts.work += 500 * problem->days;
    if ((layout->empty = !rg_propagate(problem, p->employee, mask->at, &p->ranges))) return;
    rg_plan(problem, p->employee, &p->ranges, pricing, warm, &p->plan);
    if ((layout->empty = p->plan.settled_cost >= RG_NEVER)) return;
    rg_lay_out(problem, p->employee, mask->at, &p->ranges, &p->plan, layout);
    p->counts.work += 80 * (int64_t)layout->picks.count + 5 * (int64_t)layout->turns.count;
}

void rg_prepare(RgWorkspace *workspace, Scratch *scratch, int employee, const Mask *mask,
                const RgPricingOptions *pricing)
{
    const RgProblem *problem = workspace->problem;
    EmployeeCache *cache = &workspace->caches[employee];
    Layout *kept = cache->layouts[pricing->thorough != 0], *layout = NULL;
    scratch->pricer.employee = &problem->employees.at[employee];
    for (int i = 1; i >= 0 && !layout; i--)
        if (serves(&kept[i], mask, pricing, problem->days)) layout = &kept[i];
    if (!layout) {
        /* The widest layout is the one that is asked for again, so narrower ones go beside it. */
        layout = &kept[kept->built && kept->table_budget == pricing->table_budget &&
                       mask->allowed < kept->allowed];
        size_t arcs = cache->layouts[0][0].picks.count * problem->employees.count;
        if (pricing->thorough && (double)arcs > KEPT_ARCS) layout = &scratch->temporary;
        build(&scratch->pricer, &cache->warm, mask, pricing, layout);
    }
    /* Which tallies bind shows only with use, so the plan is reviewed, ever more rarely. */
    bool is_due = ++cache->uses > cache->next_review + 4;
    if (is_due && !layout->empty) cache->next_review = 2 * cache->uses;
    if ((is_due && !layout->empty) || (layout->roving && cache->uses % USES_PER_BAND == 0)) {
        Mask own = {.at = layout->mask.at, .allowed = layout->allowed, .stamp = layout->stamp};
        build(&scratch->pricer, &cache->warm, &own, pricing, layout);
    }
    scratch->pricer.layout = layout;
}
