/* Priority adjustment: the augmented Lagrangian, minimised over whole lines one person at a time.
 *
 * Each person takes their best line at prices that rise smoothly with the others' cover, and the
 * anchor of a row that stays short drifts until somebody gives way. With a soft master this keeps
 * close to the relaxation; with a stiff one it is a descent on the true costs. It proves nothing. */
#include "master.h"

#define DEAREST_UNIT 2e9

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
    int32_t *last, *next, *seen;
    int32_t *held;   /* by the member whose turn it is */
    int64_t *summed; /* the running total of `seen` */
    int first_summed, end_summed;
    ARRAY(int32_t) aside; /* the rows that are held */
    int64_t scale;
} Negotiation;

static int16_t *line_of(const Negotiation *n, const Member *member)
{
    return n->lines + (size_t)(member - n->master->members) * n->problem->places;
}

static inline int32_t scaled_price(const Negotiation *n, const Row *row, double cover)
{
    double price = price_at(row, cover, n->talks->rho) * (double)n->scale;
    return (int32_t)CLAMP(price, -DEAREST_UNIT, DEAREST_UNIT);
}

static inline void reprice(Negotiation *n, const Row *row)
{
    n->last[row->id] = scaled_price(n, row, row->cover - 0.5);
    n->next[row->id] = n->seen[row->id] = scaled_price(n, row, row->cover + 0.5);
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
static int32_t price_of_units(const Negotiation *n, int id, int units)
{
    if (n->master->own_row[id] < 0) return 0;
    const Row *row = &n->master->rows[n->master->own_row[id]];
    return scaled_price(n, row, row->cover - n->held[id] + 0.5 * units);
}

/* Whether all the member's lines make one choice on that day, so that its rows need no price. */
static inline bool is_settled(const Negotiation *n, const Member *member, int day)
{
    const Layout *layout = n->hand->pricer.layout;
    if (member->mask.may_idle || layout->empty) return false;
    return layout->days.at[day + 1].first_cell - layout->days.at[day].first_cell == 1;
}

/* Shows the prices as they would be without the member's line from that place on. */
static void set_aside(Negotiation *n, const Member *member, int first_place)
{
    const RgWorker *worker = &n->problem->workers.at[member->worker].given;
    const int16_t *line = line_of(n, member);
    for (int place = first_place; place < n->problem->places; place++) {
        if (place < n->problem->days && is_settled(n, member, place)) continue;
        int cell = place * n->problem->choices + line[place];
        for (int i = worker->starts[cell]; i < worker->starts[cell + 1]; i++) {
            int id = worker->rows[i];
            n->held[id] += worker->coefficients[i];
            n->seen[id] = n->held[id] == 1 ? n->last[id] : price_of_units(n, id, 1);
            PUSH(n->aside, id);
        }
    }
    n->hand->pricer.counts.work += 2 * (n->problem->places - first_place) + 5 * n->aside.count;
}

static void put_back(Negotiation *n)
{
    for (const int32_t *id = n->aside.at; id < n->aside.at + n->aside.count; id++) {
        n->held[*id] = 0;
        n->seen[*id] = n->next[*id];
    }
    n->aside.count = 0;
}

/* Only over the master's own rows, since the others have no price. */
static void sum_prices(Negotiation *n, const Runs *runs)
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
    n->hand->pricer.counts.work += n->end_summed - n->first_summed;
}

static inline int64_t summed_before(const Negotiation *n, int id)
{
    return n->summed[CLAMP(id, n->first_summed, n->end_summed)];
}

static inline int64_t rows_price(const Negotiation *n, const Runs *runs, int cell)
{
    int64_t price = 0;
    for (int r = runs->first_run[cell]; r < runs->first_run[cell + 1]; r++) {
        Run run = runs->runs.at[r];
        if (run.coefficient == 1) price += summed_before(n, run.end) - summed_before(n, run.first);
        else price += (int64_t)run.coefficient * price_of_units(n, run.first, run.coefficient);
    }
    return price;
}

