/* The completion table of a turn: the least cost to go by morning, node and the lanes' sum.
 *
 * A forward pass finds the nodes and fans that the turn's choices can reach. The backward pass then
 * prices each fan once, and each node by the running minimum along its chain. */
#include "flexible/sweeper.h"

static void use_fan(PersonTurn *turn, int day, int fan)
{
    TurnDay *today = &turn->days[day];
    int32_t *place = &turn->fan_place.at[today->first_fan + fan];
    if (*place >= 0) return;
    *place = (int32_t)turn->used.count - today->first_used;
    PUSH(turn->used, fan);
}

static void use_exits(PersonTurn *turn, int day)
{
    TurnDay *today = &turn->days[day];
    const Chain *chain = turn->chains->day[day];
    const int32_t *groups = turn->groups.at + today->first_group;
    int open = today[1].first_group - today->first_group;
    int live = today[1].first_live - today->first_live;
    /* A few nodes are priced sooner from their own exits than along the chains. */
    today->is_chained = live * open > chain->nodes / 2 + (int)chain->own_exits.count;
    for (int i = 0; i < live; i++) {
        size_t node = turn->live.at[today->first_live + i];
        for (int g = 0; g < (today->is_chained ? !groups[0] : open); g++) {
            Exit exit = chain->exits[node * turn->chains->groups + groups[g]];
            if (exit.fan >= 0) use_fan(turn, day, exit.fan);
        }
    }
    if (!today->is_chained) return;
    bool is_open[turn->chains->groups];
    memset(is_open, 0, sizeof is_open);
    for (int g = 0; g < open; g++) is_open[groups[g]] = true;
    uint8_t *needed = turn->needed.at + today->first_node;
    for (int r = chain->nodes - 1; r >= 0; r--) {
        const Rung *rung = &chain->rungs[r];
        if (!(needed[r] |= turn->node_place.at[today->first_node + rung->node] >= 0)) continue;
        if (rung->parent >= 0) needed[rung->parent] = true;
        for (int e = rung->first_exit; e < rung[1].first_exit; e++) {
            int fan = chain->own_exits.at[e].fan;
            if (is_open[chain->fans.at[fan].group]) use_fan(turn, day, fan);
        }
    }
}

static void reach_targets(RgSweeper *sweeper, int day)
{
    PersonTurn *turn = &sweeper->turn;
    const TurnDay *today = &turn->days[day];
    const Chain *chain = turn->chains->day[day];
    const float *price = turn->option_price + day * turn->chains->network->contract.options;
    int32_t *place = turn->node_place.at + today[1].first_node;
    int links = 0;
    for (int i = today->first_used; i < today[1].first_used; i++) {
        const Fan *fan = &chain->fans.at[turn->used.at[i]];
        const Link *link = chain->links.at + fan->first_link;
        links += fan[1].first_link - fan->first_link;
        for (const Link *end = chain->links.at + fan[1].first_link; link < end; link++) {
            if (place[link->target] >= 0 || price[link->option] == INFINITY) continue;
            place[link->target] = (int32_t)turn->live.count - today[1].first_live;
            PUSH(turn->live, link->target);
        }
    }
    count_work(sweeper, 60 + links / 2 + links * today->width / 32);
}

static void reach_forward(RgSweeper *sweeper, int root)
{
    PersonTurn *turn = &sweeper->turn;
    int days = sweeper->problem->days, nodes = 0, fans = 0;
    for (int day = 0; day <= days; day++) {
        turn->days[day].first_node = nodes;
        turn->days[day].first_fan = fans;
        nodes += day < days ? turn->chains->day[day]->nodes : 1;
        fans += day < days ? (int)turn->chains->day[day]->fans.count : 0;
    }
    RESET(turn->node_place, nodes, 0xff);
    RESET(turn->fan_place, fans, 0xff);
    RESET(turn->needed, nodes, 0);
    turn->live.count = turn->used.count = 0;
    turn->node_place.at[root] = 0;
    PUSH(turn->live, root);
    size_t values = 0, fan_values = 0;
    for (int day = 0; day < days; day++) {
        TurnDay *today = &turn->days[day];
        today[1].first_live = (int32_t)turn->live.count;
        use_exits(turn, day);
        today[1].first_used = (int32_t)turn->used.count;
        reach_targets(sweeper, day);
        today->first_value = values;
        today->first_fan_value = fan_values;
        values += (size_t)(today[1].first_live - today->first_live) * today->width;
        fan_values += (size_t)(today[1].first_used - today->first_used) * today->width;
    }
    turn->days[days].first_value = values;
    RESIZE(turn->values, values + turn->days[days].width);
    RESIZE(turn->fan_values, fan_values);
    fill(turn->values.at + values, turn->days[days].width, 0);
    count_work(sweeper, (int64_t)(values + fan_values) / 8);
}

