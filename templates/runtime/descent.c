/* Local search by whole lines: each member in turn gets its best line against the others'. */
#include "master.h"

typedef struct {
    RgMaster *master;
    int32_t *cover; /* per row of the problem */
} Descent;

/* What a choice adds to the rows' penalties, with everyone else as they are. */
static double marginal(const Descent *d, const RgWorker *worker, int cell)
{
    double cost = 0;
    for (int i = worker->starts[cell]; i < worker->starts[cell + 1]; i++) {
        int id = worker->rows[i], own = d->master->own_row[id];
        if (own < 0) continue;
        const Row *row = &d->master->rows[own];
        cost += row_value(d->master, row, d->cover[id] + worker->coefficients[i]) -
                row_value(d->master, row, d->cover[id]);
    }
    return cost;
}

/* Prices the cells. Returns the value of the member's present line, if it has one. */
static int64_t price_cells(const Descent *d, Pricer *p, const Member *member, const int16_t *line)
{
    RgProblem *problem = d->master->problem;
    const RgWorker *worker = &p->worker->given;
    const Layout *layout = p->layout;
    double dearest = 0;
    RESIZE(p->cell_price, layout->cells.count);
    for (int day = 0; day < problem->days; day++)
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell; i++) {
            int cell = day * problem->choices + layout->cells.at[i].choice;
            bool allowed = member->mask.at[cell] && worker->costs[cell] < RG_NEVER;
            double price = allowed ? marginal(d, worker, cell) : 0;
            dearest = fmax(dearest, 2 * fabs(price));
            p->cell_price.at[i] = allowed ? worker->costs[cell] + (int64_t)price : RG_NEVER;
        }
    p->weight = p->scale = rg_choose_scale(problem, dearest + (double)p->worker->dearest);
    for (size_t i = 0; i < layout->cells.count; i++) p->cell_price.at[i] = weigh(p, p->cell_price.at[i]);
    p->counts.work += 40 * (int64_t)layout->cells.count;
    if (line[0] < 0) return RG_NEVER;
    int64_t value = rg_line_cost(problem, member->worker, line);
    for (int day = 0; day < problem->days && value < RG_NEVER; day++)
        value += (int64_t)marginal(d, worker, day * problem->choices + line[day]);
    return weigh(p, value);
}

static bool improve(Descent *d, const RgEffort *effort, Member *member, int16_t *line)
{
    RgWorkspace *workspace = d->master->workspace;
    RgProblem *problem = workspace->problem;
    Pricer *p = &workspace->hands.at[0].pricer;
    rg_prepare(workspace, workspace->hands.at, member->worker, &member->mask, effort);
    if (p->layout->empty) return false;
    if (line[0] >= 0) rg_add_cover(problem, member->worker, line, -1, d->cover);
    p->line = member->line;
    int64_t present = price_cells(d, p, member, line);
    bool better = rg_quote(p, &workspace->dossiers[member->worker].memory, effort, present).found;
    if (better) memcpy(line, member->line, problem->days * sizeof *line);
    if (line[0] >= 0) rg_add_cover(problem, member->worker, line, 1, d->cover);
    return better;
}

int rg_descend(RgMaster *master, const RgEffort *effort, int sweeps, int16_t *lines)
{
    RgProblem *problem = master->problem;
    int count = master->member_count, lineless = 0;
    double started = rg_clock();
    Descent d = {master, NEW(int32_t, problem->row_count)};
    int *order = NEW(int, count);
    for (int r = 0; r < master->row_count; r++) d.cover[master->rows[r].id] = master->rows[r].base;
    for (int m = 0; m < count; m++) {
        const int16_t *line = lines + (size_t)m * problem->days;
        if (line[0] >= 0) rg_add_cover(problem, master->members[m].worker, line, 1, d.cover);
        int other = (int)(draw(master->workspace) * (m + 1));
        order[m] = order[other], order[other] = m;
    }
    for (int i = 0, calm = 0; i < sweeps * count && calm < count && !stopped(problem); i++) {
        int16_t *line = lines + (size_t)order[i % count] * problem->days;
        if (sweeps == 1 && line[0] >= 0) continue;
        calm = improve(&d, effort, &master->members[order[i % count]], line) ? 1 : calm + 1;
    }
    for (int m = 0; m < count; m++) lineless += lines[(size_t)m * problem->days] < 0;
    free(d.cover), free(order);
    master->workspace->counts.pricing_seconds += rg_clock() - started;
    return lineless;
}
