/* A network in the form that suits hundreds of choices a day.
 *
 * A *fan* holds a node's arcs for the shifts with one start. Many nodes share it, because what
 * follows a shift seldom depends on when the one before it ended. Someone who ended earlier may
 * take every fan that a later end allows, and a few more. So the nodes form chains, and the cost to
 * go is a running minimum along them, in place of an arc for each pair of shifts. */
#ifndef RG_CHAIN_H
#define RG_CHAIN_H

#include "pricing/propagation.h"

typedef struct {
    int32_t option, target, gain;
    float cost;
} Link;

typedef struct {
    int32_t group;      /* of choices with one start; group 0 is the day off */
    int32_t first_link; /* its links end where the next fan's begin */
} Fan;

typedef struct {
    int32_t fan; /* -1 if the node has no arc in the group */
    float cost;  /* paid on top of each link's */
} Exit;

/* A node may work all that its parent may, for `lead` more, and its own exits besides. */
typedef struct {
    int32_t node, parent, first_exit; /* the parent is an earlier rung, or -1 */
    float lead;
} Rung;

typedef struct {
    int nodes;
    ARRAY(Link) links;
    ARRAY(Fan) fans; /* and one more */
    Exit *exits;     /* per node and group */
    Rung *rungs;     /* per node, and one more */
    ARRAY(Exit) own_exits;
    Range *gains; /* per counter, in its units */
} Chain;

typedef struct {
    const Network *network;
    int groups, gain_count;
    int32_t *group_of_option;
    int32_t *unit;     /* per counter: divides every gain */
    int32_t *gains;    /* per counter and gain, in its units; a last counter never gains */
    const Chain **day; /* days that share a layer share a chain */
    Chain *chains;
    size_t chain_count;
} Chains;

void rg_build_chains(Chains *chains, const RgProblem *problem, const Network *network,
                     const int32_t *group_of_choice);
void rg_chains_free(Chains *chains);

static inline const int32_t *gains_of(const Chains *chains, int counter)
{
    return chains->gains + (size_t)(counter < 0 ? rg_rules.counters : counter) * chains->gain_count;
}

#endif