/* The next morning's values as a link reads them: padded, and with any closing penalty. */
typedef struct {
    const float *first;
    int stride, least_shift, most_shift;
} Evening;

static Evening lay_evening(RgSweeper *sweeper, int day)
{
    PersonTurn *turn = &sweeper->turn;
    const TurnDay *today = &turn->days[day], *next = today + 1;
    int end = day + 1 < sweeper->problem->days ? next[1].first_live : (int)turn->live.count;
    int offset = today->morning.low - today->evening.low, count = today->evening.count;
    Range gains = {0, 0};
    if (tally_on(turn, day, turn->lane_counter) >= 0)
        gains = turn->chains->day[day]->gains[turn->lane_counter];
    Evening evening = {.least_shift = MAX(offset + gains.low, 1 - today->morning.count),
                       .most_shift = MIN(offset + gains.high, count - 1)};
    int left = rounded_up(MAX(-evening.least_shift, 0), WIDE);
    int right = rounded_up(MAX(evening.most_shift + today->width, count), WIDE);
    evening.stride = left + right;
    RESIZE(turn->evening, (size_t)(end - next->first_live) * evening.stride + WIDE);
    RESERVE(turn->closing, turn->closing.count + WIDE);
    evening.first = turn->evening.at + left;
    for (int i = 0; i < end - next->first_live; i++) {
        float *row = turn->evening.at + (size_t)i * evening.stride;
        const float *values = turn->values.at + next->first_value + (size_t)i * next->width;
        const float *from = today->closes ? turn->closing.at + today->first_closing : values;
        float base = today->closes ? values[0] : 0;
        fill(row, left, INFINITY);
        for (int lane = 0; lane < count; lane += WIDE)
            FLOATS(row + left + lane) = FLOATS(from + lane) + base;
        fill(row + left + count, right - count, INFINITY);
    }
    return evening;
}

static void price_fans(RgSweeper *sweeper, int day)
{
    PersonTurn *turn = &sweeper->turn;
    Evening evening = lay_evening(sweeper, day);
    const TurnDay *today = &turn->days[day];
    const Chain *chain = turn->chains->day[day];
    const int32_t *place = turn->node_place.at + today[1].first_node;
    int offset = today->morning.low - today->evening.low, width = today->width;
    float *into = turn->fan_values.at + today->first_fan_value;
    for (int i = today->first_used; i < today[1].first_used; i++, into += width) {
        const Fan *fan = &chain->fans.at[turn->used.at[i]];
        int size = fan[1].first_link - fan->first_link, count = 0;
        const float *rows[size];
        float prices[size];
        for (int l = 0; l < size; l++) {
            const Link *link = &chain->links.at[fan->first_link + l];
            int shift = offset + today->lane_gains[link->gain];
            prices[count] = link_price(turn, day, link);
            if (prices[count] == INFINITY) continue;
            if (shift < evening.least_shift || shift > evening.most_shift) continue;
            rows[count++] = evening.first + (size_t)place[link->target] * evening.stride + shift;
        }
        for (int lane = 0; lane < width; lane += 2 * WIDE) {
            Floats first = EVERY_LANE(INFINITY), second = first;
            for (int l = 0; l < count; l++) {
                first = least_of(first, FLOATS(rows[l] + lane) + prices[l]);
                second = least_of(second, FLOATS(rows[l] + lane + WIDE) + prices[l]);
            }
            FLOATS(into + lane) = first;
            FLOATS(into + lane + WIDE) = second;
        }
    }
}

static inline void take_exit(const PersonTurn *turn, const TurnDay *today, Exit exit, float *values)
{
    int place = exit.fan < 0 ? -1 : turn->fan_place.at[today->first_fan + exit.fan];
    if (place < 0) return;
    const float *fan = turn->fan_values.at + today->first_fan_value + (size_t)place * today->width;
    float cost = turn->weight * exit.cost;
    for (int lane = 0, width = today->width; lane < width; lane += WIDE)
        FLOATS(values + lane) = least_of(FLOATS(values + lane), FLOATS(fan + lane) + cost);
}

