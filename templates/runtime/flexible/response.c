/* One person's turn: their best line at the prices that the others leave. */
#include "flexible/sweeper.h"

#define NARROW_BAND 32  /* the lanes while the days off are kept */
#define WIDEST_BAND 192 /* the most lanes while they may move */
#define WIDEST_BEAM 512 /* for a first line */

/* A line, with its true cost and what it adds to the cells on the days that may change. */
typedef struct {
    int64_t cost;
    double price;
} Worth;

static Worth worth_of(RgSweeper *sweeper, const int16_t *line, int64_t cost)
{
    const PersonTurn *turn = &sweeper->turn;
    Worth worth = {cost, 0};
    for (int day = 0; day < sweeper->problem->days; day++)
        if (turn->days[day].freedom != KEPT)
            worth.price += turn->choice_price[day * sweeper->problem->choices + line[day]];
    return worth;
}

static double gain_over(Worth other, Worth own)
{
    if (own.cost >= RG_NEVER || own.price == INFINITY) return -INFINITY;
    return other.cost < RG_NEVER ? (double)(other.cost - own.cost) + other.price - own.price
                                 : INFINITY;
}

/* Takes the trial as the line found, if it is no worse. Returns by how much it is better. */
static double try_line(RgSweeper *sweeper, Worth *best)
{
    size_t size = sweeper->problem->days * sizeof *sweeper->trial;
    if (best->cost < RG_NEVER && !memcmp(sweeper->trial, sweeper->found, size)) return 0;
    int64_t cost = rg_line_cost(sweeper->problem, sweeper->turn.index, sweeper->trial);
    count_work(sweeper, 200 * sweeper->problem->days);
    Worth own = worth_of(sweeper, sweeper->trial, cost);
    double gain = gain_over(*best, own);
    if (gain < 0) return gain;
    *best = own;
    memcpy(sweeper->found, sweeper->trial, size);
    return gain;
}

/* Someone optional may be left out, if no day that is kept is worked. */
static void try_idling(RgSweeper *sweeper, Worth *best)
{
    const PersonTurn *turn = &sweeper->turn;
    if (!turn->employee->given.optional) return;
    for (int day = 0; day < sweeper->problem->days; day++) {
        if (turn->days[day].freedom == KEPT && turn->line[day]) return;
        sweeper->trial[day] = 0;
    }
    try_line(sweeper, best);
}

static void lift_open_days(RgSweeper *sweeper)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    int16_t *line = line_at(sweeper, sweeper->turn.index), *marks = line + sweeper->problem->days;
    for (int day = 0; day < sweeper->problem->days; day++) {
        if (sweeper->turn.days[day].freedom == KEPT) continue;
        rg_cover_day(sweeper, sweeper->turn.index, day, -1);
        const RgStretch *stretch = stretches_of(sweeper->flexible, day, line[day]);
        for (int s = 0; s < curves->per_choice && stretch->outline >= 0; s++, stretch++)
            memset(marks + curves->midnights[day] + stretch->start, 0,
                   (stretch->end - stretch->start) * sizeof *marks);
    }
}

static void take_found_line(RgSweeper *sweeper, Worth worth)
{
    int employee = sweeper->turn.index, days = sweeper->problem->days;
    int16_t *line = line_at(sweeper, employee);
    sweeper->line_costs[employee] = worth.cost;
    for (int day = 0; day < days; day++) {
        if (sweeper->turn.days[day].freedom == KEPT) continue;
        line[day] = sweeper->found[day];
        rg_plan_spells(sweeper, day, line[day], line + days);
        rg_cover_day(sweeper, employee, day, 1);
    }
}

/* Looks for any line over the whole period, with ever wider beams. */
static void find_any_line(RgSweeper *sweeper, int beam, int widest, Worth *best)
{
    rg_choose_lane_counter(sweeper, false);
    if (!rg_lay_lanes(sweeper, rg_affordable_lanes(sweeper))) return;
    rg_guess_multipliers(sweeper);
    rg_price_gains(sweeper);
    if (rg_fill_completion(sweeper) == INFINITY) return;
    rg_follow_completion(sweeper, sweeper->trial);
    if (try_line(sweeper, best) > -INFINITY) return;
    for (; beam <= widest && !stopped(sweeper->problem); beam *= 8)
        if (rg_beam_search(sweeper, beam, INFINITY, sweeper->trial) &&
            try_line(sweeper, best) > -INFINITY)
            return;
}

