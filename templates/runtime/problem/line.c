/* What a whole line costs, and what it adds to the rows. */
#include "problem/jobs.h"

static bool is_empty(const RgProblem *problem, const int16_t *line)
{
    for (int place = 0; place < problem->places; place++)
        if (line[place]) return false;
    return true;
}

int64_t rg_line_cost(RgProblem *problem, int index, const int16_t *line)
{
    const Employee *employee = &problem->employees.at[index];
    const Network *network = employee->network;
    int node = network->root_node[employee->given.root], counters = rg_rules.counters;
    if (employee->given.optional && is_empty(problem, line)) return 0;
    if (node < 0 || !rg_tasks_fit(problem, employee, line)) return RG_NEVER;
    int64_t cost = employee->given.fee + network->root_cost[employee->given.root];
    int32_t state[rg_rules.state_words], adds[counters];
    int64_t sums[counters];
    memcpy(state, network->contract.roots + employee->given.root * rg_rules.state_words,
           sizeof state);
    memset(sums, 0, sizeof sums);
    for (int day = 0; day < problem->days; day++) {
        const Layer *layer = network->layer[day];
        int option = network->contract.option_of_choice[line[day]];
        const Arc *arc = layer->arcs.at + layer->first_arc.at[node];
        const Arc *end = layer->arcs.at + layer->first_arc.at[node + 1];
        while (arc < end && layer->steps.at[arc->step].option != option) arc++;
        if (arc == end) return RG_NEVER;
        const Step *step = &layer->steps.at[arc->step];
        const int32_t *gain = interned(&network->gains, step->gain);
        node = arc->target;
        cost += step->cost + employee->given.costs[day * problem->choices + line[day]];
        if (network->deferred_count) {
            RgVerdict verdict = {0};
            gain = memcpy(adds, gain, sizeof adds);
            rg_step_some(facts_of(network, day, option), network->deferred, problem->tables, state,
                         adds, &verdict);
            if (!rg_accept(problem, &verdict)) return RG_NEVER;
            cost += verdict.cost;
        }
        const int16_t *tally_at = employee->tally_at + day * counters;
        for (int c = 0; c < counters && cost < RG_NEVER; c++) {
            if (tally_at[c] < 0) continue;
            sums[c] += gain[c];
            const RgTally *tally = &employee->tallies[tally_at[c]];
            if (tally->last != day) continue;
            int64_t penalty = rg_penalty(&tally->limit, sums[c], problem->tables);
            if (penalty >= RG_DEAREST && penalty < RG_NEVER) rg_raise(problem, RG_OVERFLOW, -1);
            cost += penalty;
            sums[c] = 0;
        }
        if (cost >= RG_NEVER) return RG_NEVER;
    }
    return cost;
}

void rg_add_cover(const RgProblem *problem, int index, const int16_t *line, int times,
                  int32_t *cover)
{
    const RgEmployee *employee = &problem->employees.at[index].given;
    for (int place = 0; place < problem->places; place++) {
        int cell = place * problem->choices + line[place];
        for (int i = employee->starts[cell]; i < employee->starts[cell + 1]; i++)
            cover[employee->rows[i]] += times * employee->coefficients[i];
    }
}

int rg_entries(const RgProblem *problem, int count, const int32_t *employees, const int16_t *lines,
               int32_t *into)
{
    int32_t *cover = NEW(int32_t, problem->row_count), found = 0;
    for (int i = 0; i < count; i++, lines += problem->places) {
        const RgEmployee *employee = &problem->employees.at[employees[i]].given;
        rg_add_cover(problem, employees[i], lines, 1, cover);
        for (int place = 0; place < problem->places; place++) {
            int cell = place * problem->choices + lines[place];
            for (int e = employee->starts[cell]; e < employee->starts[cell + 1]; e++) {
                int32_t triple[] = {i, employee->rows[e], cover[employee->rows[e]]};
                if (into && triple[2]) memcpy(into + 3 * found, triple, sizeof triple);
                found += triple[2] != 0;
                cover[employee->rows[e]] = 0;
            }
        }
    }
    free(cover);
    return found;
}
