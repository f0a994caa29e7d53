/* Priority adjustment: the augmented Lagrangian, minimised over whole lines one person at a time.
 *
 * Each person takes their best line at prices that rise smoothly with the others' cover, and the
 * anchor of a row that stays short drifts until somebody gives way. With a soft master this keeps
 * close to the relaxation; with a stiff one it is a descent on the true costs. It proves nothing.
 */
#include "negotiation.h"

static inline void count_row(Negotiation *n, const Row *row, int sign)
{
    n->values.last.cost += sign * rg_row_cost(n->problem, &row->limits, (int64_t)row->cover);
    n->values.last.shortfall += sign * row_shortfall(&row->limits, (int64_t)row->cover);
}

static void note_if_best(Negotiation *n)
{
    RgValue now = n->values.last, best = n->values.best;
    if (now.shortfall != best.shortfall ? now.shortfall > best.shortfall : now.cost >= best.cost)
        return;
    n->values.best = now;
    size_t choices = (size_t)n->master->member_count * n->problem->places;
    memcpy(n->best, n->lines, choices * sizeof *n->lines);
}

static inline void hold(Negotiation *n, const RgWorker *worker, int cell, int times)
{
    for (int i = worker->starts[cell]; i < worker->starts[cell + 1]; i++)
        n->held[worker->rows[i]] += times * worker->coefficients[i];
}

/* Moves what is held in the cell's rows into their cover. */
static void hand_over(Negotiation *n, const RgWorker *worker, int cell)
{
    for (int i = worker->starts[cell]; i < worker->starts[cell + 1]; i++) {
        int id = worker->rows[i], own = n->master->own_row[id];
        if (n->held[id] && own >= 0) {
            Row *row = &n->master->rows[own];
            count_row(n, row, -1);
            row->cover += n->held[id];
            count_row(n, row, 1);
            reprice(n, row);
            n->hand->pricer.counts.work += 20 + 3 * row->bend_count;
        }
        n->held[id] = 0;
    }
}

/* Gives the member the line that it was offered. */
static void take_line(Negotiation *n, const Member *member)
{
    const RgWorker *worker = &n->problem->workers.at[member->worker].given;
    int16_t *line = line_of(n, member);
    int choices = n->problem->choices;
    if (!memcmp(line, member->line, n->problem->places * sizeof *line)) return;
    bool has_other_shifts = memcmp(line, member->line, n->problem->days * sizeof *line);
    for (int place = 0; place < n->problem->places; place++) {
        if (line[place] == member->line[place]) continue;
        hold(n, worker, place * choices + line[place], -1);
        hold(n, worker, place * choices + member->line[place], 1);
    }
    for (int place = 0; place < n->problem->places; place++) {
        if (line[place] == member->line[place]) continue;
        hand_over(n, worker, place * choices + line[place]);
        hand_over(n, worker, place * choices + member->line[place]);
        line[place] = member->line[place];
    }
    if (has_other_shifts) {
        int64_t *cost = &n->costs[member - n->master->members];
        n->values.last.cost -= *cost;
        *cost = rg_line_cost(n->problem, member->worker, line);
        n->values.last.cost += *cost;
        n->hand->pricer.counts.work += 20 * n->problem->days;
    }
    note_if_best(n);
}

/* Steps of uneven length keep rows that are alike from moving in step for ever. */
static void drift(Negotiation *n, double step)
{
    RgMaster *master = n->master;
    double dearest = 0, mean = 0, part = 0;
    for (Row *row = master->rows; row < master->rows + master->row_count; row++) {
        double pull = price_at(row, row->cover, n->talks->rho) - row->anchor;
        row->anchor += step * (0.5 + draw(master->workspace)) * pull;
        double last = row->bend_count ? row->bends[row->bend_count - 1].slope : 0;
        double price = MIN(fabs(row->anchor) + n->talks->rho, MAX(last, -row->first_slope));
        dearest = fmax(dearest, price);
        mean += price / master->row_count;
    }
    for (int m = 0; m < master->member_count; m++) {
        const Worker *worker = &n->problem->workers.at[master->members[m].worker];
        part = fmax(part, 4 * (dearest + mean * worker->widest_cell) + (double)worker->dearest);
    }
    n->scale = rg_choose_scale(n->problem, part);
    for (int r = 0; r < master->row_count; r++) reprice(n, &master->rows[r]);
    n->hand->pricer.counts.work += 30 * master->row_count;
}

static void sweep(Negotiation *n, int *order, bool (*choose)(Negotiation *, Member *))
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
    drift(n, n->talks->step);
}

static void take_stock(Negotiation *n)
{
    RgMaster *master = n->master;
    n->values = (RgTalked){{master->other_cost, master->other_shortfall}, {0, INT64_MAX}};
    for (int m = 0; m < master->member_count; m++) {
        Member *member = &master->members[m];
        member->mask.lasts = true;
        n->costs[m] = rg_line_cost(n->problem, member->worker, line_of(n, member));
        n->values.last.cost += n->costs[m];
        rg_add_cover(n->problem, member->worker, line_of(n, member), 1, n->held);
    }
    for (Row *row = master->rows; row < master->rows + master->row_count; row++) {
        row->cover = row->base + n->held[row->id];
        count_row(n, row, 1);
    }
    memset(n->held, 0, n->problem->row_count * sizeof *n->held);
    note_if_best(n);
    drift(n, 0);
}

RgTalked rg_negotiate(RgMaster *master, const RgEffort *effort, const RgTalks *talks,
                      int16_t *lines, int16_t *best)
{
    double started = rg_clock();
    int rows = master->problem->row_count, *order = NEW(int, master->member_count);
    Negotiation n = {.master = master,
                     .problem = master->problem,
                     .effort = effort,
                     .talks = talks,
                     .hand = master->workspace->hands.at,
                     .lines = lines,
                     .best = best,
                     .costs = NEW(int64_t, master->member_count),
                     .last = NEW(int32_t, rows),
                     .next = NEW(int32_t, rows),
                     .seen = NEW(int32_t, rows),
                     .held = NEW(int32_t, rows),
                     .summed = NEW(int64_t, rows + 1)};
    take_stock(&n);
    for (int i = 0; i < talks->sweeps && !stopped(n.problem); i++) {
        sweep(&n, order, rg_choose_line);
        for (int j = 0; j < talks->repacks && has_tasks(n.problem); j++)
            sweep(&n, order, rg_choose_tasks);
    }
    for (int r = 0; r < master->row_count; r++) master->price[r] = master->rows[r].anchor;
    FREE_ALL(n.costs, n.last, n.next, n.seen, n.held, n.summed, n.aside.at, order);
    master->workspace->counts.pricing_seconds += rg_clock() - started;
    return n.values;
}
