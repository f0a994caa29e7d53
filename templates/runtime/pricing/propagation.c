/* Domains go forward from the first morning and bounds back from the last, for all counters at
 * once. An arc goes when the sums before and after it cannot meet a hard limit. */
#include "pricing/propagation.h"

#include "support/simd.h"

/* Per-counter vectors for one day. The masks are all ones or all zeros. */
typedef struct {
    int32_t *low, *high; /* the hard limits */
    int32_t *counts;     /* a tally is open */
    int32_t *goes_on;    /* and stays open tomorrow */
    int32_t *grows;
} Terms;

static void read_terms(const Employee *employee, int day, int width, Terms terms)
{
    for (int c = 0; c < width; c++) {
        int t = c < rg_rules.counters ? employee->tally_at[day * rg_rules.counters + c] : -1;
        bool counts = t >= 0 && !is_opaque(employee->network, c);
        Range hard = counts ? hard_range(&employee->tallies[t].limit) : (Range){-FAR, FAR};
        terms.low[c] = hard.low;
        terms.high[c] = hard.high;
        terms.counts[c] = -counts;
        terms.goes_on[c] = -(counts && employee->tallies[t].last > day);
        terms.grows[c] = -(counts && rg_rules.counter_grows[c]);
    }
}

static void empty_ranges(int32_t *ranges, int count, int width)
{
    for (int i = 0; i < count; i++, ranges += 2 * width)
        for (int c = 0; c < width; c += LANES) {
            INTS(ranges + c) = (Ints){0} + FAR;
            INTS(ranges + width + c) = (Ints){0} - FAR;
        }
}

/* A node's ranges are `width` lows and then `width` highs. These are the evening's sums. */
static inline void widen(int32_t *into, const int32_t *from, const int32_t *keep,
                         const int32_t *gain, const int32_t *counts, int width)
{
    for (int c = 0; c < width; c += LANES) {
        Ints add = INTS(gain + c) & INTS(counts + c), kept = INTS(keep + c);
        INTS(into + c) = INTS_MIN(INTS(into + c), (INTS(from + c) & kept) + add);
        INTS(into + width + c) =
            INTS_MAX(INTS(into + width + c), (INTS(from + width + c) & kept) + add);
    }
}

static void forward(const Employee *employee, int day, int width, Terms terms, const int32_t *kept,
                    Ranges *r)
{
    const Network *network = employee->network;
    const Layer *layer = network->layer[day];
    const uint8_t *allowed = r->allowed.at + day * network->contract.options;
    int here = r->first_node.at[day], there = r->first_node.at[day + 1];
    empty_ranges(r->sums.at + (size_t)there * 2 * width, r->first_node.at[day + 2] - there, width);
    for (int node = 0; node < layer_nodes(layer); node++) {
        if (!r->live_node.at[here + node]) continue;
        const int32_t *from = r->sums.at + (size_t)(here + node) * 2 * width;
        for (int a = layer->first_arc.at[node]; a < layer->first_arc.at[node + 1]; a++) {
            const Step *step = &layer->steps.at[layer->arcs.at[a].step];
            if (!allowed[step->option]) continue;
            const int32_t *gain = network->gains.words.at + (size_t)step->gain * width;
            Ints over = {0};
            for (int c = 0; c < width; c += LANES)
                over |=
                    ((INTS(from + c) & INTS(kept + c)) + (INTS(gain + c) & INTS(terms.counts + c)) >
                     INTS(terms.high + c)) &
                    INTS(terms.grows + c);
            if (any_lane(&over)) continue;
            int target = there + layer->arcs.at[a].target;
            r->live_node.at[target] = r->live_arc.at[r->first_arc.at[day] + a] = 1;
            widen(r->sums.at + (size_t)target * 2 * width, from, kept, gain, terms.counts, width);
        }
    }
}

static void note_outlook(const Employee *employee, int day, int width, Terms terms, Ranges *r)
{
    const Network *network = employee->network;
    const Layer *layer = network->layer[day];
    int32_t sum[2 * width], rest[2 * width], gain[2 * width], zero[2 * width];
    empty_ranges(sum, 1, width);
    empty_ranges(rest, 1, width);
    empty_ranges(gain, 1, width);
    memset(zero, 0, sizeof zero);
    for (int node = r->first_node.at[day + 1]; node < r->first_node.at[day + 2]; node++) {
        if (!r->live_node.at[node]) continue;
        widen(sum, r->sums.at + (size_t)node * 2 * width, terms.counts, zero, zero, width);
        widen(rest, r->rests.at + (size_t)node * 2 * width, terms.goes_on, zero, zero, width);
    }
    for (size_t s = 0; s < layer->steps.count; s++) {
        if (!r->used_step.at[s]) continue;
        r->used_gain.at[layer->steps.at[s].gain] = 1;
        widen(gain, zero, zero, interned(&network->gains, layer->steps.at[s].gain), terms.counts,
              width);
    }
    for (int c = 0; c < rg_rules.counters; c++) {
        Outlook *outlook = &r->outlook.at[day * rg_rules.counters + c];
        *outlook = (Outlook){
            {sum[c], sum[width + c]}, {rest[c], rest[width + c]}, {gain[c], gain[width + c]}};
        if (!is_opaque(network, c)) continue;
        int t = employee->tally_at[day * rg_rules.counters + c];
        outlook->sum = (Range){rg_rules.counter_grows[c] ? 0 : -FAR, FAR};
        if (t >= 0 && employee->tallies[t].last > day) outlook->rest = outlook->sum;
    }
}

