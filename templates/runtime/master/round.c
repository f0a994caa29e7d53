/* A round of pricing for all members, and the Lagrangian bound that it proves.
 *
 * Prices are first rounded to the pricer's scale. Any prices give a valid bound, so the bound is
 * exact for the rounded ones, however the master arrived at them. */
#include "master/master.h"

#define LARGEST_PRICE 1e9

typedef struct {
    RgMaster *master;
    const RgPricingOptions *pricing;
    int64_t weight;
    double gap; /* for removing choices */
    uint8_t *masks;
} Round;

static void scale_prices(RgMaster *master, bool costs)
{
    double price = 0, mean = 0, dearest = 0;
    for (int r = 0; r < master->row_count; r++) {
        double size = fabs(master->price[r]) * master->rows[r].limits.scale;
        price = fmax(price, size);
        mean += size / master->row_count;
    }
    for (int m = 0; m < master->member_count; m++) {
        const Employee *employee = &master->problem->employees.at[master->members[m].employee];
        double cell =
            fmax(price * MIN(employee->widest_cell, 4), 2 * mean * (employee->widest_cell - 4));
        dearest = fmax(dearest, 2 * cell + (costs ? (double)employee->dearest : 0));
    }
    master->scale = rg_choose_scale(master->problem, dearest);
    for (int r = 0; r < master->row_count; r++)
        master->scaled[master->rows[r].id] =
            llrint(CLAMP(master->price[r], -LARGEST_PRICE, LARGEST_PRICE) * (double)master->scale);
    for (int id = 0; id < master->problem->row_count; id++)
        master->summed[id + 1] = master->summed[id] + master->scaled[id];
}

static inline int64_t rows_price(const RgMaster *master, const Employee *employee, int cell)
{
    const RgEmployee *given = &employee->given;
    const Runs *runs = employee->runs;
    int64_t price = 0;
    if (!runs->is_shorter) {
        for (int e = given->starts[cell]; e < given->starts[cell + 1]; e++)
            price += given->coefficients[e] * master->scaled[given->rows[e]];
        return price;
    }
    for (int r = runs->first_run[cell]; r < runs->first_run[cell + 1]; r++) {
        Run run = runs->runs.at[r];
        price += run.coefficient * (master->summed[run.end] - master->summed[run.first]);
    }
    return price;
}

static int64_t idle_price(const RgMaster *master, const Member *member)
{
    if (!member->mask.may_idle) return RG_NEVER;
    const RgProblem *problem = master->problem;
    int64_t price = 0;
    for (int day = 0; day < problem->days; day++)
        price +=
            rows_price(master, &problem->employees.at[member->employee], day * problem->choices);
    return price;
}

static Pricer *set_up(const Round *round, Scratch *scratch, Member *member)
{
    RgMaster *master = round->master;
    Pricer *p = &scratch->pricer;
    rg_prepare(master->workspace, scratch, member->employee, &member->mask, round->pricing);
    p->scale = master->scale;
    p->weight = round->weight;
    const RgEmployee *employee = &p->employee->given;
    const Layout *layout = p->layout;
    RESIZE(p->cell_price, layout->cells.count);
    for (int day = 0; day < master->problem->days && !layout->empty; day++)
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell;
             i++) {
            int cell = day * master->problem->choices + layout->cells.at[i].choice;
            int64_t price = weigh(p, member->mask.at[cell] ? employee->costs[cell] : RG_NEVER);
            p->cell_price.at[i] =
                price < RG_NEVER ? price + rows_price(master, p->employee, cell) : price;
        }
    RESIZE(scratch->packer.prices, p->employee->jobs.count);
    for (size_t j = 0; j < p->employee->jobs.count; j++)
        scratch->packer.prices.at[j] = master->scaled[p->employee->jobs.at[j].given.row];
    p->counts.work += 8 * (int64_t)layout->cells.count;
    return p;
}

static int64_t best_column(const Round *round, const Member *member)
{
    const RgMaster *master = round->master;
    int64_t best = RG_NEVER;
    for (size_t c = 0; c < member->columns.count; c++) {
        const Column *column = member->columns.at[c];
        int64_t value = column->cost * round->weight;
        for (const Entry *e = column->entries; e < column->entries + column->entry_count; e++)
            value += (int64_t)e->coefficient * master->scaled[master->rows[e->row].id];
        best = MIN(best, value);
    }
    return best;
}

static void price_member(void *context, Scratch *scratch, int index)
{
    const Round *round = context;
    RgMaster *master = round->master;
    Member *member = &master->members[index];
    if (!member->count) return;
    int64_t known = best_column(round, member);
    bool is_fixed = member->mask.is_fixed && known < RG_NEVER;
    member->best_line = (BestLine){known, known, false};
    member->proven = is_fixed;
    if (is_fixed || stopped(master->problem)) return;
    if (known < RG_NEVER && member->skips++ < MIN(member->misses, round->pricing->most_skips))
        return;
    Pricer *p = set_up(round, scratch, member);
    int64_t slack = known < RG_NEVER ? (int64_t)(round->pricing->slack * (double)master->scale) : 0;
    member->best_line = rg_find_best_line(master, scratch, member, round->pricing,
                                          idle_price(master, member), known - slack);
    if (!member->best_line.found) member->best_line.value = known;
    member->proven = !p->layout->banded;
    member->misses = member->best_line.found ? 0 : member->misses + 1;
    member->skips = 0;
}

