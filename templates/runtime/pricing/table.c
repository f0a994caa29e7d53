/* The completion table: the least cost to go from every cell, by one backward pass. */
#include "pricing/table.h"
#include "support/simd.h"

/* A bundle as the inner loop wants it. */
typedef struct {
    const uint32_t *target;
    const PricedTurn *turns;
    uint32_t price;
} Pull;

static uint32_t table_cost(int64_t cost, int64_t most)
{
    return cost >= RG_NEVER ? NO_PATH : (uint32_t)MIN(cost, most);
}

/* Returns the price of the cheapest step, which is taken off them all. */
static int64_t price_steps(Pricer *p, int day)
{
    const Layout *layout = p->layout;
    const Network *network = p->employee->network;
    const int64_t *option_price = p->option_price.at + day * network->contract.options;
    int first = layout->days.at[day].first_step, end = layout->days.at[day + 1].first_step;
    int64_t *guide = p->step_guide.at, cheapest = RG_NEVER;
    for (int s = first; s < end; s++) {
        const Step *step = &layout->steps.at[s];
        int64_t price = option_price[step->option];
        guide[s] = price < RG_NEVER ? price + step->cost * p->weight : RG_NEVER;
    }
    for (size_t i = 0; i < layout->counters.count; i++) {
        int tally = layout->carried.at[day * layout->counters.count + i].tally;
        int64_t multiplier = tally < 0 ? 0 : p->relaxed.at[tally].multiplier;
        for (int s = first; multiplier && s < end; s++)
            if (guide[s] < RG_NEVER)
                guide[s] += multiplier * interned(&network->gains,
                                                  layout->steps.at[s].gain)[layout->counters.at[i]];
    }
    for (int s = first; s < end; s++) cheapest = MIN(cheapest, guide[s]);
    for (int s = first; s < end; s++)
        if (guide[s] < RG_NEVER) guide[s] -= cheapest;
    return cheapest < RG_NEVER ? cheapest : 0;
}

static inline void pad(uint32_t *from, const uint32_t *end)
{
    for (; from < end; from += LANES) COSTS(from) = (Costs){0} + NO_PATH;
}

static void pad_around(uint32_t *table, const Block *block)
{
    uint32_t *end = table + cell_index(block, block->nodes, 0, 0);
    pad(table + block->start - block->stride, table + block->start);
    pad(end, end + LANES);
}

/* Spreads the next morning over the totals that the closing tally can have. */
static void close_lanes(Pricer *p, const LayoutDay *today, int64_t most)
{
    const Block *evening = &today->evening, *next = &today[1].morning;
    const int64_t *closing = p->layout->closing.at + today->first_closing;
    uint32_t *first = p->table.at + evening->start;
    pad_around(p->table.at, evening);
    for (int lane = 0; lane < evening->stride; lane++)
        first[lane] = lane < evening->lanes ? table_cost(weigh(p, closing[lane]), most) : NO_PATH;
    for (int i = evening->nodes * evening->rows - 1; i >= 0; i--) {
        uint32_t rest = p->table.at[next->start + (size_t)i * next->stride];
        for (int lane = 0; lane < evening->stride; lane += LANES)
            COSTS(first + (size_t)i * evening->stride + lane) =
                COSTS_MIN(COSTS(first + lane) + rest, (Costs){0} + NO_PATH);
    }
}

/* `vectors` is a constant at each call, so the sums stay in registers. */
static inline __attribute__((always_inline)) void pull(uint32_t *into, const Pull *pulls, int count,
                                                       int row, int lane, const int vectors)
{
    Costs none = (Costs){0} + NO_PATH, a = none, b = none, c = none, d = none;
    for (int i = 0; i < count; i++) {
        PricedTurn turn = pulls[i].turns[row];
        const uint32_t *from = pulls[i].target + turn.offset + lane;
        Costs price = (Costs){0} + (pulls[i].price + turn.cost);
        a = COSTS_MIN(a, COSTS(from) + price);
        if (vectors > 1) b = COSTS_MIN(b, COSTS(from + LANES) + price);
        if (vectors > 2) c = COSTS_MIN(c, COSTS(from + 2 * LANES) + price);
        if (vectors > 3) d = COSTS_MIN(d, COSTS(from + 3 * LANES) + price);
    }
    COSTS(into + lane) = a;
    if (vectors > 1) COSTS(into + lane + LANES) = b;
    if (vectors > 2) COSTS(into + lane + 2 * LANES) = c;
    if (vectors > 3) COSTS(into + lane + 3 * LANES) = d;
}

