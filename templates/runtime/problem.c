#include "problem.h"

#include "tasks.h"

#define LARGEST_COEFFICIENT (1 << 13) /* a column's sum over all days is then exact as a float */

RgProblem *rg_problem_new(int days, int choices, const int32_t *tables, const RgRow *rows,
                          int row_count, const RgKink *kinks)
{
    RgProblem *problem = NEW(RgProblem, 1);
    *problem = (RgProblem){.days = days, .places = days, .choices = choices, .row_count = row_count,
                           .tables = tables, .rows = rows, .kinks = kinks};
    return problem;
}

void rg_problem_free(RgProblem *problem)
{
    for (size_t i = 0; i < problem->networks.count; i++) rg_network_free(problem->networks.at[i]);
    for (size_t i = 0; i < problem->workers.count; i++) {
        Worker *worker = &problem->workers.at[i];
        FREE_ALL(worker->tallies, worker->tally_at, worker->jobs.at, worker->first_job);
    }
    for (size_t i = 0; i < problem->runs.count; i++) {
        Runs *runs = problem->runs.at[i];
        FREE_ALL(runs->first_run, runs->runs.at, runs);
    }
    FREE_ALL(problem->networks.at, problem->workers.at, problem->runs.at, problem);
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

RgNetworkSize rg_add_network(RgProblem *problem, const RgContract *contract)
{
    Network *network = NEW(Network, 1);
    network->contract = *contract;
    rg_build_network(problem, network);
    PUSH(problem->networks, network);
    RgNetworkSize size = {0, 0, network->deferred_count, network->dearest_step};
    for (int day = 0; network->layer && day < problem->days; day++) {
        size.nodes += layer_nodes(network->layer[day]);
        size.arcs += (int64_t)network->layer[day]->arcs.count;
    }
    return size;
}

static int64_t largest_gain(const Network *network, int day, int counter)
{
    const Layer *layer = network->layer[day];
    int64_t largest = is_opaque(network, counter);
    for (size_t s = 0; s < layer->steps.count; s++)
        largest = MAX(largest, llabs(interned(&network->gains, layer->steps.at[s].gain)[counter]));
    return largest;
}

/* Two tallies that change on different days can then share a dimension of the table. */
static void narrow(RgProblem *problem, const Network *network, RgTally *tally)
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
}

static const Runs *find_runs(RgProblem *problem, const RgWorker *given)
{
    for (size_t w = 0; w < problem->workers.count; w++)
        if (problem->workers.at[w].given.starts == given->starts) return problem->workers.at[w].runs;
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
            else
                PUSH(found->runs, (Run){row, row + 1, coefficient});
            found->first_row = MIN(found->first_row, row);
            found->end_row = MAX(found->end_row, row + 1);
        }
        found->first_run[cell + 1] = (int32_t)found->runs.count;
    }
    found->is_shorter = 4 * found->runs.count < (size_t)given->starts[cells];
    return found;
}

/* The most tasks that the worker can do in a day. */
static int most_tasks(const RgProblem *problem, const Worker *worker)
{
    int most = 0;
    for (int day = 0; day < problem->days; day++) {
        int count = 0;
        int32_t free_from = INT32_MIN;
        for (int j = worker->first_job[day]; j < worker->first_job[day + 1]; j++) {
            if (worker->jobs.at[j].given.start < free_from) continue;
            free_from = worker->jobs.at[j].given.end;
            count++;
        }
        most = MAX(most, count);
    }
    return most;
}

