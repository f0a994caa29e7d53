/* Merges states with the same future, from the last day back, and drops those with none.
 *
 * Each state's least future cost is moved onto the arcs into it first, so that states whose
 * futures differ by a constant merge too. */
#include "problem/network.h"

typedef struct {
    int64_t cost; /* the part of its future cost that has been moved forward */
    int64_t node; /* -1 if no line goes on from it */
} Fate;

typedef struct {
    int64_t cost;
    int32_t target, gain;
} Future;

typedef struct {
    int fates;
    int64_t cost; /* common to all its states, and left out of their fates */
} Merged;

#define WORDS(bytes) ((bytes) / sizeof(int32_t))

static int by_target(const void *left, const void *right)
{
    const Arc *a = left, *b = right;
    return a->target != b->target ? a->target - b->target : a->step - b->step;
}

static void add_node(Network *network, Layer *layer, Interner *steps, const Future *future)
{
    size_t first = layer->arcs.count;
    for (int option = 0; option < network->contract.options; option++) {
        if (future[option].target < 0) continue;
        Step step = {future[option].cost, option, future[option].gain};
        int32_t words[WORDS(sizeof step)];
        memcpy(words, &step, sizeof step);
        int id = rg_intern(steps, words, WORDS(sizeof step));
        if ((size_t)id == layer->steps.count) PUSH(layer->steps, step);
        PUSH(layer->arcs, (Arc){future[option].target, id});
        network->dearest_step = MAX(network->dearest_step, step.cost);
    }
    qsort(layer->arcs.at + first, layer->arcs.count - first, sizeof(Arc), by_target);
    PUSH(layer->first_arc, (int32_t)layer->arcs.count);
}

static int64_t merge_layer(Network *network, const Moves *moves, const Fate *next, Fate *fates)
{
    int options = network->contract.options;
    Layer *layer = NEW(Layer, 1);
    PUSH(network->layers, layer);
    PUSH(layer->first_arc, 0);
    Interner futures = {0}, steps = {0};
    Future *future = NEW(Future, options);
    int64_t common = RG_NEVER;
    for (int state = 0; state < moves->states; state++) {
        int64_t least = RG_NEVER;
        for (int option = 0; option < options; option++) {
            Move move = moves->moves[(size_t)state * options + option];
            future[option] = (Future){0, -1, 0};
            if (move.target < 0 || next[move.target].node < 0) continue;
            Fate fate = next[move.target];
            future[option] = (Future){move.cost + fate.cost, (int32_t)fate.node, move.gain};
            least = MIN(least, future[option].cost);
        }
        fates[state] = (Fate){0, -1};
        if (least == RG_NEVER) continue;
        for (int option = 0; option < options; option++)
            if (future[option].target >= 0) future[option].cost -= least;
        int node = rg_intern(&futures, (int32_t *)future, WORDS(options * sizeof *future));
        if (node == layer_nodes(layer)) add_node(network, layer, &steps, future);
        fates[state] = (Fate){least, node};
        common = MIN(common, least);
    }
    for (int state = 0; state < moves->states; state++)
        if (fates[state].node >= 0) fates[state].cost -= common;
    free(future);
    rg_interner_free(&futures);
    rg_interner_free(&steps);
    return common == RG_NEVER ? 0 : common;
}

void rg_merge_states(Network *network, int days, const Moves *moves, const int *moves_of_day)
{
    int most = 1;
    for (int day = 0; day < days; day++) most = MAX(most, moves[moves_of_day[day]].states);
    Fate *next = NEW(Fate, most), *fates = NEW(Fate, most);
    Interner all_fates = {0}, seen = {0};
    ARRAY(Merged) merged = {0};
    Merged after = {rg_intern(&all_fates, (int32_t *)next, WORDS(sizeof *next)), 0};
    int64_t common = 0;
    network->layer = NEW(const Layer *, days);
    for (int day = days - 1; day >= 0; day--) {
        const Moves *today = &moves[moves_of_day[day]];
        int id = rg_intern(&seen, (int32_t[]){moves_of_day[day], after.fates}, 2);
        if ((size_t)id == merged.count) {
            int64_t cost = merge_layer(network, today, next, fates);
            size_t words = WORDS(today->states * sizeof *fates);
            PUSH(merged, (Merged){rg_intern(&all_fates, (int32_t *)fates, words), cost});
        }
        after = merged.at[id];
        common += after.cost;
        network->layer[day] = network->layers.at[id];
        memcpy(next, interned(&all_fates, after.fates), today->states * sizeof *next);
    }
    for (int r = 0; r < network->contract.root_count; r++) {
        Fate fate = next[network->root_node[r]];
        network->root_node[r] = (int32_t)fate.node;
        network->root_cost[r] = fate.cost + common;
    }
    FREE_ALL(next, fates, merged.at);
    rg_interner_free(&all_fates);
    rg_interner_free(&seen);
}
