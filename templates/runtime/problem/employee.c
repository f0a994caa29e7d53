/* Adds a person to the problem, with what pricing wants to know of them in advance. */
#include "problem/jobs.h"

#define DEAREST_STEPS 100     /* a larger miss is too dear for any price to pay for it */
#define WIDEST_CELL (1 << 13) /* a wider choice would make the prices too coarse */

static int64_t largest_gain(const Network *network, int day, int counter)
{
    const Layer *layer = network->layer[day];
    int64_t largest = is_opaque(network, counter);
    for (size_t s = 0; s < layer->steps.count; s++)
        largest = MAX(largest, llabs(interned(&network->gains, layer->steps.at[s].gain)[counter]));
    return largest;
}

/* Narrows a tally to the days on which its counter can change. Two tallies that change on different
 * days can then share a dimension of the table. Returns the most that its sum can be. */
static int64_t narrow(RgProblem *problem, const Network *network, RgTally *tally)
{
    int first = -1, last = tally->first;
    int64_t reach = 0;
    for (int day = tally->first; day <= tally->last; day++) {
        int64_t gain = largest_gain(network, day, tally->counter);
        reach += gain;
        if (gain) last = day;
        if (gain && first < 0) first = day;
    }
    tally->first = first < 0 ? last : first;
    tally->last = last;
    if (reach >= FAR / 2) rg_raise(problem, RG_OVERFLOW, -1);
    return reach;
}

/* Returns about the most that a soft side charges. The table cuts down any dearer cost, and would
 * then take the largest misses for cheap ones. */
static int64_t dearest_miss(const RgProblem *problem, const RgSide *side, int64_t miss)
{
    if (side->shape <= RG_HARD) return 0;
    return rg_miss_cost(side, CLAMP(miss, 1, DEAREST_STEPS * (int64_t)side->step), problem->tables);
}

static bool are_twins(const Network *network, const RgTally *a, const RgTally *b)
{
    if (a->first != b->first || a->last != b->last) return false;
    if (is_opaque(network, a->counter) || is_opaque(network, b->counter)) return false;
    for (int g = 0; g < interned_count(&network->gains); g++)
        if (interned(&network->gains, g)[a->counter] != interned(&network->gains, g)[b->counter])
            return false;
    return true;
}

/* Several rules often limit one sum, as a least and a most paid time do. One dimension of the table
 * can then hold them all, and the first tally takes over a side that it lacks. */
static void find_twins(Employee *employee)
{
    employee->twin = NEW(int16_t, employee->given.tally_count);
    for (int t = 0; t < employee->given.tally_count; t++) {
        int first = 0;
        while (first < t &&
               !are_twins(employee->network, &employee->tallies[first], &employee->tallies[t]))
            first++;
        employee->twin[t] = (int16_t)first;
        RgLimit *kept = &employee->tallies[first].limit, *own = &employee->tallies[t].limit;
        if (!kept->under.shape && own->under.bound <= kept->over.bound && first < t) {
            kept->under = own->under;
            own->under = (RgSide){0};
        }
        if (!kept->over.shape && own->over.bound >= kept->under.bound && first < t) {
            kept->over = own->over;
            own->over = (RgSide){0};
        }
    }
}

static const Runs *find_runs(RgProblem *problem, const RgEmployee *given)
{
    for (size_t w = 0; w < problem->employees.count; w++)
        if (problem->employees.at[w].given.starts == given->starts)
            return problem->employees.at[w].runs;
    int cells = problem->days * problem->choices;
    Runs *found = NEW(Runs, 1);
    PUSH(problem->runs, found);
    *found = (Runs){.first_run = NEW(int32_t, cells + 1), .first_row = problem->row_count};
    for (int cell = 0; cell < cells; cell++) {
        for (int i = given->starts[cell]; i < given->starts[cell + 1]; i++) {
            int32_t row = given->rows[i], coefficient = given->coefficients[i];
            if (i > given->starts[cell] && given->rows[i - 1] == row - 1 && coefficient == 1 &&
                given->coefficients[i - 1] == 1)
                found->runs.at[found->runs.count - 1].end++;
            else PUSH(found->runs, (Run){row, row + 1, coefficient});
            found->first_row = MIN(found->first_row, row);
            found->end_row = MAX(found->end_row, row + 1);
        }
        found->first_run[cell + 1] = (int32_t)found->runs.count;
    }
    found->is_shorter = 4 * found->runs.count < (size_t)given->starts[cells];
    return found;
}

/* The most tasks that the employee can do in a day. */
static int most_tasks(const RgProblem *problem, const Employee *employee)
{
    int most = 0;
    for (int day = 0; day < problem->days; day++) {
        int count = 0;
        int32_t free_from = INT32_MIN;
        for (int j = employee->first_job[day]; j < employee->first_job[day + 1]; j++) {
            if (employee->jobs.at[j].given.start < free_from) continue;
            free_from = employee->jobs.at[j].given.end;
            count++;
        }
        most = MAX(most, count);
    }
    return most;
}

void rg_add_employee(RgProblem *problem, const RgEmployee *given)
{
    const Network *network = problem->networks.at[given->network];
    size_t slots = (size_t)problem->days * rg_rules.counters;
    Employee employee = {.given = *given,
                         .network = network,
                         .tallies = NEW(RgTally, given->tally_count),
                         .tally_at = NEW(int16_t, slots),
                         .dearest = network->dearest_step,
                         .widest_cell = 1,
                         .runs = find_runs(problem, given)};
    memset(employee.tally_at, 0xff, slots * sizeof *employee.tally_at);
    for (int t = 0; t < given->tally_count; t++) {
        RgTally *tally = &employee.tallies[t];
        *tally = given->tallies[t];
        int64_t reach = narrow(problem, network, tally);
        for (int day = tally->first; day <= tally->last; day++)
            employee.tally_at[day * rg_rules.counters + tally->counter] = (int16_t)t;
        const RgSide *under = &tally->limit.under, *over = &tally->limit.over;
        employee.dearest = MAX(employee.dearest, dearest_miss(problem, under, under->bound));
        employee.dearest = MAX(employee.dearest, dearest_miss(problem, over, reach - over->bound));
    }
    for (int cell = 0; cell < problem->days * problem->choices; cell++) {
        if (given->costs[cell] >= RG_NEVER) continue;
        if (given->costs[cell] >= RG_DEAREST) rg_raise(problem, RG_OVERFLOW, -1);
        employee.dearest = MAX(employee.dearest, given->costs[cell]);
        int64_t width = 0;
        for (int i = given->starts[cell]; i < given->starts[cell + 1]; i++)
            width += 1 + (abs(given->coefficients[i]) - 1) / problem->rows[given->rows[i]].scale;
        employee.widest_cell = (int)CLAMP(width, employee.widest_cell, WIDEST_CELL);
    }
    find_twins(&employee);
    rg_list_jobs(problem, &employee);
    employee.widest_cell += most_tasks(problem, &employee);
    PUSH(problem->employees, employee);
}
