/* The first-order master: an augmented Lagrangian, minimised one pair of columns at a time.
 *
 * A row's price is the proximal step of its penalty from its multiplier, so it follows the cover
 * smoothly. Weight moves from a member's dear columns to its cheapest, and the multipliers drift
 * towards the prices. No matrix is factored, and a round costs the same per person at any size. */
#include "master/master.h"

static inline double value_of(const Column *column, const double *price)
{
    double even = (double)column->cost, odd = 0;
    const Entry *e = column->entries, *end = e + column->entry_count;
    for (; e + 1 < end; e += 2) {
        even += e[0].coefficient * price[e[0].row];
        odd += e[1].coefficient * price[e[1].row];
    }
    return even + odd + (e < end ? e->coefficient * price[e->row] : 0);
}

/* Makes each member's weights sum to its count, and works the cover out afresh. */
static void recount(RgMaster *master)
{
    for (int r = 0; r < master->row_count; r++) master->rows[r].cover = master->rows[r].base;
    for (Member *member = master->members; member < master->members + master->member_count;
         member++) {
        double total = 0;
        for (size_t c = 0; c < member->columns.count; c++) total += member->columns.at[c]->weight;
        for (size_t c = 0; c < member->columns.count; c++) {
            Column *column = member->columns.at[c];
            column->weight = member->count * (total > 0 ? column->weight / total : c == 0);
            for (int e = 0; column->weight > 0 && e < column->entry_count; e++)
                master->rows[column->entries[e].row].cover +=
                    column->weight * column->entries[e].coefficient;
        }
    }
}

static void move_weight(RgMaster *master, Column *from, Column *to,
                        const RgFirstOrderOptions *options)
{
    double rho = options->rho;
    int32_t *marks = master->marks;
    Entry changes[from->entry_count + to->entry_count + 1];
    int count = 0;
    for (int e = 0; e < to->entry_count; e++)
        marks[to->entries[e].row] = to->entries[e].coefficient;
    for (int e = 0; e < from->entry_count; e++) {
        int row = from->entries[e].row;
        changes[count] = (Entry){row, marks[row] - from->entries[e].coefficient};
        count += changes[count].coefficient != 0;
        marks[row] = 0;
    }
    for (int e = 0; e < to->entry_count; e++) {
        int row = to->entries[e].row;
        changes[count] = (Entry){row, marks[row]};
        count += marks[row] != 0;
        marks[row] = 0;
    }
    double gain = (double)(from->cost - to->cost), curvature = 1e-9;
    for (int i = 0; i < count; i++) {
        gain -= changes[i].coefficient * master->price[changes[i].row];
        curvature +=
            master->rows[changes[i].row].softness * changes[i].coefficient * changes[i].coefficient;
    }
    master->workspace->counts.work += 2 * (from->entry_count + to->entry_count) + 8 * count;
    if (gain <= 0) return;
    double amount = MIN(from->weight, options->overshoot * gain / (rho * curvature));
    from->weight -= amount;
    to->weight += amount;
    for (int i = 0; i < count; i++) {
        Row *row = &master->rows[changes[i].row];
        row->cover += amount * changes[i].coefficient;
        master->price[changes[i].row] = price_at(row, row->cover, rho);
    }
}

static void balance(RgMaster *master, Member *member, const RgFirstOrderOptions *options)
{
    Column **columns = member->columns.at, **end = columns + member->columns.count,
           *cheapest = NULL;
    if (member->columns.count < 2) return;
    for (Column **c = columns; c < end; c++) {
        (*c)->value = value_of(*c, master->price);
        if (!cheapest || (*c)->value < cheapest->value) cheapest = *c;
    }
    master->workspace->counts.work += (int64_t)member->columns.count * (10 + cheapest->entry_count);
    for (int move = 0; move < options->moves * member->count; move++) {
        Column *dearest = cheapest;
        for (Column **c = columns; c < end; c++)
            if ((*c)->weight > 0 && (*c)->value > dearest->value) dearest = *c;
        if (dearest->value - cheapest->value < 1e-7) return;
        move_weight(master, dearest, cheapest, options);
        dearest->value = cheapest->value;
    }
}

