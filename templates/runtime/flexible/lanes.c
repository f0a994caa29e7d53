/* Chooses the counter whose sums lie along the table's lanes, and which sums those are each day. */
#include "flexible/sweeper.h"

#define MOST_VALUES (1 << 23) /* in one table */

void rg_choose_lane_counter(RgSweeper *sweeper, bool at_random)
{
    PersonTurn *turn = &sweeper->turn;
    const Employee *employee = turn->employee;
    double best = 0;
    turn->lane_counter = -1;
    for (int t = 0; t < employee->given.tally_count; t++) {
        const RgTally *tally = &employee->tallies[t];
        const RgSide *under = &tally->limit.under, *over = &tally->limit.over;
        if (employee->twin[t] != t || is_opaque(employee->network, tally->counter)) continue;
        /* Labels and multipliers cope worst with a fine sum that has limits on both sides. */
        Range gains = turn->chains->day[tally->first]->gains[tally->counter];
        double need = (under->shape && under->bound > 0) + (over->shape && over->bound > 0) + 0.01;
        need *= need * (gains.high - gains.low) * (at_random ? draw(sweeper->workspace) : 1);
        if (need <= best) continue;
        best = need;
        turn->lane_counter = tally->counter;
    }
}

int rg_affordable_lanes(const RgSweeper *sweeper)
{
    size_t rows = 1;
    for (int day = 0; day < sweeper->problem->days; day++) {
        const Chain *chain = sweeper->turn.chains->day[day];
        rows += chain->nodes + chain->fans.count;
    }
    return (int)MAX(MOST_VALUES / rows, 2 * WIDE);
}

static Range gains_on(const PersonTurn *turn, int day, int counter)
{
    if (turn->days[day].freedom != KEPT) return turn->chains->day[day]->gains[counter];
    int32_t gain = gains_of(turn->chains, counter)[turn->present_gain[day]];
    return (Range){gain, gain};
}

static void sum_rests(RgSweeper *sweeper)
{
    PersonTurn *turn = &sweeper->turn;
    for (int t = 0; t < turn->employee->given.tally_count; t++) {
        const RgTally *tally = &turn->employee->tallies[t];
        Range rest = {0, 0};
        for (int day = tally->last; day >= tally->first; day--) {
            turn->rest[day * rg_rules.counters + tally->counter] = rest;
            Range gains = gains_on(turn, day, tally->counter);
            rest = (Range){rest.low + gains.low, rest.high + gains.high};
        }
    }
}

static int32_t rounded_down(int32_t value, int32_t unit)
{
    return value / unit - (value % unit < 0);
}

/* The totals that the tally and its twins allow, in units. */
static Range allowed_totals(const PersonTurn *turn, int tally)
{
    const Employee *employee = turn->employee;
    Range all = {-FAR, FAR};
    for (int t = tally; t < employee->given.tally_count; t++) {
        if (employee->twin[t] != tally) continue;
        Range own = hard_range(&employee->tallies[t].limit);
        all = (Range){MAX(all.low, own.low), MIN(all.high, own.high)};
    }
    int32_t unit = turn->chains->unit[turn->lane_counter];
    return (Range){-rounded_down(-all.low, unit), rounded_down(all.high, unit)};
}

/* If there are too many sums, the table keeps a band of them around the present line's, or around
 * an even share of the limit if there is no line. */
static bool lay_tally(RgSweeper *sweeper, int number, int most_lanes)
{
    PersonTurn *turn = &sweeper->turn;
    const RgTally *tally = &turn->employee->tallies[number];
    const RgSide *aim = tally->limit.under.shape ? &tally->limit.under : &tally->limit.over;
    const int32_t *gains = gains_of(turn->chains, tally->counter);
    double daily = (double)aim->bound / turn->chains->unit[tally->counter];
    daily /= tally->last - tally->first + 1;
    Range allowed = allowed_totals(turn, number), sums = {0, 0};
    double course = 0;
    for (int day = tally->first; day <= tally->last; day++) {
        Range gain = gains_on(turn, day, tally->counter);
        Range rest = turn->rest[day * rg_rules.counters + tally->counter];
        sums = (Range){MAX(sums.low + gain.low, allowed.low - rest.high),
                       MIN(sums.high + gain.high, allowed.high - rest.low)};
        course += turn->line ? gains[turn->present_gain[day]] : daily;
        if (sums.high < sums.low) return false;
        if (sums.high - sums.low >= most_lanes) {
            sums.low =
                CLAMP((int32_t)course - most_lanes / 2, sums.low, sums.high - most_lanes + 1);
            sums.high = sums.low + most_lanes - 1;
            turn->is_banded = true;
        }
        TurnDay *today = &turn->days[day];
        today->evening = (Lanes){sums.low, sums.high - sums.low + 1};
        today->lane_gains = gains;
        today->closes = day == tally->last;
        if (!today->closes) today[1].morning = today->evening;
    }
    TurnDay *last = &turn->days[tally->last];
    last->first_closing = turn->closing.count;
    for (int32_t total = sums.low; total <= sums.high; total++) {
        float penalty = 0;
        for (int t = number; t < turn->employee->given.tally_count; t++)
            if (turn->employee->twin[t] == number) penalty += tally_penalty(sweeper, t, total);
        PUSH(turn->closing, penalty);
    }
    count_work(sweeper, (5 + turn->employee->given.tally_count) * last->evening.count);
    return true;
}

bool rg_lay_lanes(RgSweeper *sweeper, int most_lanes)
{
    PersonTurn *turn = &sweeper->turn;
    int days = sweeper->problem->days;
    sum_rests(sweeper);
    turn->is_banded = false;
    turn->closing.count = 0;
    for (TurnDay *day = turn->days; day <= turn->days + days; day++) {
        day->morning = day->evening = (Lanes){0, 1};
        day->closes = false;
        day->lane_gains = gains_of(turn->chains, -1);
    }
    for (int t = 0; t < turn->employee->given.tally_count; t++) {
        bool is_first = turn->employee->twin[t] == t;
        if (is_first && is_in_lanes(turn, t) && !lay_tally(sweeper, t, most_lanes)) return false;
    }
    for (TurnDay *day = turn->days; day <= turn->days + days; day++)
        day->width = rounded_up(day->morning.count, 2 * WIDE);
    return true;
}
