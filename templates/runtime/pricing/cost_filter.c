#include "pricing/cost_filter.h"

void rg_open_filter(Pricer *p, CostFilter *filter)
{
    size_t mornings = p->problem->days + 1;
    RESIZE(filter->spent, mornings);
    filter->spent.at[0] = weigh(p, p->layout->fixed_cost);
    if (p->discrepancy->relaxed >= RG_NEVER) return;
    RESIZE(filter->states, mornings * rg_rules.state_words);
    memcpy(filter->states.at, first_state(p->employee), rg_rules.state_words * sizeof(int32_t));
    RESET(filter->sums, mornings * rg_rules.counters, 0);
    rg_propagate(p->problem, p->employee, p->layout->mask.at, &filter->ranges);
    p->counts.work += 40 * (int64_t)p->layout->picks.count;
}

/* The heaviest charge of any one tracker. Writes the next state, and what the counters gain. */
static int64_t charge_of_trackers(Pricer *p, CostFilter *filter, int day, int option, int32_t *adds)
{
    int words = rg_rules.state_words;
    int32_t *state = filter->states.at + (size_t)(day + 1) * words;
    memcpy(state, state - words, words * sizeof *state);
    const int32_t *facts = facts_of(p->employee->network, day, option);
    uint8_t active[rg_rules.trackers];
    memset(active, 0, sizeof active);
    int64_t heaviest = 0;
    for (int t = 0; t < rg_rules.trackers; t++) {
        RgVerdict verdict = {0};
        active[t] = 1;
        rg_step_some(facts, active, p->problem->tables, state, adds, &verdict);
        active[t] = 0;
        heaviest = MAX(heaviest, verdict.cost);
    }
    p->counts.work += (int64_t)rg_rules.trackers * (10 + rg_rules.trackers / 2);
    return heaviest;
}

/* The weight of the heaviest limit that a sum is now sure to miss. Writes the next sums. */
static int64_t charge_of_tallies(const Pricer *p, CostFilter *filter, int day, const int32_t *adds)
{
    int counters = rg_rules.counters;
    int64_t heaviest = 0;
    for (int c = 0; c < counters; c++) {
        int at = day * counters + c;
        if (p->employee->tally_at[at] < 0) continue;
        const RgTally *tally = &p->employee->tallies[p->employee->tally_at[at]];
        const RgLimit *limit = &tally->limit;
        int64_t sum = filter->sums.at[at] + adds[c];
        filter->sums.at[at + counters] = tally->last == day ? 0 : sum;
        Range rest = filter->ranges.outlook.at[at].rest;
        if (sum + rest.high < limit->under.bound)
            heaviest = MAX(heaviest, rg_miss_cost(&limit->under, 1, p->problem->tables));
        if (sum + rest.low > limit->over.bound)
            heaviest = MAX(heaviest, rg_miss_cost(&limit->over, 1, p->problem->tables));
    }
    return heaviest;
}

static bool misses_only_relaxed(Pricer *p, CostFilter *filter, int day, int option, int64_t request)
{
    int32_t adds[rg_rules.counters];
    memset(adds, 0, sizeof adds);
    int64_t trackers = charge_of_trackers(p, filter, day, option, adds);
    int64_t tallies = charge_of_tallies(p, filter, day, adds);
    int64_t charge = MAX(request, MAX(trackers, tallies));
    if (charge <= p->discrepancy->relaxed) return true;
    if (!p->lightest_refusal || charge < p->lightest_refusal) p->lightest_refusal = charge;
    return false;
}

bool rg_passes_filter(Pricer *p, CostFilter *filter, int day, const Branch *branch)
{
    const RgDiscrepancyOptions *discrepancy = p->discrepancy;
    int choice = p->option_choice.at[option_index(p, day, branch->option)];
    int64_t request = p->employee->given.costs[day * p->problem->choices + choice];
    int64_t spent = filter->spent.at[day] + branch->charge + weigh(p, request);
    filter->spent.at[day + 1] = spent;
    if (spent / p->weight > discrepancy->threshold) return false;
    return discrepancy->relaxed >= RG_NEVER ||
           misses_only_relaxed(p, filter, day, branch->option, request);
}

void rg_filter_free(CostFilter *filter)
{
    FREE_ALL(filter->spent.at, filter->states.at, filter->sums.at);
    rg_ranges_free(&filter->ranges);
}
