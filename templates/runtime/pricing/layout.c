/* Turns the live arcs and a plan into the flat arrays that pricing reads. */
#include "pricing/layout.h"

#include "support/simd.h"

/* A tally of the table on one day. */
typedef struct {
    const RgTally *tally;
    Span morning, evening;
    int32_t unit;
    bool closes;
} Dimension;

typedef struct {
    const RgProblem *problem;
    const Employee *employee;
    const Ranges *ranges;
    const Plan *plan;
    Layout *layout;
    int day, dimensions;
    Dimension lanes, *rows;
    ARRAY(int32_t) node_ids, next_ids; /* each live node's number in the layout, or -1 */
    ARRAY(int32_t) step_ids, turn_gains;
    ARRAY(Bundle) ways; /* per step of the day: its shift and turns */
} Builder;

static void find_dimensions(Builder *b)
{
    int counters = rg_rules.counters;
    b->dimensions = 0;
    b->lanes = (Dimension){NULL, {.count = 1}, {.count = 1}, 1, false};
    for (int c = 0; c < counters; c++) {
        int t = b->employee->tally_at[b->day * counters + c];
        if (t < 0 || b->plan->place.at[t] < IN_ROWS) continue;
        const RgTally *tally = &b->employee->tallies[t];
        const Span *evening = &b->plan->spans.at[b->day * counters + c];
        Dimension dimension = {tally,
                               tally->first < b->day ? evening[-counters] : (Span){.count = 1},
                               *evening, b->ranges->unit.at[c], tally->last == b->day};
        if (b->plan->place.at[t] == IN_LANES) b->lanes = dimension;
        else b->rows[b->dimensions++] = dimension;
    }
}

static Turn turn_one(const Builder *b, const Dimension *d, int index, int32_t gain)
{
    const RgLimit *limit = &d->tally->limit;
    int64_t sum = d->morning.low + (int64_t)index * d->unit + gain;
    if (d->closes) {
        int64_t cost = rg_penalty(limit, sum, b->problem->tables);
        return (Turn){cost, cost < RG_NEVER ? 0 : -1};
    }
    int32_t row = (int32_t)(sum - d->evening.low), last = d->evening.count - 1;
    if (d->unit > 1) row /= d->unit;
    if (row < 0 && d->evening.folds_low)
        return (Turn){MIN(-row * fold_slope(&limit->under, d->unit), RG_DEAREST), 0};
    if (row > last && d->evening.folds_high)
        return (Turn){MIN((row - last) * fold_slope(&limit->over, d->unit), RG_DEAREST), last};
    return (Turn){0, row < 0 || row > last ? -1 : row};
}

/* Finds where each row goes under this gain. Gains that agree on the rows' tallies share the
 * answer. */
static int32_t find_turns(Builder *b, int gain_id, int rows)
{
    const Interner *gains = &b->employee->network->gains;
    const int32_t *gain = interned(gains, gain_id);
    for (size_t known = 0; known < b->turn_gains.count; known++) {
        const int32_t *other = interned(gains, b->turn_gains.at[known]);
        int same = 0;
        while (same < b->dimensions &&
               gain[b->rows[same].tally->counter] == other[b->rows[same].tally->counter])
            same++;
        if (same == b->dimensions) return (int32_t)known * rows;
    }
    Layout *layout = b->layout;
    RESERVE(layout->turns, layout->turns.count + rows);
    Turn *turns = layout->turns.at + layout->turns.count;
    layout->turns.count += rows;
    turns[0] = (Turn){0, 0};
    for (int i = 0, done = 1, stride = 1; i < b->dimensions; i++) {
        const Dimension *d = &b->rows[i];
        for (int index = d->morning.count - 1; index >= 0; index--) {
            Turn one = turn_one(b, d, index, gain[d->tally->counter]);
            for (int r = 0; r < done; r++)
                turns[index * done + r] =
                    one.row < 0 || turns[r].row < 0
                        ? (Turn){0, -1}
                        : (Turn){turns[r].cost + one.cost, turns[r].row + one.row * stride};
        }
        done *= d->morning.count;
        if (!d->closes) stride *= d->evening.count;
    }
    PUSH(b->turn_gains, gain_id);
    return (int32_t)(b->turn_gains.count - 1) * rows;
}

/* Returns what the tallies that are only rates charge for a step's gains. */
static int64_t rates_cost(const Builder *b, const int32_t *gain)
{
    int64_t cost = 0;
    for (int c = 0; c < rg_rules.counters; c++) {
        int t = b->employee->tally_at[b->day * rg_rules.counters + c], unit = b->ranges->unit.at[c];
        if (t >= 0 && b->plan->place.at[t] == AS_RATE)
            cost += fold_slope(&b->employee->tallies[t].limit.over, unit) * (gain[c] / unit);
    }
    return cost;
}

