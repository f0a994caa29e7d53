/* The Lagrangian bound of a problem with flexible shifts.
 *
 * The table has no band here, and the rules that it cannot see are left out or priced in by
 * multipliers, so its value is a lower bound on every line. Prices are rounded to a power of two,
 * the *quantum*. Sums of floats are then exact while they stay below 2^24 quanta. Where they might
 * not, the most that rounding can add is taken off. */
#include "flexible/sweeper.h"

#define EXACT 0x1p24
/* A partial sum holds prices, which add up to a turn's magnitude at most, and costs. Costs are
 * never negative, so on a line as cheap as the best they are at most that magnitude plus its value.
 * A dearer line cannot be rounded down to the best, since rounding keeps the order of sums. Twice
 * the sum of magnitude and value would therefore do. */
#define HEADROOM 4

static float rounded(double value, double quantum)
{
    return (float)(nearbyint(value / quantum) * quantum);
}

/* The least of penalty - price * sum. It lies at an end of the range, or at a bend. */
static double cell_floor(const RgFlexible *flexible, int cell, double price, bool costs)
{
    const RgRow *limits = limits_of(flexible, cell);
    const Slopes *slopes = slopes_of(flexible, cell);
    int32_t low = MAX(limits->low, limits->least), high = MIN(limits->high, limits->most);
    double least = INFINITY;
    for (int b = -2; b < slopes->count && low <= high; b++) {
        int32_t sum = b == -2 ? low : b == -1 ? high : (int32_t)slopes->bends[b].point;
        sum = CLAMP(sum, low, high);
        least = MIN(least, (costs ? (double)cell_cost(flexible, cell, sum) : 0) - price * sum);
    }
    return least;
}

/* The least of penalty - multiplier * total, and a total at which that is reached. */
static double tally_floor(RgSweeper *sweeper, int number, int32_t *best)
{
    const PersonTurn *turn = &sweeper->turn;
    const RgTally *tally = &turn->employee->tallies[number];
    Range rest = turn->rest[tally->first * rg_rules.counters + tally->counter];
    Range gain = turn->chains->day[tally->first]->gains[tally->counter];
    int32_t unit = turn->chains->unit[tally->counter], near = turn->totals.at[number];
    double least = INFINITY;
    for (int32_t total = rest.low + gain.low; total <= rest.high + gain.high; total++) {
        int64_t penalty =
            rg_penalty(&tally->limit, (int64_t)total * unit, sweeper->problem->tables);
        if (penalty >= RG_NEVER) continue;
        double value =
            turn->weight * (double)penalty - (double)turn->multipliers.at[number] * total;
        if (value > least || (value == least && abs(total - near) >= abs(*best - near))) continue;
        least = value;
        *best = total;
    }
    count_work(sweeper, 3 * (int64_t)(rest.high - rest.low + gain.high - gain.low));
    return least;
}

/* The most that the prices of any one line can add up to, whatever their signs. */
static double magnitude_of(const RgSweeper *sweeper)
{
    const PersonTurn *turn = &sweeper->turn;
    const RgCurves *curves = &sweeper->flexible->curves;
    const RgEmployee *given = &turn->employee->given;
    int choices = sweeper->problem->choices, gains = turn->chains->gain_count;
    double sum = 0;
    for (int step = 0; step < curves->steps; step++) {
        double dearest = 0;
        for (int a = 0; a < curves->kinds * curves->activities; a++) {
            float price = fabsf(sweeper->step_price[(size_t)a * sweeper->stride + step]);
            if (price < INFINITY) dearest = MAX(dearest, price);
        }
        sum += dearest;
    }
    for (int day = 0; day < sweeper->problem->days; day++) {
        double dearest = 0, gain = 0;
        for (int at = day * choices; at < (day + 1) * choices; at++) {
            double price = 0;
            for (int i = given->starts[at]; i < given->starts[at + 1]; i++)
                price += fabs((double)sweeper->price[given->rows[i]] * given->coefficients[i]);
            dearest = MAX(dearest, price);
        }
        for (int g = 0; g < gains; g++)
            gain = MAX(gain, fabsf(turn->gain_price.at[day * gains + g]));
        sum += dearest + gain;
    }
    return sum;
}

/* Fills the table, and returns a value that no line's is below. */
static double table_bound(RgSweeper *sweeper, double quantum, double prices)
{
    const PersonTurn *turn = &sweeper->turn;
    double value = rg_fill_completion(sweeper), magnitude = prices;
    if (value == INFINITY) return value;
    for (int t = 0; t < turn->employee->given.tally_count; t++) {
        const RgTally *tally = &turn->employee->tallies[t];
        for (int day = tally->first; day <= tally->last; day++) {
            Range gains = turn->chains->day[day]->gains[tally->counter];
            magnitude += fabsf(turn->multipliers.at[t]) * MAX(-gains.low, gains.high);
        }
    }
    magnitude = HEADROOM * (magnitude + fabs(value));
    if (quantum <= 1 && magnitude < EXACT * quantum) return value;
    const RgCurves *curves = &sweeper->flexible->curves;
    double additions = curves->steps * (curves->curves + 1.0) +
                       sweeper->problem->days * (turn->chains->groups + rg_rules.counters + 8.0);
    return value - additions * magnitude / EXACT;
}

