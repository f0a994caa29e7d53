/* One person's turn in priority adjustment: their best line at the prices that the others leave. */
#include "heuristics/adjustment.h"

/* The price of each of `units` in a row, from its cover without the member's line. */
static int32_t price_of_units(const Adjustment *n, int id, int units)
{
    if (n->master->own_row[id] < 0) return 0;
    const Row *row = &n->master->rows[n->master->own_row[id]];
    return scaled_price(n, row, row->cover - n->held[id] + 0.5 * units);
}

/* Whether all the member's lines make one choice on that day, so that its rows need no price. */
static inline bool is_settled(const Adjustment *n, const Member *member, int day)
{
    const Layout *layout = n->scratch->pricer.layout;
    if (member->mask.may_idle || layout->empty) return false;
    return layout->days.at[day + 1].first_cell - layout->days.at[day].first_cell == 1;
}

/* Shows the prices as they would be without the member's line from that place on. */
static void set_aside(Adjustment *n, const Member *member, int first_place)
{
    const RgEmployee *employee = &n->problem->employees.at[member->employee].given;
    const int16_t *line = line_of(n, member);
    for (int place = first_place; place < n->problem->places; place++) {
        if (place < n->problem->days && is_settled(n, member, place)) continue;
        int cell = place * n->problem->choices + line[place];
        for (int i = employee->starts[cell]; i < employee->starts[cell + 1]; i++) {
            int id = employee->rows[i];
            n->held[id] += employee->coefficients[i];
            n->seen[id] = n->held[id] == 1 ? n->last[id] : price_of_units(n, id, 1);
            PUSH(n->aside, id);
        }
    }
    n->scratch->pricer.counts.work += 2 * (n->problem->places - first_place) + 5 * n->aside.count;
}

static void put_back(Adjustment *n)
{
    for (const int32_t *id = n->aside.at; id < n->aside.at + n->aside.count; id++) {
        n->held[*id] = 0;
        n->seen[*id] = n->next[*id];
    }
    n->aside.count = 0;
}

/* Sums the prices of the master's own rows alone, since the others have no price. */
static void sum_prices(Adjustment *n, const Runs *runs)
{
    const RgMaster *master = n->master;
    if (!master->row_count) return;
    n->first_summed = MAX(runs->first_row, master->rows[0].id);
    n->end_summed = MIN(runs->end_row, master->rows[master->row_count - 1].id + 1);
    n->end_summed = MAX(n->end_summed, n->first_summed);
    int64_t total = n->summed[n->first_summed] = 0;
    for (int id = n->first_summed, end = n->end_summed; id < end; id++) {
        total += n->seen[id];
        n->summed[id + 1] = total;
    }
    n->scratch->pricer.counts.work += n->end_summed - n->first_summed;
}

static inline int64_t summed_before(const Adjustment *n, int id)
{
    return n->summed[CLAMP(id, n->first_summed, n->end_summed)];
}

static inline int64_t rows_price(const Adjustment *n, const Runs *runs, int cell)
{
    int64_t price = 0;
    for (int r = runs->first_run[cell]; r < runs->first_run[cell + 1]; r++) {
        Run run = runs->runs.at[r];
        if (run.coefficient == 1) price += summed_before(n, run.end) - summed_before(n, run.first);
        else price += (int64_t)run.coefficient * price_of_units(n, run.first, run.coefficient);
    }
    return price;
}

static void price_jobs(Adjustment *n, const Employee *employee)
{
    RESIZE(n->scratch->packer.prices, employee->jobs.count);
    int64_t *prices = n->scratch->packer.prices.at;
    for (const Job *job = employee->jobs.at, *end = job + employee->jobs.count; job < end; job++)
        *prices++ = n->seen[job->given.row];
    n->scratch->pricer.counts.work += 2 * (int64_t)employee->jobs.count;
}

static void price_cells(Adjustment *n, const Member *member)
{
    Pricer *p = &n->scratch->pricer;
    const Layout *layout = p->layout;
    p->weight = p->scale = n->scale;
    RESIZE(p->cell_price, layout->cells.count);
    for (int day = 0; day < n->problem->days && !layout->empty; day++) {
        bool has_rows = !is_settled(n, member, day);
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell;
             i++) {
            int cell = day * n->problem->choices + layout->cells.at[i].choice;
            int64_t price =
                weigh(p, member->mask.at[cell] ? p->employee->given.costs[cell] : RG_NEVER);
            if (has_rows && price < RG_NEVER) price += rows_price(n, p->employee->runs, cell);
            p->cell_price.at[i] = price;
        }
    }
    p->counts.work += 10 * (int64_t)layout->cells.count;
}

static int64_t own_line_price(const Adjustment *n, const Member *member)
{
    const Employee *employee = &n->problem->employees.at[member->employee];
    const int16_t *line = line_of(n, member);
    int64_t price = n->costs[member - n->master->members] * n->scale;
    for (int place = 0; place < n->problem->places; place++) {
        int cell = place * n->problem->choices + line[place];
        if (place >= n->problem->days)
            price += line[place] ? n->seen[employee->given.rows[employee->given.starts[cell]]] : 0;
        else if (!is_settled(n, member, place)) price += rows_price(n, employee->runs, cell);
    }
    return price;
}

bool rg_choose_line(Adjustment *n, Member *member)
{
    const Employee *employee = &n->problem->employees.at[member->employee];
    rg_prepare(n->master->workspace, n->scratch, member->employee, &member->mask, n->pricing);
    set_aside(n, member, 0);
    sum_prices(n, employee->runs);
    price_cells(n, member);
    price_jobs(n, employee);
    int64_t idle = member->mask.may_idle ? 0 : RG_NEVER, cutoff = own_line_price(n, member);
    for (int day = 0; member->mask.may_idle && day < n->problem->days; day++)
        idle += rows_price(n, employee->runs, day * n->problem->choices);
    put_back(n);
    return rg_find_best_line(n->master, n->scratch, member, n->pricing, idle, cutoff).found;
}

bool rg_choose_tasks(Adjustment *n, Member *member)
{
    const Employee *employee = &n->problem->employees.at[member->employee];
    Packer *packer = &n->scratch->packer;
    memcpy(member->line, line_of(n, member), n->problem->places * sizeof *member->line);
    set_aside(n, member, n->problem->days);
    price_jobs(n, employee);
    put_back(n);
    for (int day = 0; day < n->problem->days; day++) {
        if (!member->line[day]) continue;
        rg_open_day(packer, n->problem, employee, member->mask.at, day);
        rg_pack(packer, n->problem, day, member->line[day]);
        rg_write_packing(packer, n->problem, day, member->line);
    }
    n->scratch->pricer.counts.work += 4 * (int64_t)employee->jobs.count;
    return true;
}