static void price_jobs(Negotiation *n, const Worker *worker)
{
    RESIZE(n->hand->packer.prices, worker->jobs.count);
    int64_t *prices = n->hand->packer.prices.at;
    for (const Job *job = worker->jobs.at, *end = job + worker->jobs.count; job < end; job++)
        *prices++ = n->seen[job->given.row];
    n->hand->pricer.counts.work += 2 * (int64_t)worker->jobs.count;
}

static void price_cells(Negotiation *n, const Member *member)
{
    Pricer *p = &n->hand->pricer;
    const Layout *layout = p->layout;
    p->weight = p->scale = n->scale;
    RESIZE(p->cell_price, layout->cells.count);
    for (int day = 0; day < n->problem->days && !layout->empty; day++) {
        bool has_rows = !is_settled(n, member, day);
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell; i++) {
            int cell = day * n->problem->choices + layout->cells.at[i].choice;
            int64_t price = weigh(p, member->mask.at[cell] ? p->worker->given.costs[cell] : RG_NEVER);
            if (has_rows && price < RG_NEVER) price += rows_price(n, p->worker->runs, cell);
            p->cell_price.at[i] = price;
        }
    }
    p->counts.work += 10 * (int64_t)layout->cells.count;
}

static int64_t own_line_price(const Negotiation *n, const Member *member)
{
    const Worker *worker = &n->problem->workers.at[member->worker];
    const int16_t *line = line_of(n, member);
    int64_t price = n->costs[member - n->master->members] * n->scale;
    for (int place = 0; place < n->problem->places; place++) {
        int cell = place * n->problem->choices + line[place];
        if (place >= n->problem->days)
            price += line[place] ? n->seen[worker->given.rows[worker->given.starts[cell]]] : 0;
        else if (!is_settled(n, member, place))
            price += rows_price(n, worker->runs, cell);
    }
    return price;
}

static void choose_line(Negotiation *n, Member *member)
{
    const Worker *worker = &n->problem->workers.at[member->worker];
    rg_prepare(n->master->workspace, n->hand, member->worker, &member->mask, n->effort);
    set_aside(n, member, 0);
    sum_prices(n, worker->runs);
    price_cells(n, member);
    price_jobs(n, worker);
    int64_t idle = member->mask.may_idle ? 0 : RG_NEVER, cutoff = own_line_price(n, member);
    for (int day = 0; member->mask.may_idle && day < n->problem->days; day++)
        idle += rows_price(n, worker->runs, day * n->problem->choices);
    put_back(n);
    if (rg_offer(n->master, n->hand, member, n->effort, idle, cutoff).found) take_line(n, member);
}

static void choose_tasks(Negotiation *n, Member *member)
{
    const Worker *worker = &n->problem->workers.at[member->worker];
    Packer *packer = &n->hand->packer;
    memcpy(member->line, line_of(n, member), n->problem->places * sizeof *member->line);
    set_aside(n, member, n->problem->days);
    price_jobs(n, worker);
    put_back(n);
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
                     .last = NEW(int32_t, rows),
                     .next = NEW(int32_t, rows),
                     .seen = NEW(int32_t, rows),
                     .held = NEW(int32_t, rows),
                     .summed = NEW(int64_t, rows + 1)};
    take_stock(&n);
    for (int i = 0; i < talks->sweeps && !stopped(n.problem); i++) {
        sweep(&n, order, choose_line);
        for (int j = 0; j < talks->repacks && has_tasks(n.problem); j++)
            sweep(&n, order, choose_tasks);
    }
    for (int r = 0; r < master->row_count; r++) master->price[r] = master->rows[r].anchor;
    FREE_ALL(n.costs, n.last, n.next, n.seen, n.held, n.summed, n.aside.at, order);
    master->workspace->counts.pricing_seconds += rg_clock() - started;
    return n.values;
}
