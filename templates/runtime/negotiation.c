/* Priority adjustment: the augmented Lagrangian, minimised over whole lines one person at a time.
 *
 * Each person takes their best line at prices that rise smoothly with the others' cover, and the
 * anchor of a row that stays short drifts until somebody gives way. With a soft master this keeps
 * close to the relaxation; with a stiff one it is a descent on the true costs. It proves nothing. */
#include "master.h"

typedef struct {
    RgMaster *master;
    RgProblem *problem;
    const RgEffort *effort;
    const RgTalks *talks;
    Hand *hand;
    int16_t *lines, *best;
    int64_t *costs; /* per member */
    RgTalked values;
    /* Per row of the problem: the price of its last unit and of the next, and which one applies. */
    float *last, *next, *seen;
    int32_t *held;  /* by the member whose turn it is */
    double *summed; /* the running total of `seen` */
    int64_t scale;
} Negotiation;

static int16_t *line_of(const Negotiation *n, const Member *member)
{
    return n->lines + (size_t)(member - n->master->members) * n->problem->places;
}

static inline void reprice(Negotiation *n, const Row *row)
{
    n->last[row->id] = (float)price_at(row, row->cover - 0.5, n->talks->rho);
    n->next[row->id] = n->seen[row->id] = (float)price_at(row, row->cover + 0.5, n->talks->rho);
}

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

/* The price of each of `units` in a row, from its cover without the member's line. */
static double price_of_units(const Negotiation *n, int id, int units)
{
    if (n->master->own_row[id] < 0) return 0;
    const Row *row = &n->master->rows[n->master->own_row[id]];
    return price_at(row, row->cover - n->held[id] + 0.5 * units, n->talks->rho);
}

/* Shows the prices as they would be without the member's line, or again as they are. */
static void set_aside(Negotiation *n, const Member *member, bool aside)
{
    const RgWorker *worker = &n->problem->workers.at[member->worker].given;
    const int16_t *line = line_of(n, member);
    for (int place = 0; place < n->problem->places; place++) {
        int cell = place * n->problem->choices + line[place];
        for (int i = worker->starts[cell]; i < worker->starts[cell + 1]; i++) {
            int id = worker->rows[i];
            n->held[id] = aside ? n->held[id] + worker->coefficients[i] : 0;
            n->seen[id] = n->held[id] == 1 ? n->last[id]
                        : n->held[id] == 0 ? n->next[id] : (float)price_of_units(n, id, 1);
        }
        n->hand->pricer.counts.work += 2 + 2 * (worker->starts[cell + 1] - worker->starts[cell]);
    }
}

static inline int64_t rows_price(const Negotiation *n, const Runs *runs, int cell)
{
    double price = 0;
    for (int r = runs->first_run[cell]; r < runs->first_run[cell + 1]; r++) {
        Run run = runs->runs.at[r];
        if (run.coefficient == 1) price += n->summed[run.end] - n->summed[run.first];
        else price += run.coefficient * price_of_units(n, run.first, run.coefficient);
    }
    return (int64_t)(price * (double)n->scale);
}

static void price_jobs(Negotiation *n, const Worker *worker)
{
    RESIZE(n->hand->packer.prices, worker->jobs.count);
    for (size_t j = 0; j < worker->jobs.count; j++)
        n->hand->packer.prices.at[j] =
            (int64_t)(n->seen[worker->jobs.at[j].given.row] * (float)n->scale);
    n->hand->pricer.counts.work += 2 * (int64_t)worker->jobs.count;
}

static void price_cells(Negotiation *n, const Member *member)
{
    Pricer *p = &n->hand->pricer;
    const Layout *layout = p->layout;
    const Runs *runs = p->worker->runs;
    double total = n->summed[runs->first_row] = 0;
    for (int id = runs->first_row; id < runs->end_row; id++) n->summed[id + 1] = total += n->seen[id];
    p->weight = p->scale = n->scale;
    RESIZE(p->cell_price, layout->cells.count);
    for (int day = 0; day < n->problem->days && !layout->empty; day++)
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell; i++) {
            int cell = day * n->problem->choices + layout->cells.at[i].choice;
            int64_t cost = member->mask.at[cell] ? p->worker->given.costs[cell] : RG_NEVER;
            p->cell_price.at[i] = cost < RG_NEVER ? cost * n->scale + rows_price(n, runs, cell) : cost;
        }
    p->counts.work += 8 * (int64_t)layout->cells.count + MAX(runs->end_row - runs->first_row, 0);
}

