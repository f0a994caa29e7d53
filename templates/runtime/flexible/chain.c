/* Gathers each layer's arcs into fans, and finds the chains among its nodes. */
#include "flexible/chain.h"

#include <math.h>

#define LINK_WORDS (sizeof(Link) / sizeof(int32_t))

static int32_t common_divisor(int32_t a, int32_t b) { return b ? common_divisor(b, a % b) : a; }

static void measure_gains(Chains *chains)
{
    const Interner *gains = &chains->network->gains;
    int count = chains->gain_count = interned_count(gains);
    chains->unit = NEW(int32_t, rg_rules.counters);
    chains->gains = NEW(int32_t, (size_t)(rg_rules.counters + 1) * count);
    for (int c = 0; c < rg_rules.counters; c++) {
        int32_t unit = is_opaque(chains->network, c);
        for (int g = 0; g < count; g++) unit = common_divisor(abs(interned(gains, g)[c]), unit);
        chains->unit[c] = unit = MAX(unit, 1);
        for (int g = 0; g < count; g++) chains->gains[c * count + g] = interned(gains, g)[c] / unit;
    }
}

/* Returns the exit for the node's steps in one group, and adds their fan if it is new. */
static Exit exit_for(Chain *chain, Interner *seen, int group, Link *links, const int64_t *costs,
                     int count)
{
    if (!count) return (Exit){-1, 0};
    int64_t least = RG_NEVER;
    for (int i = 0; i < count; i++) least = MIN(least, costs[i]);
    for (int i = 0; i < count; i++) links[i].cost = (float)(costs[i] - least);
    int32_t words[LINK_WORDS * count];
    memcpy(words, links, sizeof words);
    int fan = rg_intern(seen, words, LINK_WORDS * count);
    if ((size_t)fan == chain->fans.count) {
        PUSH(chain->fans, (Fan){group, (int32_t)chain->links.count});
        for (int i = 0; i < count; i++) PUSH(chain->links, links[i]);
    }
    return (Exit){fan, (float)least};
}

static void gather_fans(const Chains *chains, const Layer *layer, Chain *chain)
{
    int groups = chains->groups, options = chains->network->contract.options;
    int *first = NEW(int, groups + 1), *count = NEW(int, groups);
    for (int option = 0; option < options; option++) first[chains->group_of_option[option] + 1]++;
    for (int g = 0; g < groups; g++) first[g + 1] += first[g];
    Link *links = NEW(Link, options);
    int64_t *costs = NEW(int64_t, options);
    Interner seen = {0};
    chain->exits = NEW(Exit, (size_t)chain->nodes * groups);
    for (int node = 0; node < chain->nodes; node++) {
        memset(count, 0, groups * sizeof *count);
        for (int a = layer->first_arc.at[node]; a < layer->first_arc.at[node + 1]; a++) {
            Step step = layer->steps.at[layer->arcs.at[a].step];
            int group = chains->group_of_option[step.option], at = first[group] + count[group]++;
            /* The links are put in order of option, so that equal fans are written alike. */
            for (; at > first[group] && links[at - 1].option > step.option; at--) {
                links[at] = links[at - 1];
                costs[at] = costs[at - 1];
            }
            links[at] = (Link){step.option, layer->arcs.at[a].target, step.gain, 0};
            costs[at] = step.cost;
        }
        for (int g = 0; g < groups; g++)
            chain->exits[(size_t)node * groups + g] =
                exit_for(chain, &seen, g, links + first[g], costs + first[g], count[g]);
    }
    PUSH(chain->fans, (Fan){0, (int32_t)chain->links.count});
    rg_interner_free(&seen);
    FREE_ALL(first, count, links, costs);
}

/* Returns how many of the node's exits the parent can stand in for. Returns 0 if the parent has an
 * exit that the node lacks. */
static int shared_exits(const Exit *own, const Exit *parent, int groups, float *lead)
{
    int shared = 0;
    *lead = 0;
    for (int g = groups - 1; g > 0; g--) {
        if (parent[g].fan < 0) continue;
        if (parent[g].fan != own[g].fan) return 0;
        *lead = MAX(*lead, own[g].cost - parent[g].cost);
    }
    for (int g = 1; g < groups; g++)
        shared += parent[g].fan >= 0 && own[g].cost == parent[g].cost + *lead;
    return shared;
}