static void reprice(RgMaster *master, double drift, const RgFirstOrderOptions *options)
{
    for (int r = 0; r < master->row_count; r++) {
        Row *row = &master->rows[r];
        double pull = master->price[r] - row->multiplier;
        if (drift > 0) {
            row->momentum = pull * row->last_pull > 0
                                ? MIN(row->momentum + options->momentum, options->most_momentum)
                                : 0;
            row->last_pull = pull;
            double last = row->slopes.count ? row->slopes.bends[row->slopes.count - 1].slope : 0;
            row->multiplier = CLAMP(row->multiplier + drift * (1 + row->momentum) * pull,
                                    row->slopes.first_slope, last);
        }
        master->price[r] = price_at(row, row->cover, options->rho);
    }
    master->workspace->counts.work += 4 * master->row_count;
}

static void drop_idle(Member *member, int patience)
{
    size_t kept = 0;
    for (size_t c = 0; c < member->columns.count; c++) {
        Column *column = member->columns.at[c];
        column->idle = column->weight > 0 ? 0 : column->idle + 1;
        if (column->idle <= patience) member->columns.at[kept++] = column;
        else free(column);
    }
    member->columns.count = kept;
}

static void evaluate(const RgMaster *master, RgRound *round)
{
    round->value =
        (double)master->other_cost + master->hard_penalty * (double)master->other_shortfall;
    for (const Row *row = master->rows; row < master->rows + master->row_count; row++) {
        double below = floor(row->cover), part = row->cover - below;
        round->value += (1 - part) * row_value(master, row, (int64_t)below) +
                        part * row_value(master, row, (int64_t)below + 1);
        double miss =
            fmax(row->limits.low - row->cover, 0) + fmax(row->cover - row->limits.high, 0);
        round->value -= master->hard_penalty * miss;
        round->residual += miss / row->limits.scale;
    }
    for (const Member *member = master->members; member < master->members + master->member_count;
         member++)
        for (size_t c = 0; c < member->columns.count; c++)
            round->value += member->columns.at[c]->weight * (double)member->columns.at[c]->cost;
}

void rg_minimise(RgMaster *master, const RgFirstOrderOptions *first_order)
{
    double started = rg_clock();
    recount(master);
    reprice(master, 0, first_order);
    for (int pass = 1; pass <= first_order->passes && !stopped(master->problem); pass++) {
        for (int m = 0; m < master->member_count; m++)
            balance(master, &master->members[m], first_order);
        if (pass % first_order->passes_per_drift == 0 && pass < first_order->passes)
            reprice(master, first_order->drift * master->trust, first_order);
    }
    for (int m = 0; m < master->member_count; m++)
        drop_idle(&master->members[m], first_order->patience);
    master->workspace->counts.master_seconds += rg_clock() - started;
}

/* Returns how fast the multipliers may follow the prices. They overshoot if they follow while
 * pricing still finds much better lines. */
static double trust(const RgMaster *master, const RgFirstOrderOptions *options)
{
    double pull = 0, missing = 0;
    for (int r = 0; r < master->row_count; r++)
        pull += pow(master->price[r] - master->rows[r].multiplier, 2) /
                (options->rho * master->rows[r].softness);
    for (const Member *member = master->members; member < master->members + master->member_count;
         member++)
        for (size_t c = 0; c < member->columns.count; c++) {
            const Column *column = member->columns.at[c];
            if (column->weight > 0)
                missing += column->weight *
                           fmax(0, value_of(column, master->price) -
                                       (double)member->best_line.value / (double)master->scale);
        }
    return MAX(options->least_trust, (pull + 1e-9) / (pull + 1e-9 + options->doubt * missing));
}

RgRound rg_first_order_round(RgMaster *master, const RgFirstOrderOptions *first_order,
                             const RgPricingOptions *pricing)
{
    rg_minimise(master, first_order);
    RgRound round = rg_price(master, pricing, true);
    evaluate(master, &round);
    master->trust = trust(master, first_order);
    return round;
}
