/* Builds a master, with the rows that its members can change. */
#include "master/master.h"

static void bend_row(const RgMaster *master, Row *row)
{
    rg_bend(&row->slopes, &row->limits, master->problem->kinks, master->hard_penalty);
}

void rg_set_row(RgMaster *master, int id, int low, int high)
{
    Row *row = &master->rows[master->own_row[id]];
    row->limits.low = low;
    row->limits.high = high;
    bend_row(master, row);
}

static void mark_open_rows(RgMaster *master, const Member *member)
{
    const RgProblem *problem = master->problem;
    const RgEmployee *employee = &problem->employees.at[member->employee].given;
    for (int place = 0; place < problem->places; place++) {
        int first = place * problem->choices, open = 0;
        for (int cell = first; cell < first + problem->choices; cell++)
            open += member->mask.at[cell];
        for (int cell = first; open > 1 && cell < first + problem->choices; cell++)
            for (int i = employee->starts[cell];
                 member->mask.at[cell] && i < employee->starts[cell + 1]; i++)
                master->own_row[employee->rows[i]] = 1;
    }
}

static void take_rows(RgMaster *master, const RgRoster *roster)
{
    const RgProblem *problem = master->problem;
    int32_t *base = NEW(int32_t, problem->row_count);
    size_t bends = 0;
    if (roster) {
        memcpy(base, roster->cover, problem->row_count * sizeof *base);
        for (size_t w = 0; w < problem->employees.count; w++)
            master->other_cost += roster->costs[w];
        for (int m = 0; m < master->member_count; m++) {
            int w = master->members[m].employee;
            mark_open_rows(master, &master->members[m]);
            rg_add_cover(problem, w, roster->lines + (size_t)w * problem->places, -1, base);
            master->other_cost -= roster->costs[w];
        }
    }
    for (int id = 0; id < problem->row_count; id++) {
        master->own_row[id] = !roster || master->own_row[id] ? master->row_count++ : -1;
        if (master->own_row[id] >= 0) bends += problem->rows[id].kinks + 2;
    }
    master->rows = NEW(Row, master->row_count);
    Bend *room = master->bends = NEW(Bend, bends);
    for (int id = 0; id < problem->row_count; id++) {
        const RgRow *limits = &problem->rows[id];
        if (master->own_row[id] < 0) {
            master->other_cost += rg_row_cost(problem, limits, roster->cover[id]);
            master->other_shortfall += row_shortfall(limits, roster->cover[id]);
            continue;
        }
        Row *row = &master->rows[master->own_row[id]];
        *row = (Row){.id = id, .base = base[id], .limits = *limits, .slopes.bends = room};
        row->softness = 1 / ((double)limits->scale * limits->scale);
        room += limits->kinks + 2;
        bend_row(master, row);
    }
    free(base);
}

RgMaster *rg_master_new(RgWorkspace *workspace, const int32_t *employees, int members,
                        const uint8_t *masks, const RgRoster *roster, double hard_penalty)
{
    RgProblem *problem = workspace->problem;
    size_t cells = (size_t)problem->places * problem->choices;
    RgMaster *master = NEW(RgMaster, 1);
    *master = (RgMaster){.workspace = workspace,
                         .problem = problem,
                         .members = NEW(Member, members),
                         .member_count = members,
                         .own_row = NEW(int32_t, problem->row_count),
                         .scaled = NEW(int64_t, problem->row_count),
                         .hard_penalty = hard_penalty,
                         .round_work = INT32_MAX};
    for (int m = 0; m < members; m++) {
        master->members[m] = (Member){.employee = employees[m],
                                      .mask.at = NEW(uint8_t, cells),
                                      .line = NEW(int16_t, problem->places)};
        rg_set_member(master, m, 1, masks + m * cells);
    }
    take_rows(master, roster);
    master->price = NEW(double, master->row_count);
    master->summed = NEW(int64_t, problem->row_count + 1);
    master->marks = NEW(int32_t, master->row_count);
    workspace->counts.work += 20 * problem->row_count + 3 * members * (int64_t)cells;
    return master;
}

void rg_clear_columns(RgMaster *master)
{
    for (Member *member = master->members; member < master->members + master->member_count;
         member++)
        while (member->columns.count) free(member->columns.at[--member->columns.count]);
}

void rg_master_free(RgMaster *master)
{
    rg_clear_columns(master);
    for (Member *member = master->members; member < master->members + master->member_count;
         member++) {
        FREE_ALL(member->columns.at, member->mask.at, member->line);
    }
    FREE_ALL(master->members, master->rows, master->bends, master->own_row);
    FREE_ALL(master->price, master->scaled, master->summed, master->marks, master);
}

void rg_set_prices(RgMaster *master, const double *prices)
{
    for (int r = 0; r < master->row_count; r++)
        master->price[r] = master->rows[r].multiplier = prices[master->rows[r].id];
}

void rg_get_prices(const RgMaster *master, double *prices)
{
    for (int r = 0; r < master->row_count; r++) prices[master->rows[r].id] = master->price[r];
}
