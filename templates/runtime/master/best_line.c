/* One person's best whole line: tasks are packed before labelling, and written in after it. */
#include "master/master.h"

void rg_pack_cells(Scratch *scratch, const Member *member)
{
    Pricer *p = &scratch->pricer;
    const Layout *layout = p->layout;
    if (!has_tasks(p->problem) || layout->empty) return;
    for (int day = 0; day < p->problem->days; day++) {
        rg_open_day(&scratch->packer, p->problem, p->employee, member->mask.at, day);
        for (int i = layout->days.at[day].first_cell; i < layout->days.at[day + 1].first_cell;
             i++) {
            if (p->cell_price.at[i] >= RG_NEVER) continue;
            int64_t price = rg_pack(&scratch->packer, p->problem, day, layout->cells.at[i].choice);
            p->cell_price.at[i] = price < RG_NEVER ? p->cell_price.at[i] + price : RG_NEVER;
            p->counts.work += 10 + 2 * (int64_t)scratch->packer.candidates.count;
        }
    }
    p->counts.work += 4 * (int64_t)p->employee->jobs.count;
}

static void write_tasks(Scratch *scratch, const Member *member)
{
    Pricer *p = &scratch->pricer;
    for (int day = p->problem->days - 1; has_tasks(p->problem) && day >= 0; day--) {
        /* The packer still holds the jobs of the last day. */
        if (day < p->problem->days - 1)
            rg_open_day(&scratch->packer, p->problem, p->employee, member->mask.at, day);
        rg_pack(&scratch->packer, p->problem, day, member->line[day]);
        rg_write_packing(&scratch->packer, p->problem, day, member->line);
    }
    p->counts.work += 5 * (int64_t)p->employee->jobs.count;
}

BestLine rg_find_best_line(RgMaster *master, Scratch *scratch, Member *member,
                           const RgPricingOptions *pricing, int64_t idle, int64_t cutoff)
{
    WarmStart *warm = &master->workspace->caches[member->employee].warm;
    scratch->pricer.line = member->line;
    rg_pack_cells(scratch, member);
    BestLine best_line = rg_solve_pricing(&scratch->pricer, warm, pricing, MIN(idle, cutoff));
    if (best_line.found) {
        write_tasks(scratch, member);
    } else if (idle < cutoff) {
        memset(member->line, 0, master->problem->places * sizeof *member->line);
        best_line.found = true;
    }
    return best_line;
}