static int find_step(Builder *b, const Layer *layer, int index, int rows)
{
    if (b->step_ids.at[index] < 0) {
        Step step = layer->steps.at[index];
        const Dimension *d = &b->lanes;
        int32_t gain =
            d->tally ? interned(&b->employee->network->gains, step.gain)[d->tally->counter] : 0;
        Bundle way = {.shift = (d->morning.low + gain - d->evening.low) / d->unit,
                      .first_turn = find_turns(b, step.gain, rows)};
        b->step_ids.at[index] = (int32_t)b->ways.count;
        PUSH(b->ways, way);
        step.cost += rates_cost(b, interned(&b->employee->network->gains, step.gain));
        PUSH(b->layout->steps, step);
    }
    return b->step_ids.at[index];
}

static void bundle_node(Builder *b, int node, LayoutDay *today)
{
    Layout *layout = b->layout;
    const Layer *layer = b->employee->network->layer[b->day];
    int first = layer->first_arc.at[node], count = 0;
    Arc arcs[layer->first_arc.at[node + 1] - first];
    for (int a = first; a < layer->first_arc.at[node + 1]; a++) {
        if (!b->ranges->live_arc.at[b->ranges->first_arc.at[b->day] + a]) continue;
        int32_t *target = &b->next_ids.at[layer->arcs.at[a].target];
        if (*target < 0) *target = today->evening.nodes++;
        arcs[count++] =
            (Arc){*target, find_step(b, layer, layer->arcs.at[a].step, today->morning.rows)};
    }
    PUSH(layout->first_bundle, (int32_t)layout->bundles.count);
    RESERVE(layout->picks, layout->picks.count + count);
    for (int a = 0; a < count; a++) {
        if (arcs[a].step < 0) continue;
        Bundle bundle = b->ways.at[arcs[a].step];
        bundle.target = arcs[a].target;
        bundle.first_pick = (int32_t)layout->picks.count;
        for (int other = a; other < count && arcs[other].target == bundle.target; other++) {
            int step = arcs[other].step;
            if (step < 0 || b->ways.at[step].shift != bundle.shift ||
                b->ways.at[step].first_turn != bundle.first_turn)
                continue;
            layout->picks.at[layout->picks.count++] = step;
            arcs[other].step = -1;
        }
        PUSH(layout->bundles, bundle);
    }
}

/* Each block follows a stride of padding, which its first row's shifted reads can touch. */
static void place_block(Layout *layout, Block *block, int padding)
{
    block->stride = whole_vectors(block->lanes + padding);
    block->start = layout->table_size + block->stride;
    layout->table_size = block->start + (size_t)block->nodes * block->rows * block->stride + LANES;
}

/* Returns what the lanes' tally and its twins charge for a total. */
static int64_t closing_cost(const Builder *b, int64_t total)
{
    int64_t cost = 0;
    for (int c = 0; c < rg_rules.counters; c++) {
        int t = b->employee->tally_at[b->day * rg_rules.counters + c];
        if (t >= 0 && (b->plan->place.at[t] == IN_LANES || b->plan->place.at[t] == WITH_TWIN))
            cost = MIN(cost + rg_penalty(&b->employee->tallies[t].limit, total, b->problem->tables),
                       RG_NEVER);
    }
    return cost;
}

static void size_evening(Builder *b, LayoutDay *today)
{
    Layout *layout = b->layout;
    Block *evening = &today->evening;
    evening->rows = 1;
    for (int i = 0; i < b->dimensions; i++)
        if (!b->rows[i].closes) evening->rows *= b->rows[i].evening.count;
    evening->lanes = b->lanes.evening.count;
    int padding = 0;
    for (size_t s = 0; s < b->ways.count; s++) {
        int shift = b->ways.at[s].shift;
        padding = MAX(padding, MAX(-shift, today->morning.lanes + shift - evening->lanes));
    }
    place_block(layout, evening, padding);
    today[1].morning = *evening;
    if (!(today->closes = b->lanes.closes)) return;
    for (int lane = 0; lane < evening->lanes; lane++)
        PUSH(layout->closing,
             closing_cost(b, b->lanes.evening.low + (int64_t)lane * b->lanes.unit));
    today[1].morning.lanes = 1;
    place_block(layout, &today[1].morning, 0);
}

static void open_day(const Layout *layout, LayoutDay *day)
{
    day->first_node = (int32_t)layout->first_bundle.count;
    day->first_step = (int32_t)layout->steps.count;
    day->first_turn = (int32_t)layout->turns.count;
    day->first_cell = (int32_t)layout->cells.count;
    day->first_closing = (int32_t)layout->closing.count;
}