void rg_add_worker(RgProblem *problem, const RgWorker *given)
{
    const Network *network = problem->networks.at[given->network];
    size_t slots = (size_t)problem->days * rg_rules.counters;
    Worker worker = {.given = *given,
                     .network = network,
                     .tallies = NEW(RgTally, given->tally_count),
                     .tally_at = NEW(int16_t, slots),
                     .dearest = network->dearest_step,
                     .widest_cell = 1,
                     .runs = find_runs(problem, given)};
    memset(worker.tally_at, 0xff, slots * sizeof *worker.tally_at);
    for (int t = 0; t < given->tally_count; t++) {
        RgTally *tally = &worker.tallies[t];
        *tally = given->tallies[t];
        narrow(problem, network, tally);
        for (int day = tally->first; day <= tally->last; day++)
            worker.tally_at[day * rg_rules.counters + tally->counter] = (int16_t)t;
        const RgSide *sides[] = {&tally->limit.under, &tally->limit.over};
        for (int s = 0; s < 2; s++)
            if (sides[s]->shape > RG_HARD)
                worker.dearest = MAX(worker.dearest,
                                     rg_miss_cost(sides[s], 4 * (int64_t)sides[s]->step,
                                                  problem->tables));
    }
    for (int cell = 0; cell < problem->days * problem->choices; cell++) {
        if (given->costs[cell] >= RG_NEVER) continue;
        if (given->costs[cell] >= RG_DEAREST) rg_raise(problem, RG_OVERFLOW, -1);
        worker.dearest = MAX(worker.dearest, given->costs[cell]);
        int64_t width = 0;
        for (int i = given->starts[cell]; i < given->starts[cell + 1]; i++)
            width += MIN(abs(given->coefficients[i]), LARGEST_COEFFICIENT);
        if (width >= LARGEST_COEFFICIENT) rg_raise(problem, RG_OVERFLOW, -1);
        worker.widest_cell = (int)MAX(worker.widest_cell, width);
    }
    rg_list_jobs(problem, &worker);
    worker.widest_cell += most_tasks(problem, &worker);
    PUSH(problem->workers, worker);
}

static bool is_empty(const RgProblem *problem, const int16_t *line)
{
    for (int place = 0; place < problem->places; place++)
        if (line[place]) return false;
    return true;
}

int64_t rg_line_cost(RgProblem *problem, int index, const int16_t *line)
{
    const Worker *worker = &problem->workers.at[index];
    const Network *network = worker->network;
    int node = network->root_node[worker->given.root], counters = rg_rules.counters;
    if (worker->given.optional && is_empty(problem, line)) return 0;
    if (node < 0 || !rg_tasks_fit(problem, worker, line)) return RG_NEVER;
    int64_t cost = worker->given.fee + network->root_cost[worker->given.root];
    int32_t state[rg_rules.state_words], adds[counters];
    int64_t sums[counters];
    memcpy(state, network->contract.roots + worker->given.root * rg_rules.state_words, sizeof state);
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
        cost += step->cost + worker->given.costs[day * problem->choices + line[day]];
        if (network->deferred_count) {
            RgVerdict verdict = {0};
            gain = memcpy(adds, gain, sizeof adds);
            rg_step_some(facts_of(network, day, option), network->deferred, problem->tables, state,
                         adds, &verdict);
            if (!rg_accept(problem, &verdict)) return RG_NEVER;
            cost += verdict.cost;
        }
        const int16_t *tally_at = worker->tally_at + day * counters;
        for (int c = 0; c < counters && cost < RG_NEVER; c++) {
            if (tally_at[c] < 0) continue;
            sums[c] += gain[c];
            const RgTally *tally = &worker->tallies[tally_at[c]];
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
    const RgWorker *worker = &problem->workers.at[index].given;
    for (int place = 0; place < problem->places; place++) {
        int cell = place * problem->choices + line[place];
        for (int i = worker->starts[cell]; i < worker->starts[cell + 1]; i++)
            cover[worker->rows[i]] += times * worker->coefficients[i];
    }
}

int rg_entries(const RgProblem *problem, int count, const int32_t *workers, const int16_t *lines,
               int32_t *into)
{
    int32_t *cover = NEW(int32_t, problem->row_count), found = 0;
    for (int i = 0; i < count; i++, lines += problem->places) {
        const RgWorker *worker = &problem->workers.at[workers[i]].given;
        rg_add_cover(problem, workers[i], lines, 1, cover);
        for (int place = 0; place < problem->places; place++) {
            int cell = place * problem->choices + lines[place];
            for (int e = worker->starts[cell]; e < worker->starts[cell + 1]; e++) {
                int32_t triple[] = {i, worker->rows[e], cover[worker->rows[e]]};
                if (into && triple[2]) memcpy(into + 3 * found, triple, sizeof triple);
                found += triple[2] != 0;
                cover[worker->rows[e]] = 0;
            }
        }
    }
    free(cover);
    return found;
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
