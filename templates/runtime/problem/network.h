/* The stretches that a contract allows, as a network with one layer of nodes per morning.
 *
 * A node is an on-stretch or work-stretch label in progress. These labels do not depend on the
 * prices, so they are made once, and stretches that begin or end alike share their arcs. */
#ifndef RG_NETWORK_H
#define RG_NETWORK_H

#include "problem/generated.h"
#include "support/intern.h"

typedef struct {
    int64_t cost;
    int32_t option;
    int32_t gain; /* which vector of amounts it adds to the counters */
} Step;

typedef struct {
    int32_t target, step;
} Arc;

typedef struct {
    ARRAY(int32_t) first_arc; /* per node, and one more; a node's arcs are in order of target */
    ARRAY(Arc) arcs;
    ARRAY(Step) steps;
} Layer;

typedef struct {
    RgContract contract;
    const Layer **layer; /* per day; days that are alike share one */
    ARRAY(Layer *) layers;
    Interner gains;    /* each as wide as whole vectors */
    uint8_t *deferred; /* per tracker: left to the labels */
    int deferred_count;
    int32_t *root_node; /* -1 if no line starts there */
    int64_t *root_cost;
    int64_t dearest_step;
} Network;

/* What the enumeration scratches to the merging: every state's move under every option. */
typedef struct {
    int64_t cost;
    int32_t target; /* -1 if a hard rule forbids it */
    int32_t gain;
} Move;

typedef struct {
    Move *moves;
    int states, next_states, next_set;
} Moves;

enum { ALL_TRACKERS = -1 };

/* Builds the network of one tracker or of all, but for those that must be left to the labels. */
void rg_build_network(RgProblem *problem, Network *network, int only);
void rg_merge_states(Network *network, int days, const Moves *moves, const int *moves_of_day);
void rg_network_free(Network *network);

static inline int layer_nodes(const Layer *layer) { return (int)layer->first_arc.count - 1; }

static inline const int32_t *facts_of(const Network *network, int day, int option)
{
    const RgContract *contract = &network->contract;
    size_t row = (size_t)contract->kind_of_day[day] * contract->options + option;
    return contract->facts + row * rg_rules.fact_words;
}

#endif