static void backward(const Employee *employee, int day, int width, Terms terms, const int32_t *kept,
                     Ranges *r)
{
    const Network *network = employee->network;
    const Layer *layer = network->layer[day];
    int here = r->first_node.at[day], there = r->first_node.at[day + 1];
    RESET(r->used_step, layer->steps.count, 0);
    for (int node = 0; node < layer_nodes(layer); node++) {
        if (!r->live_node.at[here + node]) continue;
        const int32_t *sum = r->sums.at + (size_t)(here + node) * 2 * width;
        int32_t *into = r->rests.at + (size_t)(here + node) * 2 * width;
        empty_ranges(into, 1, width);
        r->live_node.at[here + node] = 0;
        for (int a = layer->first_arc.at[node]; a < layer->first_arc.at[node + 1]; a++) {
            uint8_t *live = &r->live_arc.at[r->first_arc.at[day] + a];
            Arc arc = layer->arcs.at[a];
            if (!*live || !(*live = r->live_node.at[there + arc.target])) continue;
            const int32_t *rest = r->rests.at + (size_t)(there + arc.target) * 2 * width;
            const int32_t *gain =
                network->gains.words.at + (size_t)layer->steps.at[arc.step].gain * width;
            Ints outside = {0};
            for (int c = 0; c < width; c += LANES) {
                Ints add = INTS(gain + c) & INTS(terms.counts + c);
                Ints before = INTS(kept + c), after = INTS(terms.goes_on + c);
                outside |= (INTS(sum + c) & before) + add + (INTS(rest + c) & after) >
                           INTS(terms.high + c);
                outside |=
                    (INTS(sum + width + c) & before) + add + (INTS(rest + width + c) & after) <
                    INTS(terms.low + c);
            }
            if (!(*live = !any_lane(&outside))) continue;
            r->live_node.at[here + node] = r->used_step.at[arc.step] = 1;
            r->arcs.at[day]++;
            widen(into, rest, terms.goes_on, gain, terms.counts, width);
        }
    }
    note_outlook(employee, day, width, terms, r);
}

static void prepare(const RgProblem *problem, const Employee *employee, const uint8_t *mask,
                    int width, Ranges *r)
{
    const Network *network = employee->network;
    int days = problem->days, options = network->contract.options;
    RESET(r->first_node, days + 2, 0);
    RESET(r->first_arc, days + 1, 0);
    RESET(r->allowed, days * options, 0);
    RESET(r->arcs, days, 0);
    for (int day = 0; day < days; day++) {
        const Layer *layer = network->layer[day];
        r->first_node.at[day + 1] = r->first_node.at[day] + layer_nodes(layer);
        r->first_arc.at[day + 1] = r->first_arc.at[day] + (int32_t)layer->arcs.count;
        for (int choice = 0; choice < problem->choices; choice++)
            r->allowed.at[day * options + network->contract.option_of_choice[choice]] |=
                mask[day * problem->choices + choice];
    }
    size_t nodes = r->first_node.at[days + 1] = r->first_node.at[days] + 1;
    RESET(r->live_node, nodes, 0);
    RESET(r->live_arc, r->first_arc.at[days], 0);
    RESIZE(r->sums, nodes * 2 * width);
    RESIZE(r->rests, nodes * 2 * width);
    RESIZE(r->outlook, days * rg_rules.counters);
    RESET(r->used_gain, interned_count(&network->gains), 0);
}

static void find_units(const Network *network, Ranges *r)
{
    RESET(r->unit, rg_rules.counters, 0);
    for (int c = 0; c < rg_rules.counters; c++) {
        int32_t unit = 0;
        for (size_t g = 0; g < r->used_gain.count && unit != 1; g++)
            for (int32_t a = r->used_gain.at[g] ? abs(interned(&network->gains, (int)g)[c]) : 0;
                 a;) {
                int32_t remainder = unit % a;
                unit = a;
                a = remainder;
            }
        r->unit.at[c] = MAX(unit, 1);
    }
}

bool rg_propagate(const RgProblem *problem, const Employee *employee, const uint8_t *mask,
                  Ranges *r)
{
    int root = employee->network->root_node[employee->given.root];
    if (root < 0) return false;
    int days = problem->days, width = whole_vectors(rg_rules.counters);
    prepare(problem, employee, mask, width, r);
    int32_t store[2][5][width];
    Terms terms[2];
    for (int i = 0; i < 2; i++)
        terms[i] = (Terms){store[i][0], store[i][1], store[i][2], store[i][3], store[i][4]};
    /* Even and odd days take turns, as each day also needs yesterday's `goes_on`. */
    memset(terms[1].goes_on, 0, sizeof store[1][3]);
    memset(r->sums.at + (size_t)root * 2 * width, 0, 2 * width * sizeof(int32_t));
    r->live_node.at[root] = 1;
    for (int day = 0; day < days; day++) {
        read_terms(employee, day, width, terms[day & 1]);
        forward(employee, day, width, terms[day & 1], terms[~day & 1].goes_on, r);
    }
    memset(r->rests.at + (size_t)r->first_node.at[days] * 2 * width, 0,
           2 * width * sizeof(int32_t));
    for (int day = days - 1; day >= 0; day--) {
        if (day) read_terms(employee, day - 1, width, terms[~day & 1]);
        else memset(terms[1].goes_on, 0, sizeof store[1][3]);
        backward(employee, day, width, terms[day & 1], terms[~day & 1].goes_on, r);
    }
    find_units(employee->network, r);
    return r->live_node.at[root];
}

void rg_ranges_free(Ranges *r)
{
    FREE_ALL(r->first_node.at, r->first_arc.at, r->live_node.at, r->live_arc.at, r->allowed.at,
             r->arcs.at, r->outlook.at, r->unit.at, r->sums.at, r->rests.at, r->used_step.at,
             r->used_gain.at);
}
