/* The roster-line labeller. It carries what the network and the table leave out, ranks and cuts
 * labels by cost plus completion bound, and keeps at most a beam of them a day.
 *
 * The least estimate that the beam drops is remembered, so the result has a valid bound. */
#include "dominance.h"
#include "pricer.h"
#include "rules.h"

#define MOST_RIVALS 48 /* dominance looks this far down a bucket, best first */

const Rules rg_rules = {RG_STATE_WORDS, RG_FACT_WORDS, RG_TRACKERS, RG_COUNTERS,
                        rg_word_tracker, rg_counter_tracker, rg_counter_grows};

void rg_step_some(const int32_t *today, const uint8_t *active, const int32_t *tables,
                  int32_t *state, int32_t *adds, RgVerdict *verdict)
{
    rg_advance((const Today *)today, active, tables, (State *)state, adds, verdict);
}

void rg_step(const int32_t *today, const int32_t *tables, int32_t *state, int32_t *adds,
             RgVerdict *verdict)
{
    uint8_t active[RG_TRACKERS];
    memset(active, 1, sizeof active);
    rg_step_some(today, active, tables, state, adds, verdict);
}

typedef struct {
    int64_t cost;
    int64_t guide; /* the cost, with the open sums at their multipliers */
    int32_t node, row, lane;
    int32_t trail, next_in_bucket;
    int32_t sums[RG_COUNTERS]; /* of the carried counters, packed */
    union {
        State state;
        int32_t words[RG_STATE_WORDS];
    };
} Label;

typedef struct {
    int64_t estimate;
    int32_t parent, bundle, step;
} Candidate;

typedef struct {
    int32_t before;
    int16_t choice;
} Trail;

struct Labels {
    ARRAY(Label) today, tomorrow;
    ARRAY(Candidate) candidates;
    ARRAY(Trail) trails;
    ARRAY(int32_t) buckets;
    int64_t threshold; /* estimates from here up are of no use, or out of the beam */
    int64_t dropped;   /* no label that the beam dropped had a lower estimate */
};

/* What a relaxed tally is sure to cost beyond what the table reckons with. */
static inline int64_t slack(const Pricer *p, Carried carried, int64_t sum)
{
    const RgLimit *limit = &p->worker->tallies[carried.tally].limit;
    const Relaxed *relaxed = &p->relaxed.at[carried.tally];
    int64_t low = sum + carried.rest.low, high = sum + carried.rest.high;
    if (!relaxed->multiplier) {
        int64_t cost = rg_under(limit, high, p->problem->tables) + rg_over(limit, low, p->problem->tables);
        return weigh(p, cost);
    }
    int64_t total = CLAMP(relaxed->best, low, high);
    if (total == relaxed->best) return 0;
    int64_t cost = rg_penalty(limit, total, p->problem->tables);
    if (cost >= RG_NEVER) return RG_NEVER;
    return MAX(0, cost * p->weight - relaxed->multiplier * total - relaxed->floor);
}

/* Makes the label after one step. Returns what the table does not know of its cost. */
static int64_t extend(Pricer *p, int day, const Label *from, const Bundle *bundle, const Step *step,
                      Label *to)
{
    const Layout *layout = p->layout;
    const Network *network = p->worker->network;
    const LayoutDay *today = &layout->days.at[day];
    const int32_t *gain = interned(&network->gains, step->gain);
    int32_t adds[RG_COUNTERS];
    int64_t unseen = 0;
    if (network->deferred_count) {
        RgVerdict verdict = {0};
        to->state = from->state;
        gain = memcpy(adds, gain, sizeof adds);
        rg_advance((const Today *)facts_of(network, day, step->option), network->deferred,
                   p->problem->tables, &to->state, adds, &verdict);
        if (!rg_accept(p->problem, &verdict)) return RG_NEVER;
        unseen = verdict.cost * p->weight;
    }
    Turn turn = layout->turns.at[today->first_turn + bundle->first_turn + from->row];
    to->node = bundle->target, to->row = turn.row, to->lane = from->lane + bundle->shift;
    int64_t cost = step->cost + turn.cost, priced = 0;
    if (today->closes) cost += layout->closing.at[today->first_closing + to->lane], to->lane = 0;
    const Carried *carried = layout->carried.at + day * layout->counters.count;
    to->cost = from->cost + unseen + p->option_price.at[day * network->contract.options + step->option];
    for (size_t i = 0; i < layout->counters.count; i++) {
        to->sums[i] = 0;
        if (carried[i].tally < 0) continue;
        int64_t sum = (int64_t)from->sums[i] + gain[layout->counters.at[i]];
        if (llabs(sum) >= FAR) return rg_raise(p->problem, RG_OVERFLOW, -1), RG_NEVER;
        if ((unseen += slack(p, carried[i], sum)) >= RG_NEVER) return RG_NEVER;
        const RgTally *tally = &p->worker->tallies[carried[i].tally];
        if (tally->last == day) cost += rg_penalty(&tally->limit, sum, p->problem->tables);
        else to->sums[i] = (int32_t)sum, priced += sum * p->relaxed.at[carried[i].tally].multiplier;
    }
    to->cost += cost * p->weight;
    to->guide = to->cost + priced;
    return unseen;
}

