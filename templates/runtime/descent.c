/* Local search by whole lines: each member in turn gets its best line against the others'. */
#include "master.h"

#define PEOPLE_PER_BATCH 16 /* those priced at once all go for the same gaps, so they must be few */

typedef struct {
    RgMaster *master;
    const RgEffort *effort;
    int16_t *lines;
    int32_t *cover;   /* per row of the problem */
    const int *batch; /* the members that are priced at once, against the same cover */
} Descent;

static int16_t *line_of(const Descent *d, int member)
{
    return d->lines + (size_t)member * d->master->problem->days;
}

/* What a choice adds to the rows' penalties under this cover. */
static double marginal(const RgMaster *master, const int32_t *cover, const RgWorker *worker, int cell)
{
    double cost = 0;
    for (int i = worker->starts[cell]; i < worker->starts[cell + 1]; i++) {
        int id = worker->rows[i], own = master->own_row[id];
        if (own < 0) continue;
        cost += row_value(master, &master->rows[own], cover[id] + worker->coefficients[i]) -
                row_value(master, &master->rows[own], cover[id]);
    }
    return cost;
}

static int64_t line_value(const RgMaster *master, const int32_t *cover, int worker, const int16_t *line)
{
    RgProblem *problem = master->problem;
    int64_t value = line[0] < 0 ? RG_NEVER : rg_line_cost(problem, worker, line);
    for (int day = 0; day < problem->days && value < RG_NEVER; day++)
        value += (int64_t)marginal(master, cover, &problem->workers.at[worker].given,
                                   day * problem->choices + line[day]);
    return value;
}

static void price_cells(const RgMaster *master, const int32_t *cover, const Member *member, Pricer *p)
{
    const RgProblem *problem = master->problem;
    const RgWorker *worker = &p->worker->given;
    const Layout *layout = p->layout;
    double dearest = 0;
    RESIZE(p->cell_price, layout->cells.count);
    for (int day = 0; day < problem->days; day++)
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell; i++) {
            int cell = day * problem->choices + layout->cells.at[i].choice;
            bool allowed = member->mask.at[cell] && worker->costs[cell] < RG_NEVER;
            double price = allowed ? marginal(master, cover, worker, cell) : 0;
            dearest = MAX(dearest, 2 * fabs(price));
            p->cell_price.at[i] = allowed ? worker->costs[cell] + (int64_t)price : RG_NEVER;
        }
    p->weight = p->scale = rg_choose_scale(problem, dearest + (double)p->worker->dearest);
    for (size_t i = 0; i < layout->cells.count; i++) p->cell_price.at[i] = weigh(p, p->cell_price.at[i]);
    p->counts.work += 40 * (int64_t)layout->cells.count;
}

static void find_best_line(void *context, Hand *hand, int index)
{
    const Descent *d = context;
    RgMaster *master = d->master;
    Member *member = &master->members[d->batch[index]];
    const int16_t *line = line_of(d, d->batch[index]);
    Pricer *p = &hand->pricer;
    member->quote.found = false;
    rg_prepare(master->workspace, hand, member->worker, &member->mask, d->effort);
    if (p->layout->empty) return;
    int32_t *others = NEW(int32_t, master->problem->row_count);
    memcpy(others, d->cover, master->problem->row_count * sizeof *others);
    if (line[0] >= 0) rg_add_cover(master->problem, member->worker, line, -1, others);
    price_cells(master, others, member, p);
    p->line = member->line;
    member->quote = rg_quote(p, &master->workspace->dossiers[member->worker].memory, d->effort,
                             weigh(p, line_value(master, others, member->worker, line)));
    free(others);
}

/* Others of the batch may have moved since it was priced, so the line is judged again. */
static bool take_if_better(Descent *d, int index)
{
    const RgMaster *master = d->master;
    const Member *member = &master->members[index];
    int16_t *line = line_of(d, index);
    if (!member->quote.found) return false;
    if (line[0] >= 0) rg_add_cover(master->problem, member->worker, line, -1, d->cover);
    bool better = line_value(master, d->cover, member->worker, member->line) <
                  line_value(master, d->cover, member->worker, line);
    if (better) memcpy(line, member->line, master->problem->days * sizeof *line);
    if (line[0] >= 0) rg_add_cover(master->problem, member->worker, line, 1, d->cover);
    return better;
}

int rg_descend(RgMaster *master, const RgEffort *effort, int sweeps, int16_t *lines)
{
    RgWorkspace *workspace = master->workspace;
    RgProblem *problem = master->problem;
    double started = rg_clock();
    Descent d = {master, effort, lines, NEW(int32_t, problem->row_count), NULL};
    int *order = NEW(int, master->member_count), count = 0, lineless = 0;
    for (int r = 0; r < master->row_count; r++) d.cover[master->rows[r].id] = master->rows[r].base;
    for (int m = 0; m < master->member_count; m++) {
        bool has_line = line_of(&d, m)[0] >= 0;
        if (has_line) rg_add_cover(problem, master->members[m].worker, line_of(&d, m), 1, d.cover);
        if (has_line && sweeps == 1) continue;
        int other = (int)(draw(workspace) * (count + 1));
        order[count++] = order[other], order[other] = m;
    }
    int batch = CLAMP(master->member_count / PEOPLE_PER_BATCH, 1, workspace->threads > 1 ? 2 * workspace->threads : 1);
    int64_t work = 0;
    for (bool moved = true; moved && sweeps-- > 0;) {
        moved = false;
        for (int first = 0; first < count && !stopped(problem); first += batch) {
            int size = MIN(batch, count - first);
            int64_t before = rg_counts(workspace).work;
            d.batch = order + first;
            rg_share_out(workspace, size, work, find_best_line, &d);
            work = rg_counts(workspace).work - before;
            for (int i = 0; i < size; i++) moved |= take_if_better(&d, d.batch[i]);
        }
    }
    for (int m = 0; m < master->member_count; m++) lineless += line_of(&d, m)[0] < 0;
    free(d.cover), free(order);
    workspace->counts.pricing_seconds += rg_clock() - started;
    return lineless;
}
