/* Runs the generated on-stretch and work-stretch labellers forward, hashing equal labels. */
#include "problem/problem.h"
#include "support/simd.h"

typedef struct {
    RgProblem *problem;
    Network *network;
    uint8_t *active;
    bool is_alone;               /* one tracker is played without the others */
    Interner states, sets, seen; /* seen: (set of states, kind of day), numbered like `moves` */
    ARRAY(Moves) moves;
    ARRAY(int32_t) set, place;
    size_t total_moves;
} Enumeration;

#define MOST_MOVES ((size_t)1 << 24)

static int by_value(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

static void meet(Enumeration *e, int state)
{
    while (e->place.count <= (size_t)state) PUSH(e->place, -1);
    if (e->place.at[state] < 0) PUSH(e->set, state);
    e->place.at[state] = 0;
}

/* Numbers the set of states that were met. It is sorted, so that like days reach the same set. */
static int close_set(Enumeration *e)
{
    qsort(e->set.at, e->set.count, sizeof *e->set.at, by_value);
    for (size_t i = 0; i < e->set.count; i++) e->place.at[e->set.at[i]] = (int32_t)i;
    return rg_intern(&e->sets, e->set.at, e->set.count);
}

static void open_set(Enumeration *e)
{
    for (size_t i = 0; i < e->set.count; i++) e->place.at[e->set.at[i]] = -1;
    RESIZE(e->set, 0);
}

static Moves extend(Enumeration *e, int set, int day)
{
    int options = e->network->contract.options, width = whole_vectors(rg_rules.counters);
    Moves out = {.states = (int)interned_length(&e->sets, set)};
    size_t count = (size_t)out.states * options;
    out.moves = NEW(Move, count);
    e->total_moves += count;
    int32_t state[rg_rules.state_words], adds[width];
    open_set(e);
    for (size_t i = 0; i < count; i++) {
        memcpy(state, interned(&e->states, interned(&e->sets, set)[i / options]), sizeof state);
        memset(adds, 0, sizeof adds);
        RgVerdict verdict = {0};
        rg_step_some(facts_of(e->network, day, (int)(i % options)), e->active, e->problem->tables,
                     state, adds, &verdict);
        out.moves[i].target = -1;
        /* Alone, a tracker also meets the lines that other rules forbid, where a fault is no error.
         */
        if (e->is_alone && (verdict.fault || verdict.cost >= RG_DEAREST)) continue;
        if (!rg_accept(e->problem, &verdict)) continue;
        if (day == e->problem->days - 1) memset(state, 0, sizeof state);
        int target = rg_intern(&e->states, state, rg_rules.state_words);
        out.moves[i] = (Move){verdict.cost, target, rg_intern(&e->network->gains, adds, width)};
        meet(e, target);
    }
    out.next_set = close_set(e);
    out.next_states = (int)e->set.count;
    for (size_t i = 0; i < count; i++)
        if (out.moves[i].target >= 0) out.moves[i].target = e->place.at[out.moves[i].target];
    return out;
}

static int root_set(Enumeration *e)
{
    const RgContract *contract = &e->network->contract;
    int32_t state[rg_rules.state_words];
    for (int r = 0; r < contract->root_count; r++) {
        for (int w = 0; w < rg_rules.state_words; w++)
            state[w] = e->active[rg_rules.word_tracker[w]]
                           ? contract->roots[r * rg_rules.state_words + w]
                           : 0;
        /* The first states are numbered in order of sight, so a number is also a place. */
        e->network->root_node[r] = rg_intern(&e->states, state, rg_rules.state_words);
        meet(e, e->network->root_node[r]);
    }
    return close_set(e);
}

/* The tracker whose words take the most values in the set, or -1 if none varies. */
static int busiest_tracker(const Enumeration *e, int set)
{
    int busiest = -1, most = 1;
    int32_t words[rg_rules.state_words];
    for (int t = 1; t < rg_rules.trackers; t++) {
        int own[rg_rules.state_words], count = 0;
        for (int w = 0; e->active[t] && w < rg_rules.state_words; w++)
            if (rg_rules.word_tracker[w] == t) own[count++] = w;
        Interner values = {0};
        for (size_t i = 0; count && i < interned_length(&e->sets, set); i++) {
            const int32_t *state = interned(&e->states, interned(&e->sets, set)[i]);
            for (int w = 0; w < count; w++) words[w] = state[own[w]];
            rg_intern(&values, words, count);
        }
        if (interned_count(&values) > most) {
            most = interned_count(&values);
            busiest = t;
        }
        rg_interner_free(&values);
    }
    return busiest;
}

/* Returns a tracker that must be left to the labels, or -1 when built or stopped. */
static int try_network(Enumeration *e)
{
    const RgContract *contract = &e->network->contract;
    int days = e->problem->days, moves_of_day[days], set = root_set(e);
    for (int day = 0; day < days; day++) {
        if (stopped(e->problem)) return -1;
        size_t states = interned_length(&e->sets, set);
        if ((day && states > (size_t)contract->most_states) ||
            e->total_moves + states * contract->options > MOST_MOVES) {
            int tracker = busiest_tracker(e, set);
            if (tracker >= 0) return tracker;
        }
        int32_t key[] = {set, contract->kind_of_day[day], day == days - 1};
        moves_of_day[day] = rg_intern(&e->seen, key, 3);
        if ((size_t)moves_of_day[day] == e->moves.count) {
            Moves moves = extend(e, set, day);
            PUSH(e->moves, moves);
        }
        set = e->moves.at[moves_of_day[day]].next_set;
    }
    rg_merge_states(e->network, days, e->moves.at, moves_of_day);
    return -1;
}

void rg_build_network(RgProblem *problem, Network *network, int only)
{
    network->deferred = NEW(uint8_t, rg_rules.trackers);
    network->root_node = NEW(int32_t, network->contract.root_count);
    network->root_cost = NEW(int64_t, network->contract.root_count);
    uint8_t active[rg_rules.trackers];
    for (int t = 0; t < rg_rules.trackers; t++) active[t] = only == ALL_TRACKERS || t == only;
    for (;;) {
        Enumeration e = {.problem = problem,
                         .network = network,
                         .active = active,
                         .is_alone = only != ALL_TRACKERS};
        int tracker = try_network(&e);
        for (size_t i = 0; i < e.moves.count; i++) free(e.moves.at[i].moves);
        FREE_ALL(e.moves.at, e.set.at, e.place.at);
        rg_interner_free(&e.states);
        rg_interner_free(&e.sets);
        rg_interner_free(&e.seen);
        if (tracker < 0) return;
        rg_interner_free(&network->gains);
        active[tracker] = 0;
        network->deferred[tracker] = 1;
        network->deferred_count++;
    }
}

void rg_network_free(Network *network)
{
    for (size_t i = 0; i < network->layers.count; i++) {
        Layer *layer = network->layers.at[i];
        FREE_ALL(layer->first_arc.at, layer->arcs.at, layer->steps.at, layer);
    }
    FREE_ALL(network->layers.at, network->layer, network->deferred, network->root_node,
             network->root_cost);
    rg_interner_free(&network->gains);
    free(network);
}