static int64_t line_price(const Negotiation *n, const Worker *worker, const int16_t *line)
{
    int64_t price = 0;
    for (int place = 0; place < n->problem->places; place++) {
        int cell = place * n->problem->choices + line[place];
        if (place < n->problem->days) price += rows_price(n, worker->runs, cell);
        else if (line[place])
            price += (int64_t)(n->seen[worker->given.rows[worker->given.starts[cell]]] * (float)n->scale);
    }
    return price;
}

static void choose_line(Negotiation *n, Member *member)
{
    const Worker *worker = &n->problem->workers.at[member->worker];
    rg_prepare(n->master->workspace, n->hand, member->worker, &member->mask, n->effort);
    set_aside(n, member, true);
    price_cells(n, member);
    price_jobs(n, worker);
    int64_t idle = member->mask.may_idle ? 0 : RG_NEVER;
    for (int day = 0; member->mask.may_idle && day < n->problem->days; day++)
        idle += rows_price(n, worker->runs, day * n->problem->choices);
    int64_t now = n->costs[member - n->master->members] * n->scale;
    now += line_price(n, worker, line_of(n, member));
    Quote quote = rg_offer(n->master, n->hand, member, n->effort, idle, now);
    set_aside(n, member, false);
    if (quote.found) take_line(n, member);
}

static void choose_tasks(Negotiation *n, Member *member)
{
    const Worker *worker = &n->problem->workers.at[member->worker];
    Packer *packer = &n->hand->packer;
    memcpy(member->line, line_of(n, member), n->problem->places * sizeof *member->line);
    set_aside(n, member, true);
    price_jobs(n, worker);
    set_aside(n, member, false);
    for (int day = 0; day < n->problem->days; day++) {
        if (!member->line[day]) continue;
        rg_open_day(packer, n->problem, worker, member->mask.at, day);
        rg_pack(packer, n->problem, day, member->line[day]);
        rg_write_packing(packer, n->problem, day, member->line);
    }
    n->hand->pricer.counts.work += 4 * (int64_t)worker->jobs.count;
    take_line(n, member);
}

/* Steps of uneven length keep rows that are alike from moving in step for ever. */
static void drift(Negotiation *n, double step)
{
    RgMaster *master = n->master;
    double dearest = 0, mean = 0, part = 0;
    for (Row *row = master->rows; row < master->rows + master->row_count; row++) {
        double pull = price_at(row, row->cover, n->talks->rho) - row->anchor;
        row->anchor += step * (0.5 + draw(master->workspace)) * pull;
        reprice(n, row);
        double price = fmax(fabs(n->last[row->id]), fabs(n->next[row->id]));
        dearest = fmax(dearest, price);
        mean += price / master->row_count;
    }
    for (int m = 0; m < master->member_count; m++) {
        const Worker *worker = &n->problem->workers.at[master->members[m].worker];
        part = fmax(part, 4 * (dearest + mean * worker->widest_cell) + (double)worker->dearest);
    }
    n->scale = rg_choose_scale(n->problem, part);
    n->hand->pricer.counts.work += 25 * master->row_count;
}

static void sweep(Negotiation *n, int *order, void (*choose)(Negotiation *, Member *))
{
    RgMaster *master = n->master;
    for (int m = 0; m < master->member_count; m++) {
        int other = (int)(draw(master->workspace) * (m + 1));
        order[m] = order[other];
        order[other] = m;
    }
    for (int i = 0; i < master->member_count && !stopped(n->problem); i++)
        if (!master->members[order[i]].mask.is_fixed) choose(n, &master->members[order[i]]);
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
                     .last = NEW(float, rows),
                     .next = NEW(float, rows),
                     .seen = NEW(float, rows),
                     .held = NEW(int32_t, rows),
                     .summed = NEW(double, rows + 1)};
    take_stock(&n);
    for (int i = 0; i < talks->sweeps && !stopped(n.problem); i++) {
        sweep(&n, order, choose_line);
        for (int j = 0; j < talks->repacks && has_tasks(n.problem); j++)
            sweep(&n, order, choose_tasks);
    }
    for (int r = 0; r < master->row_count; r++) master->price[r] = master->rows[r].anchor;
    FREE_ALL(n.costs, n.last, n.next, n.seen, n.held, n.summed, order);
    master->workspace->counts.pricing_seconds += rg_clock() - started;
    return n.values;
}
