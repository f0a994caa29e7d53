/* Priority adjustment: the augmented Lagrangian, minimised over whole lines one person at a time.
 *
 * Each person takes their best line at prices that rise smoothly with the others' cover, and the
 * multiplier of a row that stays short drifts until somebody gives way. With a soft master this
 * keeps close to the relaxation; with a stiff one it is a descent on the true costs. It proves
 * nothing.
 */
#include "heuristics/adjustment.h"

static inline void count_row(Adjustment *n, const Row *row, int sign)
{
    n->values.last.cost += sign * rg_row_cost(n->problem, &row->limits, (int64_t)row->cover);
    n->values.last.shortfall += sign * row_shortfall(&row->limits, (int64_t)row->cover);
}

static void note_if_best(Adjustment *n)
{
    RgValue now = n->values.last, best = n->values.best;
    if (now.shortfall != best.shortfall ? now.shortfall > best.shortfall : now.cost >= best.cost)
        return;
    n->values.best = now;
    size_t choices = (size_t)n->master->member_count * n->problem->places;
    memcpy(n->best, n->lines, choices * sizeof *n->lines);
}

static inline void hold(Adjustment *n, const RgEmployee *employee, int cell, int times)
{
    for (int i = employee->starts[cell]; i < employee->starts[cell + 1]; i++)
        n->held[employee->rows[i]] += times * employee->coefficients[i];
}

/* Moves what is held in the cell's rows into their cover. */
static void hand_over(Adjustment *n, const RgEmployee *employee, int cell)
{
    for (int i = employee->starts[cell]; i < employee->starts[cell + 1]; i++) {
        int id = employee->rows[i], own = n->master->own_row[id];
        if (n->held[id] && own >= 0) {
            Row *row = &n->master->rows[own];
            count_row(n, row, -1);
            row->cover += n->held[id];
            count_row(n, row, 1);
            reprice(n, row);
            n->scratch->pricer.counts.work += 20 + 3 * row->slopes.count;
        }
        n->held[id] = 0;
    }
}

/* Gives the member the line that pricing found for it. */
static void take_line(Adjustment *n, const Member *member)
{
    const RgEmployee *employee = &n->problem->employees.at[member->employee].given;
    int16_t *line = line_of(n, member);
    int choices = n->problem->choices;
    if (!memcmp(line, member->line, n->problem->places * sizeof *line)) return;
    bool has_other_shifts = memcmp(line, member->line, n->problem->days * sizeof *line);
    for (int place = 0; place < n->problem->places; place++) {
        if (line[place] == member->line[place]) continue;
        hold(n, employee, place * choices + line[place], -1);
        hold(n, employee, place * choices + member->line[place], 1);
    }
    for (int place = 0; place < n->problem->places; place++) {
        if (line[place] == member->line[place]) continue;
        hand_over(n, employee, place * choices + line[place]);
        hand_over(n, employee, place * choices + member->line[place]);
        line[place] = member->line[place];
    }
    if (has_other_shifts) {
        int64_t *cost = &n->costs[member - n->master->members];
        n->values.last.cost -= *cost;
        *cost = rg_line_cost(n->problem, member->employee, line);
        n->values.last.cost += *cost;
        n->scratch->pricer.counts.work += 20 * n->problem->days;
    }
    note_if_best(n);
}

/* Steps of uneven length keep rows that are alike from moving in step for ever. */
static void drift(Adjustment *n, double step)
{
    RgMaster *master = n->master;
    double dearest = 0, mean = 0, part = 0;
    for (Row *row = master->rows; row < master->rows + master->row_count; row++) {
        double pull = price_at(row, row->cover, n->options->rho) - row->multiplier;
        row->multiplier += step * (0.5 + draw(master->workspace)) * pull;
        double last = row->slopes.count ? row->slopes.bends[row->slopes.count - 1].slope : 0;
        double price =
            MIN(fabs(row->multiplier) + n->options->rho, MAX(last, -row->slopes.first_slope));
        dearest = fmax(dearest, price);
        mean += price / master->row_count;
    }
    for (int m = 0; m < master->member_count; m++) {
        const Employee *employee = &n->problem->employees.at[master->members[m].employee];
        part = fmax(part, 4 * (dearest + mean * employee->widest_cell) + (double)employee->dearest);
    }
    n->scale = rg_choose_scale(n->problem, part);
    for (int r = 0; r < master->row_count; r++) reprice(n, &master->rows[r]);
    n->scratch->pricer.counts.work += 30 * master->row_count;
}

static void sweep(Adjustment *n, int *order, bool (*choose)(Adjustment *, Member *))
{
    RgMaster *master = n->master;
    for (int m = 0; m < master->member_count; m++) {
        int other = (int)(draw(master->workspace) * (m + 1));
        order[m] = order[other];
        order[other] = m;
    }
    for (int i = 0; i < master->member_count && !stopped(n->problem); i++) {
        Member *member = &master->members[order[i]];
        if (!member->mask.is_fixed && choose(n, member)) take_line(n, member);
    }
    drift(n, n->options->step);
}

static void take_stock(Adjustment *n)
{
    RgMaster *master = n->master;
    n->values = (RgAdjustmentResult){{master->other_cost, master->other_shortfall}, {0, INT64_MAX}};
    for (int m = 0; m < master->member_count; m++) {
        Member *member = &master->members[m];
        member->mask.lasts = true;
        n->costs[m] = rg_line_cost(n->problem, member->employee, line_of(n, member));
        n->values.last.cost += n->costs[m];
        rg_add_cover(n->problem, member->employee, line_of(n, member), 1, n->held);
    }
    for (Row *row = master->rows; row < master->rows + master->row_count; row++) {
        row->cover = row->base + n->held[row->id];
        count_row(n, row, 1);
    }
    memset(n->held, 0, n->problem->row_count * sizeof *n->held);
    note_if_best(n);
    drift(n, 0);
}

RgAdjustmentResult rg_adjust_priorities(RgMaster *master, const RgPricingOptions *pricing,
                                        const RgAdjustmentOptions *options, int16_t *lines,
                                        int16_t *best)
{
    double started = rg_clock();
    int rows = master->problem->row_count, *order = NEW(int, master->member_count);
    Adjustment n = {.master = master,
                    .problem = master->problem,
                    .pricing = pricing,
                    .options = options,
                    .scratch = master->workspace->scratches.at,
                    .lines = lines,
                    .best = best,
                    .costs = NEW(int64_t, master->member_count),
                    .last = NEW(int32_t, rows),
                    .next = NEW(int32_t, rows),
                    .seen = NEW(int32_t, rows),
                    .held = NEW(int32_t, rows),
                    .summed = NEW(int64_t, rows + 1)};
    take_stock(&n);
    for (int i = 0; i < options->sweeps && !stopped(n.problem); i++) {
        sweep(&n, order, rg_choose_line);
        if (has_tasks(n.problem)) sweep(&n, order, rg_choose_tasks);
    }
    for (int r = 0; r < master->row_count; r++) master->price[r] = master->rows[r].multiplier;
    FREE_ALL(n.costs, n.last, n.next, n.seen, n.held, n.summed, n.aside.at, order);
    master->workspace->counts.pricing_seconds += rg_clock() - started;
    return n.values;
}