static void fill_node(uint32_t *into, Block block, const Pull *pulls, int count)
{
    int width = whole_vectors(block.lanes), tail = width - LANES;
    Costs beyond = (Costs)((Ints){0, 1, 2, 3, 4, 5, 6, 7} + tail >= block.lanes);
    for (int row = 0; row < block.rows; row++, into += block.stride) {
        int lane = 0;
        for (; lane + 4 * LANES <= width; lane += 4 * LANES) pull(into, pulls, count, row, lane, 4);
        switch ((width - lane) / LANES) {
        case 3: pull(into, pulls, count, row, lane, 3); break;
        case 2: pull(into, pulls, count, row, lane, 2); break;
        case 1: pull(into, pulls, count, row, lane, 1); break;
        }
        COSTS(into + tail) = (COSTS(into + tail) & ~beyond) | (beyond & NO_PATH);
        pad(into + width, into + block.stride);
    }
}

/* Each bundle costs what its cheapest step does. */
static void price_bundles(Pricer *p, const LayoutDay *today, int64_t most)
{
    const Layout *layout = p->layout;
    int steps = today[1].first_step - today->first_step;
    RESIZE(p->step_price, steps);
    uint32_t *restrict step_price = p->step_price.at, *restrict price = p->bundle_price.at;
    for (int s = 0; s < steps; s++)
        step_price[s] = table_cost(p->step_guide.at[today->first_step + s], most);
    const Bundle *bundles = layout->bundles.at;
    const int32_t *picks = layout->picks.at;
    int end = layout->first_bundle.at[today[1].first_node];
    for (int b = layout->first_bundle.at[today->first_node]; b < end; b++) {
        uint32_t least = step_price[picks[bundles[b].first_pick]];
        for (int i = bundles[b].first_pick + 1; i < bundles[b + 1].first_pick; i++)
            least = MIN(least, step_price[picks[i]]);
        price[b] = least;
    }
}

/* This is not inlined, so that its loops have the registers to themselves. */
static __attribute__((noinline)) void fill_morning(Pricer *p, const LayoutDay *today)
{
    const Block morning = today->morning;
    const int32_t *first_bundle = p->layout->first_bundle.at + today->first_node;
    const Bundle *bundles = p->layout->bundles.at;
    const PricedTurn *turns = p->turns.at + today->first_turn;
    const uint32_t *prices = p->bundle_price.at, *evening = p->table.at + today->evening.start;
    size_t node_size = (size_t)today->evening.rows * today->evening.stride;
    uint32_t *into = p->table.at + morning.start;
    Pull pulls[p->employee->network->contract.options];
    for (int node = 0; node < morning.nodes;
         node++, into += (size_t)morning.rows * morning.stride) {
        Pull *last = pulls;
        for (int b = first_bundle[node]; b < first_bundle[node + 1]; b++) {
            *last = (Pull){evening + bundles[b].target * node_size + bundles[b].shift,
                           turns + bundles[b].first_turn, prices[b]};
            last += prices[b] < NO_PATH;
        }
        fill_node(into, morning, pulls, (int)(last - pulls));
    }
}

static void fill_day(Pricer *p, const LayoutDay *today, int64_t most)
{
    for (int t = today->first_turn; t < today[1].first_turn; t++) {
        Turn turn = p->layout->turns.at[t];
        p->turns.at[t] = turn.row < 0 ? (PricedTurn){NO_PATH, 0}
                                      : (PricedTurn){table_cost(weigh(p, turn.cost), most),
                                                     turn.row * today->evening.stride};
    }
    if (today->closes) close_lanes(p, today, most);
    pad_around(p->table.at, &today->morning);
    price_bundles(p, today, most);
    fill_morning(p, today);
}