typedef struct {
    int node, exits;
    float cost;
} Size;

/* A parent has fewer exits than its child, or dearer ones. */
static int parents_first(const void *left, const void *right)
{
    const Size *a = left, *b = right;
    if (a->exits != b->exits) return a->exits - b->exits;
    return a->cost != b->cost ? (a->cost < b->cost ? 1 : -1) : a->node - b->node;
}

static void find_rungs(Chain *chain, int groups)
{
    Size *sizes = NEW(Size, chain->nodes);
    for (int node = 0; node < chain->nodes; node++) {
        sizes[node].node = node;
        for (int g = 1; g < groups; g++) {
            sizes[node].exits += chain->exits[(size_t)node * groups + g].fan >= 0;
            sizes[node].cost += chain->exits[(size_t)node * groups + g].cost;
        }
    }
    qsort(sizes, chain->nodes, sizeof *sizes, parents_first);
    chain->rungs = NEW(Rung, chain->nodes + 1);
    for (int r = 0; r < chain->nodes; r++) {
        Rung rung = {sizes[r].node, -1, (int32_t)chain->own_exits.count, 0};
        const Exit *own = chain->exits + (size_t)rung.node * groups, *parent = NULL;
        for (int other = r - 1, most = 0; other >= 0 && sizes[other].exits > most; other--) {
            const Exit *theirs = chain->exits + (size_t)sizes[other].node * groups;
            float lead;
            int shared = shared_exits(own, theirs, groups, &lead);
            if (shared <= most) continue;
            most = shared;
            parent = theirs;
            rung.parent = other;
            rung.lead = lead;
        }
        for (int g = 1; g < groups; g++) {
            bool is_shared =
                parent && parent[g].fan >= 0 && own[g].cost == parent[g].cost + rung.lead;
            if (own[g].fan >= 0 && !is_shared) PUSH(chain->own_exits, own[g]);
        }
        chain->rungs[r] = rung;
    }
    chain->rungs[chain->nodes].first_exit = (int32_t)chain->own_exits.count;
    free(sizes);
}

static void measure_layer(const Chains *chains, const Layer *layer, Chain *chain)
{
    chain->gains = NEW(Range, rg_rules.counters);
    for (int c = 0; c < rg_rules.counters && layer->steps.count; c++) {
        Range range = {FAR, -FAR};
        for (size_t s = 0; s < layer->steps.count; s++) {
            int32_t gain = gains_of(chains, c)[layer->steps.at[s].gain];
            range = (Range){MIN(range.low, gain), MAX(range.high, gain)};
        }
        chain->gains[c] = range;
    }
}

void rg_build_chains(Chains *chains, const RgProblem *problem, const Network *network,
                     const int32_t *group_of_choice)
{
    *chains = (Chains){.network = network,
                       .group_of_option = NEW(int32_t, network->contract.options),
                       .day = NEW(const Chain *, problem->days),
                       .chains = NEW(Chain, network->layers.count),
                       .chain_count = network->layers.count};
    for (int choice = problem->choices - 1; choice >= 0; choice--) {
        int option = network->contract.option_of_choice[choice];
        chains->group_of_option[option] = group_of_choice[choice];
        chains->groups = MAX(chains->groups, group_of_choice[choice] + 1);
    }
    measure_gains(chains);
    for (size_t i = 0; i < network->layers.count; i++) {
        const Layer *layer = network->layers.at[i];
        Chain *chain = &chains->chains[i];
        chain->nodes = layer_nodes(layer);
        gather_fans(chains, layer, chain);
        find_rungs(chain, chains->groups);
        measure_layer(chains, layer, chain);
        for (int day = 0; day < problem->days; day++)
            if (network->layer[day] == layer) chains->day[day] = chain;
    }
}

void rg_chains_free(Chains *chains)
{
    for (Chain *chain = chains->chains; chain < chains->chains + chains->chain_count; chain++)
        FREE_ALL(chain->links.at, chain->fans.at, chain->exits, chain->rungs, chain->own_exits.at,
                 chain->gains);
    FREE_ALL(chains->group_of_option, chains->unit, chains->gains, chains->day, chains->chains);
}