/* Moves the `keep` best candidates to the front, and the next best just behind them. */
static void select_best(Candidate *at, int count, int keep)
{
    for (int low = 0, high = count - 1; low < high;) {
        int64_t pivot = at[low + (high - low) / 2].estimate;
        int i = low, j = high;
        while (i <= j) {
            while (at[i].estimate < pivot) i++;
            while (at[j].estimate > pivot) j--;
            if (i > j) break;
            Candidate swapped = at[i];
            at[i++] = at[j], at[j--] = swapped;
        }
        if (keep <= j) high = j;
        else if (keep >= i) low = i;
        else return;
    }
}

static void propose(Pricer *p, int day, int parent, int keep)
{
    struct Labels *l = p->labels;
    const Layout *layout = p->layout;
    const LayoutDay *today = &layout->days.at[day];
    const Label *from = &l->today.at[parent];
    const int32_t *first_bundle = layout->first_bundle.at + today->first_node + from->node;
    for (int b = first_bundle[0]; b < first_bundle[1]; b++) {
        const Bundle *bundle = &layout->bundles.at[b];
        PricedTurn turn = p->turns.at[today->first_turn + bundle->first_turn + from->row];
        size_t cell = cell_index(&today->evening, bundle->target, 0, from->lane + bundle->shift);
        uint32_t to_go = turn.cost + p->table.at[cell + turn.offset];
        int64_t reckoned = from->guide + p->base.at[day] + to_go;
        if (to_go >= NO_PATH || reckoned + p->bundle_price.at[b] >= l->threshold) continue;
        for (int i = bundle->first_pick; i < bundle[1].first_pick; i++) {
            int s = today->first_step + layout->picks.at[i];
            int64_t estimate = reckoned + p->step_guide.at[s];
            if (p->step_guide.at[s] >= RG_NEVER || estimate >= l->threshold) continue;
            Label next;
            int64_t unseen = extend(p, day, from, bundle, &layout->steps.at[s], &next);
            p->counts.work += 20 + 5 * (int64_t)layout->counters.count;
            if (unseen >= RG_NEVER || (estimate += unseen) >= l->threshold) continue;
            if (p->least.count) {
                int64_t *least = p->least.at + day * p->worker->network->contract.options;
                least[layout->steps.at[s].option] = MIN(least[layout->steps.at[s].option], estimate);
            }
            PUSH(l->candidates, (Candidate){estimate, parent, b, s});
            if (l->candidates.count < 2 * (size_t)keep) continue;
            select_best(l->candidates.at, 2 * keep, keep);
            l->threshold = l->candidates.at[keep].estimate;
            l->dropped = MIN(l->dropped, l->threshold);
            l->candidates.count = keep;
        }
    }
}

/* By how much `a` may end dearer than `b`; RG_NEVER if it may fail where `b` does not. */
static int64_t disadvantage(const Pricer *p, int day, const Label *a, const Label *b, int64_t most)
{
    const Layout *layout = p->layout;
    const Network *network = p->worker->network;
    int64_t extra = a->cost - b->cost;
    if (extra > most || a->node != b->node || a->row != b->row || a->lane != b->lane) return RG_NEVER;
    for (int w = 0; network->deferred_count && w < RG_STATE_WORDS; w++)
        if (!word_is_no_worse(network->contract.directions[w], a->words[w], b->words[w])) return RG_NEVER;
    const Carried *carried = layout->carried.at + day * layout->counters.count;
    for (size_t i = 0; i < layout->counters.count && extra <= most; i++)
        if (a->sums[i] != b->sums[i])
            extra += weigh(p, handicap(&p->worker->tallies[carried[i].tally].limit, a->sums[i],
                                       b->sums[i], carried[i].rest, p->problem->tables));
    return extra;
}

/* Labels that can dominate one another agree on all of this, and so share a bucket. */
static uint64_t equal_part(const Network *network, const Label *label)
{
    uint64_t hash = mix(mix(mix(0, label->node), label->row), label->lane);
    for (int w = 0; network->deferred_count && w < RG_STATE_WORDS; w++)
        if (network->contract.directions[w] == RG_EQUAL) hash = mix(hash, label->words[w]);
    return hash;
}

