/* Prices one person's choices and gains for their turn. */
#include "flexible/sweeper.h"

void rg_begin_turn(RgSweeper *sweeper, int employee, float weight)
{
    PersonTurn *turn = &sweeper->turn;
    turn->index = employee;
    turn->employee = &sweeper->problem->employees.at[employee];
    turn->chains = sweeper->flexible->chains_of[employee];
    turn->line = NULL;
    turn->weight = weight;
    turn->lane_counter = -1;
    for (int day = 0; day < sweeper->problem->days; day++) turn->days[day].freedom = OPEN;
    RESET(turn->multipliers, turn->employee->given.tally_count, 0);
    RESET(turn->totals, turn->employee->given.tally_count, 0);
    RESET(turn->gain_price, sweeper->problem->days * turn->chains->gain_count, 0);
    sweeper->priced_until = 0;
    sweeper->workspace->counts.calls++;
}

static void add_rows(RgSweeper *sweeper, int day, bool is_linear, float *choice_price)
{
    const Runs *runs = sweeper->turn.employee->runs;
    int choices = sweeper->problem->choices;
    const int32_t *first = runs->first_run + day * choices;
    if (first[0] == first[choices]) return;
    for (int choice = 0; choice < choices; choice++) {
        double price = 0;
        for (int r = first[choice]; r < first[choice + 1]; r++) {
            Run run = runs->runs.at[r];
            if (run.coefficient == 1 || is_linear) {
                price += run.coefficient * (sweeper->summed[run.end] - sweeper->summed[run.first]);
            } else {
                double middle = sweeper->cover[run.first] + 0.5 * run.coefficient;
                price += run.coefficient * (double)rg_cell_price(sweeper, run.first, middle);
            }
        }
        choice_price[choice] += (float)price;
    }
    count_work(sweeper, choices + 2 * (first[choices] - first[0]));
}

/* An option costs what its cheapest choice does. */
static void price_options(RgSweeper *sweeper, int day)
{
    PersonTurn *turn = &sweeper->turn;
    const Chains *chains = turn->chains;
    const RgContract *contract = &chains->network->contract;
    int choices = sweeper->problem->choices;
    float *price = turn->option_price + day * contract->options;
    int16_t *cheapest = turn->option_choice + day * contract->options;
    fill(price, contract->options, INFINITY);
    if (turn->days[day].freedom == KEPT) {
        int option = contract->option_of_choice[turn->line[day]];
        price[option] = 0;
        cheapest[option] = turn->line[day];
        PUSH(turn->groups, chains->group_of_option[option]);
        return;
    }
    const float *choice_price = turn->choice_price + day * choices;
    const int64_t *costs = turn->employee->given.costs + day * choices;
    const int32_t *group_of_choice = sweeper->flexible->curves.group_of_choice;
    bool is_open[chains->groups], must_work = turn->days[day].freedom == WORKED;
    memset(is_open, 0, sizeof is_open);
    for (int choice = 0; choice < choices; choice++) {
        int option = contract->option_of_choice[choice];
        float own = choice_price[choice] + weighed(turn, costs[choice]);
        if (own >= price[option] || (must_work && !group_of_choice[choice])) continue;
        price[option] = own;
        cheapest[option] = (int16_t)choice;
        is_open[chains->group_of_option[option]] = true;
    }
    for (int group = 0; group < chains->groups; group++)
        if (is_open[group]) PUSH(turn->groups, group);
    count_work(sweeper, choices);
}

void rg_price_choices(RgSweeper *sweeper, bool is_linear)
{
    PersonTurn *turn = &sweeper->turn;
    const RgProblem *problem = sweeper->problem;
    const Runs *runs = turn->employee->runs;
    for (int row = runs->first_row; row < runs->end_row; row++)
        sweeper->summed[row + 1] =
            (row > runs->first_row ? sweeper->summed[row] : (sweeper->summed[row] = 0)) +
            sweeper->price[row];
    count_work(sweeper, MAX(runs->end_row - runs->first_row, 0) + 40 * problem->days);
    turn->groups.count = 0;
    for (int day = 0; day < problem->days; day++) {
        turn->days[day].first_group = (int32_t)turn->groups.count;
        if (turn->days[day].freedom != KEPT) {
            float *choice_price = turn->choice_price + day * problem->choices;
            rg_price_steps(sweeper, day, NULL);
            rg_price_stretches(sweeper, day, choice_price);
            add_rows(sweeper, day, is_linear, choice_price);
        }
        price_options(sweeper, day);
    }
    turn->days[problem->days].first_group = (int32_t)turn->groups.count;
}

void rg_price_gains(RgSweeper *sweeper)
{
    PersonTurn *turn = &sweeper->turn;
    int count = turn->chains->gain_count;
    RESET(turn->gain_price, sweeper->problem->days * count, 0);
    for (int t = 0; t < turn->employee->given.tally_count; t++) {
        const RgTally *tally = &turn->employee->tallies[t];
        const int32_t *gains = gains_of(turn->chains, tally->counter);
        float multiplier = turn->multipliers.at[t];
        for (int day = tally->first; multiplier && day <= tally->last; day++)
            for (int g = 0; g < count; g++)
                turn->gain_price.at[day * count + g] += multiplier * (float)gains[g];
    }
}

void rg_guess_multipliers(RgSweeper *sweeper)
{
    PersonTurn *turn = &sweeper->turn;
    for (int t = 0; t < turn->employee->given.tally_count; t++) {
        if (!is_relaxed(turn, t)) continue;
        const RgTally *tally = &turn->employee->tallies[t];
        int widest = turn->chains->day[tally->first]->gains[tally->counter].high;
        /* Some penalties rise in steps of several units, so the slope is taken over a few. */
        int reach = 1 + draw_below(sweeper, MAX(widest / 4, 1)), total = turn->totals.at[t];
        float here = tally_penalty(sweeper, t, total);
        float below = here - tally_penalty(sweeper, t, total - reach);
        float above = tally_penalty(sweeper, t, total + reach) - here;
        if (!isfinite(below)) below = isfinite(above) ? above : 0;
        if (!isfinite(above)) above = below;
        float between = below + (above - below) * (float)draw(sweeper->workspace);
        turn->multipliers.at[t] = between / (float)reach;
    }
}

double rg_trace(RgSweeper *sweeper, const int16_t *line)
{
    PersonTurn *turn = &sweeper->turn;
    const Chains *chains = turn->chains;
    const Employee *employee = turn->employee;
    int node = employee->network->root_node[employee->given.root];
    double value = 0;
    for (int day = 0; day < sweeper->problem->days; day++) {
        const Chain *chain = chains->day[day];
        int option = employee->network->contract.option_of_choice[line[day]];
        Exit exit = chain->exits[(size_t)node * chains->groups + chains->group_of_option[option]];
        const Link *link = chain->links.at + chain->fans.at[exit.fan].first_link;
        while (link->option != option) link++;
        value += turn->weight * exit.cost + link_price(turn, day, link);
        turn->present_gain[day] = link->gain;
        node = link->target;
    }
    for (int t = 0; t < employee->given.tally_count; t++) {
        const RgTally *tally = &employee->tallies[t];
        int32_t total = 0;
        for (int day = tally->first; day <= tally->last; day++)
            total += gains_of(chains, tally->counter)[turn->present_gain[day]];
        turn->totals.at[t] = total;
        if (is_in_lanes(turn, t)) value += tally_penalty(sweeper, t, total);
    }
    count_work(sweeper, 15 * sweeper->problem->days);
    return value;
}