/* Moves the multipliers of the relaxed tallies by subgradient steps towards the value `aim`. */
static double line_bound(RgSweeper *sweeper, double quantum, double aim, int rounds)
{
    PersonTurn *turn = &sweeper->turn;
    int tallies = turn->employee->given.tally_count;
    double best = -INFINITY, boldness = 1, prices = magnitude_of(sweeper);
    for (int round = 0; round < rounds && !stopped(sweeper->problem); round++) {
        for (int t = 0; t < tallies; t++)
            turn->multipliers.at[t] = rounded(turn->multipliers.at[t], quantum);
        rg_price_gains(sweeper);
        double bound = table_bound(sweeper, quantum, prices), norm = 0, misses[tallies + 1];
        if (bound == INFINITY) return bound;
        rg_follow_completion(sweeper, sweeper->trial);
        rg_trace(sweeper, sweeper->trial);
        for (int t = 0; t < tallies; t++) {
            int32_t total = misses[t] = 0;
            if (!is_relaxed(turn, t)) continue;
            bound += tally_floor(sweeper, t, &total);
            misses[t] = turn->totals.at[t] - total;
            const RgTally *tally = &turn->employee->tallies[t];
            double scale = MAX(turn->chains->day[tally->first]->gains[tally->counter].high, 1);
            norm += misses[t] * misses[t] / (scale * scale);
            misses[t] /= scale * scale;
        }
        if (bound <= best) boldness /= 2;
        best = MAX(best, bound);
        if (!norm || best >= aim) break;
        for (int t = 0; t < tallies; t++)
            turn->multipliers.at[t] += (float)(boldness * (aim - best) * misses[t] / norm);
    }
    return best;
}

static double person_bound(RgSweeper *sweeper, int employee, bool costs, double quantum, int rounds)
{
    PersonTurn *turn = &sweeper->turn;
    const RgProblem *problem = sweeper->problem;
    const int16_t *line = line_at(sweeper, employee);
    rg_begin_turn(sweeper, employee, costs);
    const RgEmployee *given = &turn->employee->given;
    const Network *network = turn->employee->network;
    rg_price_choices(sweeper, true);
    double fixed = costs ? (double)(given->fee + network->root_cost[given->root]) : 0;
    double idle = 0, aim = costs ? (double)sweeper->line_costs[employee] - fixed : 0;
    bool is_idle = given->optional;
    for (int day = 0; day < problem->days; day++) {
        for (int i = given->starts[day * problem->choices];
             i < given->starts[day * problem->choices + 1]; i++)
            idle += (double)sweeper->price[given->rows[i]] * given->coefficients[i];
        aim += turn->choice_price[day * problem->choices + line[day]];
        is_idle &= !line[day];
    }
    rg_choose_lane_counter(sweeper, false);
    bool has_lines = rg_lay_lanes(sweeper, rg_affordable_lanes(sweeper));
    if (turn->is_banded) {
        turn->lane_counter = -1;
        has_lines = rg_lay_lanes(sweeper, 1);
    }
    if (!is_idle) rg_trace(sweeper, line);
    rg_guess_multipliers(sweeper);
    double bound = has_lines ? fixed + line_bound(sweeper, quantum, aim, rounds) : INFINITY;
    return given->optional ? MIN(bound, idle) : bound;
}

/* The finest quantum at which a line's prices can be expected to add up exactly. */
static double choose_quantum(const RgSweeper *sweeper, const float *prices, bool costs)
{
    const RgFlexible *flexible = sweeper->flexible;
    const RgCurves *curves = &flexible->curves;
    int rows = sweeper->problem->row_count;
    double sum = 1, dearest_line = 0;
    for (int row = 0; row < rows; row++)
        sum += fabsf(prices[row]) * sweeper->problem->rows[row].scale;
    for (int step = 0; step < curves->steps; step++) {
        float dearest = 0;
        for (int c = 0; c < curves->curves; c++)
            dearest = MAX(dearest, fabsf(prices[rows + c * curves->steps + step]));
        sum += dearest;
    }
    for (int e = 0; costs && e < flexible->people; e++)
        dearest_line = MAX(dearest_line, (double)sweeper->line_costs[e]);
    return exp2(ceil(log2(3 * HEADROOM * (sum + dearest_line) / EXACT)));
}

double rg_flexible_bound(RgSweeper *sweeper, const float *prices, bool costs, int rounds)
{
    const RgFlexible *flexible = sweeper->flexible;
    double quantum = choose_quantum(sweeper, prices, costs), bound = 0, size = 0;
    sweeper->noise = 0;
    for (int cell = 0; cell < flexible->cells; cell++) {
        sweeper->price[cell] = rounded(prices[cell], quantum);
        double least = cell_floor(flexible, cell, sweeper->price[cell], costs);
        bound += least;
        size += fabs(least);
    }
    if (bound == INFINITY) return bound;
    for (int e = 0; e < flexible->people; e++) {
        double least = person_bound(sweeper, e, costs, quantum, rounds);
        if (stopped(sweeper->problem)) return -INFINITY;
        if (least == INFINITY) return least;
        bound += least;
        size += fabs(least);
    }
    /* The sums of doubles are exact too, unless the costs are very large. */
    return size < 0x1p52 * MIN(quantum, 1) ? bound : bound - 1e-9 * size;
}