static void admit(Pricer *p, int day, const Candidate *candidate, int64_t tolerance)
{
    struct Labels *l = p->labels;
    const Step *step = &p->layout->steps.at[candidate->step];
    const Label *parent = &l->today.at[candidate->parent];
    RESERVE(l->tomorrow, l->tomorrow.count + 1);
    Label *label = &l->tomorrow.at[l->tomorrow.count];
    extend(p, day, parent, &p->layout->bundles.at[candidate->bundle], step, label);
    int32_t *link = &l->buckets.at[equal_part(p->worker->network, label) & (l->buckets.count - 1)];
    int rivals = 0;
    for (; *link >= 0 && rivals < MOST_RIVALS; link = &l->tomorrow.at[*link].next_in_bucket) {
        rivals++;
        p->counts.work += 15;
        int64_t extra = disadvantage(p, day, &l->tomorrow.at[*link], label, tolerance);
        if (extra > tolerance) continue;
        if (extra > 0) l->dropped = MIN(l->dropped, candidate->estimate);
        return;
    }
    if (*link < 0) *link = (int32_t)l->tomorrow.count;
    label->next_in_bucket = -1;
    label->trail = (int32_t)l->trails.count;
    int at = day * p->worker->network->contract.options + step->option;
    PUSH(l->trails, (Trail){parent->trail, p->option_choice.at[at]});
    l->tomorrow.count++;
}

static void sift_down(Candidate *heap, size_t count, size_t i)
{
    Candidate moved = heap[i];
    for (size_t child; (child = 2 * i + 1) < count; i = child) {
        child += child + 1 < count && heap[child + 1].estimate < heap[child].estimate;
        if (heap[child].estimate >= moved.estimate) break;
        heap[i] = heap[child];
    }
    heap[i] = moved;
}

static void label_day(Pricer *p, int day, int beam, int64_t tolerance)
{
    struct Labels *l = p->labels;
    RESIZE(l->candidates, 0);
    l->tomorrow.count = 0;
    /* Many candidates turn out to be dominated, so more than a beam of them are kept. */
    for (size_t i = 0; i < l->today.count; i++) propose(p, day, (int)i, 3 * beam);
    Candidate *heap = l->candidates.at;
    size_t count = l->candidates.count, buckets = 8;
    while (buckets < 2 * MIN(count, (size_t)beam)) buckets *= 2;
    RESET(l->buckets, buckets, 0xff);
    for (size_t i = count / 2; i-- > 0;) sift_down(heap, count, i);
    while (count && l->tomorrow.count < (size_t)beam) {
        admit(p, day, &heap[0], tolerance);
        heap[0] = heap[--count];
        sift_down(heap, count, 0);
        p->counts.work += 80;
    }
    if (count) l->dropped = MIN(l->dropped, heap[0].estimate);
    p->counts.labels += (int64_t)l->tomorrow.count;
    __typeof__(l->today) done = l->today;
    l->today = l->tomorrow, l->tomorrow = done;
}

int64_t rg_label(Pricer *p, int beam, int64_t tolerance, Quote *quote)
{
    if (!p->labels) p->labels = NEW(struct Labels, 1);
    struct Labels *l = p->labels;
    Label first = {.trail = -1};
    first.cost = first.guide = weigh(p, p->layout->fixed_cost);
    memcpy(first.words, p->worker->network->contract.roots + p->worker->given.root * RG_STATE_WORDS,
           sizeof first.words);
    l->today.count = l->trails.count = 0;
    PUSH(l->today, first);
    l->dropped = RG_NEVER;
    for (int day = 0; day < p->problem->days && l->today.count; day++) {
        if (stopped(p->problem)) l->dropped = quote->bound, l->today.count = 0;
        l->threshold = quote->value;
        label_day(p, day, beam, tolerance);
    }
    for (size_t i = 0; i < l->today.count; i++) {
        if (l->today.at[i].cost >= quote->value) continue;
        quote->value = l->today.at[i].cost;
        quote->found = true;
        int trail = l->today.at[i].trail;
        for (int day = p->problem->days - 1; day >= 0; day--, trail = l->trails.at[trail].before)
            p->line[day] = l->trails.at[trail].choice;
    }
    quote->bound = MAX(quote->bound, MIN(quote->value, l->dropped));
    return l->dropped;
}

void rg_labels_free(struct Labels *l)
{
    if (!l) return;
    free(l->today.at), free(l->tomorrow.at), free(l->candidates.at);
    free(l->trails.at), free(l->buckets.at), free(l);
}
