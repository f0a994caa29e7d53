/* A roster-line label: the start of a line, with all that the network and the table leave out.
 *
 * Its size depends on the spec. Files that are compiled once reach it through extension.h. */
#ifndef RG_LABEL_H
#define RG_LABEL_H

#include "pricing/dominance.h"
#include "pricing/extension.h"
#include "rules.h"

struct Label {
    int64_t cost;
    int64_t guide; /* the cost, with the open sums at their multipliers */
    int32_t node, row, lane;
    int32_t trail, next_in_bucket;
    int32_t sums[RG_COUNTERS]; /* of the carried counters, packed */
    union {
        State state;
        int32_t words[RG_STATE_WORDS];
    };
};

/* Makes the label after one step. Returns what the table does not know of its cost. */
int64_t rg_extend(Pricer *pricer, int day, const Label *from, const Bundle *bundle,
                  const Step *step, Label *to);

static inline int64_t extension_work(const Pricer *p)
{
    return 20 + 5 * (int64_t)p->layout->counters.count;
}

/* The table's bound on the lines that go on by bundle `b`, less the price of its step. */
static inline int64_t reckon(const Pricer *p, int day, const Label *from, int b)
{
    const LayoutDay *today = &p->layout->days.at[day];
    const Bundle *bundle = &p->layout->bundles.at[b];
    PricedTurn turn = p->turns.at[today->first_turn + bundle->first_turn + from->row];
    size_t cell = cell_index(&today->evening, bundle->target, 0, from->lane + bundle->shift);
    uint32_t to_go = turn.cost + p->table.at[cell + turn.offset];
    return to_go < NO_PATH ? from->guide + p->base.at[day] + to_go : RG_NEVER;
}

/* Returns by how much `a` may end dearer than `b`, or RG_NEVER if it may fail where `b` does not.
 */
static inline int64_t disadvantage(const Pricer *p, int day, const Label *a, const Label *b,
                                   int64_t most)
{
    const Layout *layout = p->layout;
    const Network *network = p->employee->network;
    int64_t extra = a->cost - b->cost;
    if (extra > most || a->node != b->node || a->row != b->row || a->lane != b->lane)
        return RG_NEVER;
    for (int w = 0; network->deferred_count && w < RG_STATE_WORDS; w++)
        if (!word_is_no_worse(network->contract.directions[w], a->words[w], b->words[w]))
            return RG_NEVER;
    const Carried *carried = layout->carried.at + day * layout->counters.count;
    for (size_t i = 0; i < layout->counters.count && extra <= most; i++) {
        if (a->sums[i] == b->sums[i]) continue;
        const RgLimit *limit = &p->employee->tallies[carried[i].tally].limit;
        Range rest = carried[i].rest;
        extra += weigh(p, handicap(limit, a->sums[i], b->sums[i], rest, p->problem->tables));
    }
    return extra;
}

/* Labels that can dominate one another agree on all of this, and so share a bucket. */
static inline uint64_t equal_part(const Network *network, const Label *label)
{
    uint64_t hash = mix(mix(mix(0, label->node), label->row), label->lane);
    for (int w = 0; network->deferred_count && w < RG_STATE_WORDS; w++)
        if (network->contract.directions[w] == RG_EQUAL) hash = mix(hash, label->words[w]);
    return hash;
}

#endif