bool rg_first_line(RgSweeper *sweeper, int employee, const RgSweepOptions *options)
{
    Worth best = {RG_NEVER, 0};
    rg_begin_turn(sweeper, employee, 1);
    rg_price_choices(sweeper, false);
    find_any_line(sweeper, options->beam, WIDEST_BEAM, &best);
    try_idling(sweeper, &best);
    if (best.cost < RG_NEVER) take_found_line(sweeper, best);
    return best.cost < RG_NEVER;
}

/* The completion table tells only options apart, so it sees no gain within the line's own. */
static void try_cheapest_choices(RgSweeper *sweeper, Worth *best)
{
    const PersonTurn *turn = &sweeper->turn;
    const RgContract *contract = &turn->chains->network->contract;
    for (int day = 0; day < sweeper->problem->days; day++) {
        int at = day * contract->options + contract->option_of_choice[turn->line[day]];
        bool is_open = turn->option_price[at] < INFINITY;
        sweeper->trial[day] = is_open ? turn->option_choice[at] : turn->line[day];
    }
    try_line(sweeper, best);
}

static void improve_line(RgSweeper *sweeper, bool moves_days, int beam, Worth *best)
{
    PersonTurn *turn = &sweeper->turn;
    try_cheapest_choices(sweeper, best);
    rg_choose_lane_counter(sweeper, true);
    double present = rg_trace(sweeper, turn->line);
    rg_guess_multipliers(sweeper);
    rg_price_gains(sweeper);
    for (int t = 0; t < turn->employee->given.tally_count; t++)
        present += (double)turn->multipliers.at[t] * turn->totals.at[t];
    int lanes = NARROW_BAND;
    for (int day = 0; moves_days && turn->lane_counter >= 0 && day < sweeper->problem->days; day++)
        lanes = MAX(lanes, 2 * turn->chains->day[day]->gains[turn->lane_counter].high + 1);
    if (!rg_lay_lanes(sweeper, MIN(rounded_up(lanes, NARROW_BAND), WIDEST_BAND))) return;
    float value = rg_fill_completion(sweeper);
    double promised = present - value, doubt = 1e-5 * fabs(present) + 1e-3 * sweeper->rho;
    if (!(promised > doubt)) return;
    rg_follow_completion(sweeper, sweeper->trial);
    if (try_line(sweeper, best) >= 0.75 * promised) return;
    if (rg_beam_search(sweeper, beam, (float)(present - doubt), sweeper->trial))
        try_line(sweeper, best);
}

void rg_respond(RgSweeper *sweeper, int employee, const RgSweepOptions *options)
{
    PersonTurn *turn = &sweeper->turn;
    const int16_t *line = line_at(sweeper, employee);
    const int32_t *group_of_choice = sweeper->flexible->curves.group_of_choice;
    int days = sweeper->problem->days;
    bool moves_days = draw(sweeper->workspace) < options->moving_share;
    int window = MIN(options->window, days), open_days = 0;
    /* A window may hang over either end, so that the end days are opened as often as the others. */
    int first = draw_below(sweeper, days + window - 1) - window + 1;
    first = CLAMP(first, 0, days - window);
    rg_begin_turn(sweeper, employee, 1);
    bool is_idle = turn->employee->given.optional;
    for (int day = 0; day < days; day++) is_idle &= !line[day];
    for (int day = 0; day < days && !is_idle; day++) {
        Freedom freedom = group_of_choice[line[day]] ? WORKED : KEPT;
        if (moves_days && day >= first && day < first + window) freedom = OPEN;
        turn->days[day].freedom = freedom;
        open_days += freedom != KEPT;
    }
    if (is_idle ? !moves_days : !open_days) return;
    turn->line = is_idle ? NULL : line;
    lift_open_days(sweeper);
    rg_price_choices(sweeper, false);
    Worth best = worth_of(sweeper, line, sweeper->line_costs[employee]);
    memcpy(sweeper->found, line, days * sizeof *line);
    if (is_idle) find_any_line(sweeper, options->beam, options->beam, &best);
    else improve_line(sweeper, moves_days, options->beam, &best);
    try_idling(sweeper, &best);
    take_found_line(sweeper, best);
}