int64_t rg_fill_table(Pricer *p)
{
    const Layout *layout = p->layout;
    int days = p->problem->days;
    RESIZE(p->table, layout->table_size);
    RESIZE(p->base, days + 1);
    RESIZE(p->step_guide, layout->steps.count);
    RESIZE(p->bundle_price, layout->bundles.count);
    RESIZE(p->turns, layout->turns.count);
    const Block *end = &layout->days.at[days].morning;
    pad(p->table.at + end->start - end->stride, p->table.at + end->start + end->stride + LANES);
    p->table.at[end->start] = 0;
    p->base.at[days] = 0;
    int64_t most = dearest_part(p->problem);
    for (int day = days - 1; day >= 0; day--) {
        p->base.at[day] = p->base.at[day + 1] + price_steps(p, day);
        for (size_t i = 0; i < layout->counters.count; i++) {
            int tally = layout->carried.at[day * layout->counters.count + i].tally;
            if (tally >= 0 && p->employee->tallies[tally].last == day)
                p->base.at[day] += p->relaxed.at[tally].floor;
        }
        fill_day(p, &layout->days.at[day], most);
    }
    p->counts.work += 2 * layout->work + 100 * days;
    uint32_t least = p->table.at[layout->days.at[0].morning.start];
    return least >= NO_PATH ? RG_NEVER : weigh(p, layout->fixed_cost) + p->base.at[0] + least;
}

static int cheapest_pick(const Pricer *p, const LayoutDay *today, const Bundle *bundle)
{
    const int32_t *picks = p->layout->picks.at;
    const int64_t *guide = p->step_guide.at + today->first_step;
    int best = picks[bundle->first_pick];
    for (int i = bundle->first_pick + 1; i < bundle[1].first_pick; i++)
        if (guide[picks[i]] < guide[best]) best = picks[i];
    return today->first_step + best;
}

int64_t rg_follow_table(Pricer *p)
{
    const Layout *layout = p->layout;
    const Network *network = p->employee->network;
    RESET(p->totals, p->employee->given.tally_count, 0);
    RESIZE(p->trial, p->problem->days);
    int64_t value = weigh(p, layout->fixed_cost);
    p->course.count = 0;
    bool legal = !network->deferred_count;
    for (int day = 0, node = 0, row = 0, lane = 0; day < p->problem->days; day++) {
        const LayoutDay *today = &layout->days.at[day];
        uint32_t to_go = p->table.at[cell_index(&today->morning, node, row, lane)];
        int b = layout->first_bundle.at[today->first_node + node];
        const Bundle *bundle = &layout->bundles.at[b];
        for (;; b++, bundle++) {
            PricedTurn turn = p->turns.at[today->first_turn + bundle->first_turn + row];
            size_t cell = cell_index(&today->evening, bundle->target, 0, lane + bundle->shift);
            if (p->bundle_price.at[b] + turn.cost + p->table.at[cell + turn.offset] == to_go) break;
        }
        const Step *step = &layout->steps.at[cheapest_pick(p, today, bundle)];
        Turn turn = layout->turns.at[today->first_turn + bundle->first_turn + row];
        int at = day * network->contract.options + step->option;
        p->trial.at[day] = p->option_choice.at[at];
        value += p->option_price.at[at] + (step->cost + turn.cost) * p->weight;
        node = bundle->target;
        row = turn.row;
        lane += bundle->shift;
        if (today->closes) {
            value += layout->closing.at[today->first_closing + lane] * p->weight;
            lane = 0;
        }
        const int32_t *gain = interned(&network->gains, step->gain);
        const int16_t *tally_at = p->employee->tally_at + day * rg_rules.counters;
        for (int c = 0; c < rg_rules.counters; c++)
            if (tally_at[c] >= 0) p->totals.at[tally_at[c]] += gain[c];
        for (int c = 0; layout->roving && c < rg_rules.counters; c++)
            PUSH(p->course, tally_at[c] < 0 ? 0 : p->totals.at[tally_at[c]]);
    }
    for (int t = 0; t < p->employee->given.tally_count; t++) {
        if (layout->place.at[t] != IN_LABELS) continue;
        int64_t penalty =
            rg_penalty(&p->employee->tallies[t].limit, p->totals.at[t], p->problem->tables);
        if (penalty < RG_NEVER) value += penalty * p->weight;
        else legal = false;
    }
    return legal ? value : RG_NEVER;
}
