/* Local search by whole lines: each member in turn gets its best line against the others'. */
#include <float.h>

#include "master/master.h"

/* People who are priced at once all go for the same gaps, so only one in this many may be. */
#define PEOPLE_PER_BATCH 16

typedef struct {
    RgMaster *master;
    const RgPricingOptions *pricing;
    int16_t *lines;
    int32_t *cover;   /* per row of the problem */
    const int *batch; /* the members that are priced at once, against the same cover */
} Descent;

static int16_t *line_of(const Descent *d, int member)
{
    return d->lines + (size_t)member * d->master->problem->places;
}

/* The others' cover, and what one more unit costs in each row once that has been asked. */
typedef struct {
    const RgMaster *master;
    const int32_t *cover;
    double *unit_cost; /* NULL if nothing is kept */
} Margins;

static double row_margin(const Margins *margins, int id, int coefficient)
{
    const RgMaster *master = margins->master;
    bool is_kept = coefficient == 1 && margins->unit_cost;
    if (is_kept && margins->unit_cost[id] != 0) return margins->unit_cost[id];
    if (master->own_row[id] < 0) return 0;
    const Row *row = &master->rows[master->own_row[id]];
    int32_t cover = margins->cover[id];
    double cost = row_value(master, row, cover + coefficient) - row_value(master, row, cover);
    if (is_kept) margins->unit_cost[id] = cost + DBL_MIN; /* never 0, which stands for unknown */
    return cost;
}

/* What a choice adds to the rows' penalties. */
static double marginal(const Margins *margins, const RgEmployee *employee, int cell)
{
    double cost = 0;
    for (int i = employee->starts[cell]; i < employee->starts[cell + 1]; i++)
        cost += row_margin(margins, employee->rows[i], employee->coefficients[i]);
    return cost;
}

static int64_t line_value(const Margins *margins, int employee, const int16_t *line)
{
    RgProblem *problem = margins->master->problem;
    int64_t value = line[0] < 0 ? RG_NEVER : rg_line_cost(problem, employee, line);
    for (int place = 0; place < problem->places && value < RG_NEVER; place++)
        value += (int64_t)marginal(margins, &problem->employees.at[employee].given,
                                   place * problem->choices + line[place]);
    return value;
}

/* Prices the member's cells and jobs, and returns the price of its empty line. */
static int64_t price_member(const Margins *margins, const Member *member, Scratch *scratch)
{
    const RgProblem *problem = margins->master->problem;
    Pricer *p = &scratch->pricer;
    const RgEmployee *employee = &p->employee->given;
    const Layout *layout = p->layout;
    double dearest = 0, idle = 0;
    RESIZE(p->cell_price, layout->cells.count);
    for (int day = 0; day < problem->days && !layout->empty; day++)
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell;
             i++) {
            int cell = day * problem->choices + layout->cells.at[i].choice;
            bool allowed = member->mask.at[cell] && employee->costs[cell] < RG_NEVER;
            double price = allowed ? marginal(margins, employee, cell) : 0;
            dearest = MAX(dearest, 2 * fabs(price));
            p->cell_price.at[i] = allowed ? employee->costs[cell] + (int64_t)price : RG_NEVER;
        }
    RESIZE(scratch->packer.prices, p->employee->jobs.count);
    int64_t *jobs = scratch->packer.prices.at;
    for (size_t j = 0; j < p->employee->jobs.count; j++) {
        jobs[j] = (int64_t)row_margin(margins, p->employee->jobs.at[j].given.row, 1);
        dearest = MAX(dearest, fabs((double)jobs[j]) * p->employee->widest_cell);
    }
    p->weight = p->scale = rg_choose_scale(problem, dearest + (double)p->employee->dearest);
    for (size_t i = 0; i < layout->cells.count; i++)
        p->cell_price.at[i] = weigh(p, p->cell_price.at[i]);
    for (size_t j = 0; j < p->employee->jobs.count; j++) jobs[j] *= p->scale;
    p->counts.work += 40 * (int64_t)(layout->cells.count + p->employee->jobs.count);
    if (!member->mask.may_idle) return RG_NEVER;
    for (int day = 0; day < problem->days; day++)
        idle += marginal(margins, employee, day * problem->choices);
    return weigh(p, (int64_t)idle);
}