static void price_chains(PersonTurn *turn, int day)
{
    const TurnDay *today = &turn->days[day];
    const Chain *chain = turn->chains->day[day];
    int width = today->width;
    RESIZE(turn->running, (size_t)chain->nodes * width);
    for (int r = 0; r < chain->nodes; r++) {
        if (!turn->needed.at[today->first_node + r]) continue;
        const Rung *rung = &chain->rungs[r];
        float *running = turn->running.at + (size_t)r * width;
        if (rung->parent < 0) fill(running, width, INFINITY);
        for (int lane = 0; rung->parent >= 0 && lane < width; lane += WIDE)
            FLOATS(running + lane) =
                FLOATS(turn->running.at + (size_t)rung->parent * width + lane) +
                turn->weight * rung->lead;
        for (int e = rung->first_exit; e < rung[1].first_exit; e++)
            take_exit(turn, today, chain->own_exits.at[e], running);
        int place = turn->node_place.at[today->first_node + rung->node];
        if (place < 0) continue;
        float *values = turn->values.at + today->first_value + (size_t)place * width;
        for (int lane = 0; lane < width; lane += WIDE)
            FLOATS(values + lane) = FLOATS(running + lane);
        take_exit(turn, today, chain->exits[(size_t)rung->node * turn->chains->groups], values);
    }
}

static void price_nodes(PersonTurn *turn, int day)
{
    const TurnDay *today = &turn->days[day];
    const Exit *exits = turn->chains->day[day]->exits;
    float *values = turn->values.at + today->first_value;
    for (int i = today->first_live; i < today[1].first_live; i++, values += today->width) {
        const Exit *own = exits + (size_t)turn->live.at[i] * turn->chains->groups;
        fill(values, today->width, INFINITY);
        for (int g = today->first_group; g < today[1].first_group; g++)
            take_exit(turn, today, own[turn->groups.at[g]], values);
    }
}

float rg_fill_completion(RgSweeper *sweeper)
{
    PersonTurn *turn = &sweeper->turn;
    int root = turn->employee->network->root_node[turn->employee->given.root];
    if (root < 0) return INFINITY;
    reach_forward(sweeper, root);
    for (int day = sweeper->problem->days - 1; day >= 0; day--) {
        price_fans(sweeper, day);
        (turn->days[day].is_chained ? price_chains : price_nodes)(turn, day);
    }
    return turn->values.at[0];
}

float rg_evening_value(const PersonTurn *turn, int day, int node, int32_t sum)
{
    const TurnDay *today = &turn->days[day], *next = today + 1;
    int place = turn->node_place.at[next->first_node + node], lane = sum - today->evening.low;
    if (place < 0 || lane < 0 || lane >= today->evening.count) return INFINITY;
    const float *values = turn->values.at + next->first_value + (size_t)place * next->width;
    return today->closes ? values[0] + turn->closing.at[today->first_closing + lane] : values[lane];
}

void rg_follow_completion(RgSweeper *sweeper, int16_t *line)
{
    PersonTurn *turn = &sweeper->turn;
    int node = turn->live.at[0], options = turn->chains->network->contract.options;
    int32_t sum = 0;
    for (int day = 0; day < sweeper->problem->days; day++) {
        const TurnDay *today = &turn->days[day];
        const Chain *chain = turn->chains->day[day];
        const Exit *exits = chain->exits + (size_t)node * turn->chains->groups;
        const Fan *fan = NULL;
        float best = INFINITY;
        for (int g = today->first_group; g < today[1].first_group; g++) {
            Exit exit = exits[turn->groups.at[g]];
            float value = exit_value(turn, day, exit, sum - today->morning.low);
            if (value >= best) continue;
            best = value;
            fan = &chain->fans.at[exit.fan];
        }
        const Link *taken = NULL;
        best = INFINITY;
        for (int l = fan->first_link; l < fan[1].first_link; l++) {
            const Link *link = &chain->links.at[l];
            int32_t reached = sum + today->lane_gains[link->gain];
            float value = link_price(turn, day, link);
            value += rg_evening_value(turn, day, link->target, reached);
            if (value >= best) continue;
            best = value;
            taken = link;
        }
        line[day] = turn->option_choice[day * options + taken->option];
        node = taken->target;
        sum = today->closes ? 0 : sum + today->lane_gains[taken->gain];
        count_work(sweeper, 40 + today[1].first_group - today->first_group);
    }
}