static void lay_out_day(Builder *b, const uint8_t *mask)
{
    Layout *layout = b->layout;
    const RgContract *contract = &b->employee->network->contract;
    const Layer *layer = b->employee->network->layer[b->day];
    LayoutDay *today = &layout->days.at[b->day];
    open_day(layout, today);
    find_dimensions(b);
    const int32_t *first_node = b->ranges->first_node.at + b->day;
    RESET(b->next_ids, first_node[2] - first_node[1], 0xff);
    RESET(b->step_ids, layer->steps.count, 0xff);
    b->ways.count = b->turn_gains.count = 0;
    size_t first_bundle = layout->bundles.count;
    for (int id = 0; id < today->morning.nodes; id++) bundle_node(b, b->node_ids.at[id], today);
    size_evening(b, today);
    layout->work += (int64_t)(layout->bundles.count - first_bundle) *
                    (4 + today->morning.rows * (1 + whole_vectors(today->morning.lanes) / LANES));

    RESIZE(b->node_ids, today->evening.nodes);
    for (size_t node = 0; node < b->next_ids.count; node++)
        if (b->next_ids.at[node] >= 0) b->node_ids.at[b->next_ids.at[node]] = (int32_t)node;
    bool used[contract->options];
    memset(used, 0, sizeof used);
    for (size_t s = today->first_step; s < layout->steps.count; s++)
        used[layout->steps.at[s].option] = true;
    for (int choice = 0; choice < b->problem->choices; choice++)
        if (mask[b->day * b->problem->choices + choice] && used[contract->option_of_choice[choice]])
            PUSH(layout->cells,
                 (Cell){(int16_t)choice, (int16_t)contract->option_of_choice[choice]});
}

static void list_carried(const Builder *b)
{
    Layout *layout = b->layout;
    int counters = rg_rules.counters, tallies = b->employee->given.tally_count;
    bool carried[counters];
    memset(carried, 0, sizeof carried);
    RESIZE(layout->totals, tallies);
    RESIZE(layout->place, tallies);
    for (int t = 0; t < tallies; t++) {
        const RgTally *tally = &b->employee->tallies[t];
        layout->totals.at[t] = b->ranges->outlook.at[tally->last * counters + tally->counter].sum;
        layout->place.at[t] = b->plan->place.at[t];
        carried[tally->counter] |= b->plan->place.at[t] == IN_LABELS;
    }
    for (int c = 0; c < counters; c++)
        if (carried[c]) PUSH(layout->counters, c);
    for (int day = 0; day < b->problem->days; day++)
        for (size_t i = 0; i < layout->counters.count; i++) {
            int at = day * counters + layout->counters.at[i], t = b->employee->tally_at[at];
            PUSH(layout->carried, (Carried){t >= 0 && b->plan->place.at[t] == IN_LABELS ? t : -1,
                                            b->ranges->outlook.at[at].rest});
        }
}

void rg_lay_out(const RgProblem *problem, const Employee *employee, const uint8_t *mask,
                const Ranges *ranges, const Plan *plan, Layout *layout)
{
    Dimension rows[rg_rules.counters];
    Builder b = {.problem = problem,
                 .employee = employee,
                 .ranges = ranges,
                 .plan = plan,
                 .layout = layout,
                 .rows = rows};
    RESET(layout->days, problem->days + 1, 0);
    RESIZE(layout->first_bundle, 0);
    RESIZE(layout->bundles, 0);
    RESIZE(layout->picks, 0);
    RESIZE(layout->steps, 0);
    RESIZE(layout->turns, 0);
    RESIZE(layout->closing, 0);
    RESIZE(layout->cells, 0);
    RESIZE(layout->counters, 0);
    RESIZE(layout->carried, 0);
    layout->table_size = layout->work = 0;
    layout->banded = plan->banded;
    layout->roving = plan->banded && plan->roving;
    layout->fixed_cost = employee->given.fee + employee->network->root_cost[employee->given.root] +
                         plan->settled_cost;
    layout->days.at[0].morning = (Block){.nodes = 1, .rows = 1, .lanes = 1};
    place_block(layout, &layout->days.at[0].morning, 0);
    PUSH(b.node_ids, employee->network->root_node[employee->given.root]);
    for (b.day = 0; b.day < problem->days; b.day++) lay_out_day(&b, mask);
    open_day(layout, &layout->days.at[problem->days]);
    PUSH(layout->first_bundle, (int32_t)layout->bundles.count);
    PUSH(layout->bundles, (Bundle){.first_pick = (int32_t)layout->picks.count});
    list_carried(&b);
    FREE_ALL(b.node_ids.at, b.next_ids.at, b.step_ids.at, b.turn_gains.at, b.ways.at);
}

void rg_layout_free(Layout *layout)
{
    FREE_ALL(layout->mask.at, layout->days.at, layout->first_bundle.at, layout->bundles.at,
             layout->picks.at, layout->steps.at, layout->turns.at, layout->closing.at,
             layout->cells.at, layout->counters.at, layout->carried.at, layout->totals.at,
             layout->place.at);
    *layout = (Layout){0};
}
