#include "problem/problem.h"

RgProblem *rg_problem_new(int days, int choices, const int32_t *tables, const RgRow *rows,
                          int row_count, const RgKink *kinks, int networks, int64_t most_charge)
{
    RgProblem *problem = NEW(RgProblem, 1);
    *problem = (RgProblem){.days = days,
                           .places = days,
                           .choices = choices,
                           .row_count = row_count,
                           .tables = tables,
                           .rows = rows,
                           .kinks = kinks,
                           .most_charge = most_charge};
    RESET(problem->networks, networks, 0);
    return problem;
}

void rg_problem_free(RgProblem *problem)
{
    for (size_t i = 0; i < problem->networks.count; i++)
        if (problem->networks.at[i]) rg_network_free(problem->networks.at[i]);
    for (size_t i = 0; i < problem->employees.count; i++) {
        Employee *employee = &problem->employees.at[i];
        FREE_ALL(employee->tallies, employee->twin, employee->tally_at, employee->jobs.at,
                 employee->first_job);
    }
    for (size_t i = 0; i < problem->runs.count; i++) {
        Runs *runs = problem->runs.at[i];
        FREE_ALL(runs->first_run, runs->runs.at, runs);
    }
    FREE_ALL(problem->networks.at, problem->employees.at, problem->runs.at, problem);
}

void rg_set_tasks(RgProblem *problem, const RgTasks *tasks)
{
    problem->tasks = *tasks;
    problem->places = tasks->first_slot[problem->days];
}

void rg_stop(RgProblem *problem) { atomic_store(&problem->stopped, true); }

bool rg_stopped(RgProblem *problem) { return stopped(problem); }

void rg_raise(RgProblem *problem, int fault, int rule)
{
    int none = 0;
    atomic_compare_exchange_strong(&problem->fault, &none, fault + 8 * (rule + 1));
    rg_stop(problem);
}

RgVerdict rg_fault(RgProblem *problem)
{
    int fault = atomic_load(&problem->fault);
    return (RgVerdict){.fault = fault % 8, .fault_rule = fault / 8 - 1};
}

RgNetworkSize rg_add_network(RgProblem *problem, int index, const RgContract *contract)
{
    Network *network = NEW(Network, 1);
    network->contract = *contract;
    rg_build_network(problem, network, ALL_TRACKERS);
    problem->networks.at[index] = network;
    RgNetworkSize size = {0, 0, network->deferred_count, network->dearest_step};
    for (int day = 0; network->layer && day < problem->days; day++) {
        size.nodes += layer_nodes(network->layer[day]);
        size.arcs += (int64_t)network->layer[day]->arcs.count;
    }
    return size;
}

int64_t rg_row_cost(const RgProblem *problem, const RgRow *row, int64_t sum)
{
    int64_t cost = 0;
    for (int k = 0; k < row->kinks; k++) {
        const RgKink *kink = &problem->kinks[row->first_kink + k];
        cost += kink->weight * MAX(0, kink->side * (sum - kink->point));
    }
    return cost;
}

RgValue rg_rows_value(const RgProblem *problem, const int32_t *cover)
{
    RgValue value = {0, 0};
    for (int r = 0; r < problem->row_count; r++) {
        value.cost += rg_row_cost(problem, &problem->rows[r], cover[r]);
        value.shortfall += row_shortfall(&problem->rows[r], cover[r]);
    }
    return value;
}
