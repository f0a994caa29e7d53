/* Priority adjustment on flexible shifts: each person in turn takes their best line at the prices
 * of an augmented Lagrangian, and the multipliers drift after each sweep. It proves nothing. */
#include "flexible/sweeper.h"

#include "support/system.h"

RgSweeper *rg_sweeper_new(const RgFlexible *flexible, RgWorkspace *workspace, int16_t *lines,
                          float *multipliers)
{
    const RgCurves *curves = &flexible->curves;
    RgProblem *problem = flexible->problem;
    /* The lanes of a strip that hold no stretch read on beyond the last step. */
    int stride = curves->steps + flexible->longest + 3 * WIDE, values = 0;
    size_t priced = (size_t)curves->kinds * curves->activities * stride;
    size_t choices = (size_t)problem->days * problem->choices + WIDE, options = 0;
    for (int t = 0; t < curves->timetables; t++)
        values = MAX(values, flexible->timetables[t].values);
    for (int n = 0; n < flexible->networks; n++)
        options = MAX(options, (size_t)problem->days * problem->networks.at[n]->contract.options);
    RgSweeper *sweeper = NEW(RgSweeper, 1);
    *sweeper = (RgSweeper){
        .flexible = flexible,
        .problem = problem,
        .workspace = workspace,
        .lines = lines,
        .line_costs = NEW(int64_t, flexible->people),
        .multipliers = multipliers,
        .price = NEW(float, flexible->cells + WIDE),
        .stiffness = NEW(float, flexible->cells),
        .cover = NEW(int32_t, flexible->cells),
        .summed = NEW(double, problem->row_count + 1),
        .noises = NEW(float, NOISES + WIDE),
        .stride = stride,
        .step_price = NEW(float, priced),
        .opening = NEW(float, priced),
        .stretch_values = NEW(float, values),
        .stages = NEW(float, (flexible->most_breaks + 1) * (flexible->longest + 1) * WIDE),
        .turn = {.days = NEW(TurnDay, problem->days + 1),
                 .choice_price = NEW(float, choices),
                 .option_price = NEW(float, options + WIDE),
                 .option_choice = NEW(int16_t, options),
                 .present_gain = NEW(int32_t, problem->days),
                 .rest = NEW(Range, problem->days * rg_rules.counters)},
        .trial = NEW(int16_t, problem->days),
        .found = NEW(int16_t, problem->days)};
    for (int i = 0; i < NOISES + WIDE; i++) sweeper->noises[i] = (float)(2 * draw(workspace));
    return sweeper;
}

void rg_sweeper_free(RgSweeper *sweeper)
{
    PersonTurn *turn = &sweeper->turn;
    FREE_ALL(turn->days, turn->choice_price, turn->option_price, turn->option_choice,
             turn->groups.at, turn->present_gain, turn->rest, turn->multipliers.at,
             turn->gain_price.at, turn->totals.at, turn->live.at, turn->used.at,
             turn->node_place.at, turn->fan_place.at, turn->needed.at, turn->values.at,
             turn->fan_values.at, turn->closing.at, turn->evening.at, turn->running.at);
    rg_beam_free(sweeper->beam);
    FREE_ALL(sweeper->line_costs, sweeper->price, sweeper->stiffness, sweeper->cover,
             sweeper->summed, sweeper->noises, sweeper->step_price, sweeper->opening,
             sweeper->stretch_values, sweeper->stages, sweeper->trial, sweeper->found, sweeper);
}

void rg_remove_unfilled(RgSweeper *sweeper, int employee, uint8_t *mask)
{
    float *price = sweeper->turn.choice_price;
    rg_begin_turn(sweeper, employee, 1);
    for (int day = 0; day < sweeper->problem->days; day++) {
        rg_price_steps(sweeper, day, NULL);
        rg_price_stretches(sweeper, day, price);
        for (int choice = 0; choice < sweeper->problem->choices; choice++)
            *mask++ &= price[choice] < INFINITY;
    }
}

/* Keeps the employee's days if they are legal, with the legal marks that differ least. */
static bool keep_line(RgSweeper *sweeper, int employee, int16_t *given)
{
    int days = sweeper->problem->days, steps = sweeper->flexible->curves.steps;
    int16_t *line = line_at(sweeper, employee);
    memcpy(given, line + days, steps * sizeof *line);
    memset(line + days, 0, steps * sizeof *line);
    int64_t cost = line[0] < 0 ? RG_NEVER : rg_line_cost(sweeper->problem, employee, line);
    if (cost >= RG_NEVER) return false;
    rg_begin_turn(sweeper, employee, 1);
    for (int day = 0; day < days; day++) {
        rg_price_steps(sweeper, day, given);
        if (rg_plan_spells(sweeper, day, line[day], line + days)) continue;
        memset(line + days, 0, steps * sizeof *line);
        return false;
    }
    for (int day = 0; day < days; day++) rg_cover_day(sweeper, employee, day, 1);
    sweeper->line_costs[employee] = cost;
    return true;
}

int rg_take_lines(RgSweeper *sweeper, const RgSweepOptions *options)
{
    const RgFlexible *flexible = sweeper->flexible;
    int16_t *given = NEW(int16_t, flexible->curves.steps);
    sweeper->rho = options->rho;
    sweeper->row_rho = options->row_rho;
    sweeper->relative_rho = options->relative_rho;
    sweeper->noise = (float)options->noise;
    memset(sweeper->cover, 0, flexible->cells * sizeof *sweeper->cover);
    for (int cell = 0; cell < flexible->cells; cell++) sweeper->stiffness[cell] = 1;
    rg_drift(sweeper, 0, 0);
    int lineless = 0;
    for (int e = 0; e < flexible->people; e++)
        if (!keep_line(sweeper, e, given)) line_at(sweeper, e)[0] = -1;
    for (int e = 0; e < flexible->people; e++)
        if (line_at(sweeper, e)[0] < 0)
            lineless += stopped(sweeper->problem) || !rg_first_line(sweeper, e, options);
    free(given);
    return lineless;
}

RgAdjustmentResult rg_sweep(RgSweeper *sweeper, const RgSweepOptions *options, int16_t *best)
{
    const RgFlexible *flexible = sweeper->flexible;
    double started = rg_clock();
    int *order = NEW(int, flexible->people);
    sweeper->rho = options->rho;
    sweeper->row_rho = options->row_rho;
    sweeper->relative_rho = options->relative_rho;
    sweeper->noise = (float)options->noise;
    RgAdjustmentResult values = {rg_drift(sweeper, 0, options->stiffening), {0, INT64_MAX}};
    for (int sweep = 0;; sweep++) {
        RgValue now = values.last;
        if (now.shortfall != values.best.shortfall ? now.shortfall < values.best.shortfall
                                                   : now.cost < values.best.cost) {
            values.best = now;
            size_t marks = (size_t)flexible->people * flexible->line_length;
            memcpy(best, sweeper->lines, marks * sizeof *best);
        }
        if (sweep == options->sweeps || stopped(sweeper->problem)) break;
        for (int e = 0; e < flexible->people; e++) {
            int other = draw_below(sweeper, e + 1);
            order[e] = order[other];
            order[other] = e;
        }
        for (int i = 0; i < flexible->people && !stopped(sweeper->problem); i++)
            rg_respond(sweeper, order[i], options);
        values.last = rg_drift(sweeper, options->step, options->stiffening);
    }
    free(order);
    sweeper->workspace->counts.pricing_seconds += rg_clock() - started;
    return values;
}