/* The least of penalty - price * sum over the sums that the row may have. */
static long double row_floor(const RgMaster *master, const Row *row, bool costs)
{
    const RgRow *limits = &row->limits;
    int32_t low = MAX(limits->low, limits->least), high = MIN(limits->high, limits->most);
    if (low > high) return INFINITY;
    long double price = (long double)master->scaled[row->id] / master->scale, least = INFINITY;
    for (int k = -2; k < limits->kinks; k++) {
        int32_t sum = k == -2   ? low
                      : k == -1 ? high
                                : master->problem->kinks[limits->first_kink + k].point;
        sum = CLAMP(sum, low, high);
        long double value =
            (costs ? rg_row_cost(master->problem, limits, sum) : 0) - price * (sum - row->base);
        least = MIN(least, value);
    }
    return least;
}

RgRound rg_price(RgMaster *master, const RgPricingOptions *pricing, bool costs)
{
    RgWorkspace *workspace = master->workspace;
    double started = rg_clock();
    scale_prices(master, costs);
    Round round = {.master = master, .pricing = pricing, .weight = costs ? master->scale : 0};
    int64_t work = rg_counts(workspace).work;
    rg_parallel_for(workspace, master->member_count, master->round_work, price_member, &round);
    master->round_work = rg_counts(workspace).work - work;

    RgRound result = {0};
    long double rows = costs ? master->other_cost : 0, values = 0, bounds = 0;
    for (int r = 0; r < master->row_count; r++) rows += row_floor(master, &master->rows[r], costs);
    bool proven = true, hopeless = false;
    for (Member *member = master->members; member < master->members + master->member_count;
         member++) {
        member->added = NULL;
        if (!member->count) continue;
        size_t before = member->columns.count;
        const Column *column =
            member->best_line.found ? rg_insert_column(master, member, member->line) : NULL;
        if (member->columns.count > before) {
            member->added = column;
            result.added++;
        }
        result.columns += (int32_t)member->columns.count;
        result.lineless += !member->columns.count;
        hopeless |= member->proven && member->best_line.bound >= RG_NEVER;
        proven &= member->proven;
        values += (long double)member->best_line.value * member->count;
        bounds += (long double)member->best_line.bound * member->count;
    }
    result.estimate = (double)(rows + values / master->scale) +
                      master->hard_penalty * (double)master->other_shortfall;
    result.bound = hopeless ? INFINITY
                   : proven ? (double)(rows + bounds / master->scale)
                            : -INFINITY;
    /* A fault makes the generated code refuse lines that may be legal. */
    if (rg_fault(master->problem).fault) result.bound = -INFINITY;
    master->bound = result.bound;
    workspace->counts.work += 40 * master->row_count;
    workspace->counts.pricing_seconds += rg_clock() - started;
    return result;
}

int rg_new_columns(const RgMaster *master, int32_t *members, int16_t *lines, int64_t *costs)
{
    int count = 0, places = master->problem->places;
    for (int m = 0; m < master->member_count; m++) {
        const Column *column = master->members[m].added;
        if (!column) continue;
        memcpy(lines + (size_t)count * places, column->line, places * sizeof *lines);
        members[count] = m;
        costs[count++] = column->cost;
    }
    return count;
}

static void narrow_member(void *context, Scratch *scratch, int index)
{
    const Round *round = context;
    RgMaster *master = round->master;
    const RgProblem *problem = master->problem;
    Member *member = &master->members[index];
    if (!member->count || member->mask.allowed == problem->days) return;
    Pricer *p = set_up(round, scratch, member);
    const Layout *layout = p->layout;
    if (layout->empty || layout->banded) return;
    int64_t cutoff =
        member->best_line.bound + (int64_t)ceil(round->gap * (double)master->scale) + 1;
    bool may_idle = idle_price(master, member) < cutoff;
    rg_pack_cells(scratch, member);
    rg_bound_options(p, &master->workspace->caches[member->employee].warm, round->pricing, cutoff);
    uint8_t *mask = round->masks + (size_t)index * problem->places * problem->choices;
    for (int day = 0; day < problem->days; day++, mask += problem->choices) {
        uint8_t useful[problem->choices];
        memset(useful, 0, sizeof useful);
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell;
             i++) {
            int at = day * p->employee->network->contract.options + layout->cells.at[i].option;
            useful[layout->cells.at[i].choice] =
                p->cell_price.at[i] < RG_NEVER &&
                p->least.at[at] + p->cell_price.at[i] - p->option_price.at[at] < cutoff;
        }
        useful[0] |= may_idle;
        for (int choice = 0; choice < problem->choices; choice++) mask[choice] &= useful[choice];
    }
    p->least.count = 0;
}

void rg_remove_choices(RgMaster *master, const RgPricingOptions *pricing, double limit,
                       uint8_t *masks)
{
    Round round = {master, pricing, master->scale, limit - master->bound, masks};
    if (round.gap >= 0 && round.gap < LARGEST_PRICE)
        rg_parallel_for(master->workspace, master->member_count, master->round_work, narrow_member,
                        &round);
}
