/* One person's best whole line: tasks are packed before labelling, and written in after it. */
#include "master.h"

void rg_pack_cells(Hand *hand, const Member *member)
{
    Pricer *p = &hand->pricer;
    const Layout *layout = p->layout;
    if (!has_tasks(p->problem) || layout->empty) return;
    for (int day = 0; day < p->problem->days; day++) {
        rg_open_day(&hand->packer, p->problem, p->worker, member->mask.at, day);
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell;
             i++) {
            if (p->cell_price.at[i] >= RG_NEVER) continue;
            int64_t price = rg_pack(&hand->packer, p->problem, day, layout->cells.at[i].choice);
            p->cell_price.at[i] = price < RG_NEVER ? p->cell_price.at[i] + price : RG_NEVER;
            p->counts.work += 10 + 2 * (int64_t)hand->packer.bids.count;
        }
    }
    p->counts.work += 4 * (int64_t)p->worker->jobs.count;
}

static void write_tasks(Hand *hand, const Member *member)
{
    Pricer *p = &hand->pricer;
    for (int day = p->problem->days - 1; has_tasks(p->problem) && day >= 0; day--) {
        /* The bids of the last day are still open. */
        if (day < p->problem->days - 1)
            rg_open_day(&hand->packer, p->problem, p->worker, member->mask.at, day);
        rg_pack(&hand->packer, p->problem, day, member->line[day]);
        rg_write_packing(&hand->packer, p->problem, day, member->line);
    }
    p->counts.work += 5 * (int64_t)p->worker->jobs.count;
}

Quote rg_offer(RgMaster *master, Hand *hand, Member *member, const RgEffort *effort, int64_t idle,
               int64_t cutoff)
{
    Memory *memory = &master->workspace->dossiers[member->worker].memory;
    hand->pricer.line = member->line;
    rg_pack_cells(hand, member);
    Quote quote = rg_quote(&hand->pricer, memory, effort, MIN(idle, cutoff));
    if (quote.found) {
        write_tasks(hand, member);
    } else if (idle < cutoff) {
        memset(member->line, 0, master->problem->places * sizeof *member->line);
        quote.found = true;
    }
    return quote;
}