static void find_best_line(void *context, Scratch *scratch, int index)
{
    const Descent *d = context;
    RgMaster *master = d->master;
    Member *member = &master->members[d->batch[index]];
    const int16_t *line = line_of(d, d->batch[index]);
    int rows = master->problem->row_count;
    rg_prepare(master->workspace, scratch, member->employee, &member->mask, d->pricing);
    int32_t *others = memcpy(NEW(int32_t, rows), d->cover, rows * sizeof *others);
    if (line[0] >= 0) rg_add_cover(master->problem, member->employee, line, -1, others);
    Margins margins = {master, others, NEW(double, rows)};
    int64_t idle = price_member(&margins, member, scratch);
    int64_t cutoff = weigh(&scratch->pricer, line_value(&margins, member->employee, line));
    member->best_line = rg_find_best_line(master, scratch, member, d->pricing, idle, cutoff);
    FREE_ALL(others, margins.unit_cost);
}

/* Others of the batch may have moved since it was priced, so the line is judged again. */
static bool take_if_better(Descent *d, int index)
{
    const RgMaster *master = d->master;
    const Member *member = &master->members[index];
    int16_t *line = line_of(d, index);
    if (!member->best_line.found) return false;
    if (line[0] >= 0) rg_add_cover(master->problem, member->employee, line, -1, d->cover);
    Margins margins = {master, d->cover, NULL};
    bool better = line_value(&margins, member->employee, member->line) <
                  line_value(&margins, member->employee, line);
    if (better) memcpy(line, member->line, master->problem->places * sizeof *line);
    if (line[0] >= 0) rg_add_cover(master->problem, member->employee, line, 1, d->cover);
    return better;
}

int rg_descend(RgMaster *master, const RgPricingOptions *pricing, int sweeps, int16_t *lines)
{
    RgWorkspace *workspace = master->workspace;
    RgProblem *problem = master->problem;
    double started = rg_clock();
    Descent d = {master, pricing, lines, NEW(int32_t, problem->row_count), NULL};
    int *order = NEW(int, master->member_count), count = 0, lineless = 0;
    for (int r = 0; r < master->row_count; r++) d.cover[master->rows[r].id] = master->rows[r].base;
    for (int m = 0; m < master->member_count; m++) {
        bool has_line = line_of(&d, m)[0] >= 0;
        if (has_line)
            rg_add_cover(problem, master->members[m].employee, line_of(&d, m), 1, d.cover);
        if (has_line && sweeps == 1) continue;
        int other = (int)(draw(workspace) * (count + 1));
        order[count++] = order[other];
        order[other] = m;
    }
    int batch = CLAMP(master->member_count / PEOPLE_PER_BATCH, 1,
                      workspace->threads > 1 ? 2 * workspace->threads : 1);
    int64_t work = 0;
    for (bool moved = true; moved && sweeps-- > 0;) {
        moved = false;
        for (int first = 0; first < count && !stopped(problem); first += batch) {
            int size = MIN(batch, count - first);
            int64_t before = rg_counts(workspace).work;
            d.batch = order + first;
            rg_parallel_for(workspace, size, work, find_best_line, &d);
            work = rg_counts(workspace).work - before;
            for (int i = 0; i < size; i++) moved |= take_if_better(&d, d.batch[i]);
        }
    }
    for (int m = 0; m < master->member_count; m++) lineless += line_of(&d, m)[0] < 0;
    free(d.cover);
    free(order);
    workspace->counts.pricing_seconds += rg_clock() - started;
    return lineless;
}
