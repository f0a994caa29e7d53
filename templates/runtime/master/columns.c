/* A master's columns, and the masks that say which of them a member may keep. */
#include "master/master.h"

static bool fits(const RgProblem *problem, const Member *member, const int16_t *line)
{
    for (int place = 0; place < problem->places; place++)
        if (!member->mask.at[place * problem->choices + line[place]]) return false;
    return member->count > 0;
}

static int count_set(const uint8_t *bytes, int count)
{
    int set = 0;
    for (int i = 0; i < count; i++) set += bytes[i];
    return set;
}

void rg_change_mask(RgMaster *master, Member *member)
{
    const RgProblem *problem = master->problem;
    Mask *mask = &member->mask;
    int of_days = problem->days * problem->choices;
    mask->allowed = count_set(mask->at, of_days);
    int in_slots = count_set(mask->at + of_days, problem->places * problem->choices - of_days);
    mask->is_fixed = mask->allowed + in_slots == problem->places;
    mask->may_idle = problem->employees.at[member->employee].given.optional;
    for (int place = 0; mask->may_idle && place < problem->places; place++)
        mask->may_idle = mask->at[place * problem->choices];
    mask->stamp = ++master->workspace->stamps;
    member->misses = 0;
    size_t kept = 0;
    for (size_t c = 0; c < member->columns.count; c++) {
        Column *column = member->columns.at[c];
        if (fits(problem, member, column->line)) member->columns.at[kept++] = column;
        else free(column);
    }
    member->columns.count = kept;
}

void rg_set_member(RgMaster *master, int index, int count, const uint8_t *mask)
{
    Member *member = &master->members[index];
    member->count = count;
    memcpy(member->mask.at, mask, (size_t)master->problem->places * master->problem->choices);
    rg_change_mask(master, member);
}

/* Returns NULL if the member may not work that line. A line that it has already is not added again.
 */
Column *rg_insert_column(RgMaster *master, Member *member, const int16_t *line)
{
    RgProblem *problem = master->problem;
    const RgEmployee *employee = &problem->employees.at[member->employee].given;
    size_t bytes = problem->places * sizeof *line;
    for (size_t c = 0; c < member->columns.count; c++)
        if (!memcmp(member->columns.at[c]->line, line, bytes)) return member->columns.at[c];
    int64_t cost =
        fits(problem, member, line) ? rg_line_cost(problem, member->employee, line) : RG_NEVER;
    if (cost >= RG_NEVER) return NULL;
    int most = 0;
    for (int place = 0; place < problem->places; place++) {
        int cell = place * problem->choices + line[place];
        for (int i = employee->starts[cell]; i < employee->starts[cell + 1]; i++) {
            int row = master->own_row[employee->rows[i]];
            if (row >= 0) {
                master->marks[row] += employee->coefficients[i];
                most++;
            }
        }
    }
    Column *column = rg_zeroed(1, sizeof(Column) + most * sizeof(Entry) + bytes);
    column->cost = cost;
    column->line = memcpy(column->entries + most, line, bytes);
    for (int place = 0; place < problem->places; place++) {
        int cell = place * problem->choices + line[place];
        for (int i = employee->starts[cell]; i < employee->starts[cell + 1]; i++) {
            int row = master->own_row[employee->rows[i]];
            if (row < 0 || master->marks[row] == 0) continue;
            column->entries[column->entry_count++] = (Entry){row, master->marks[row]};
            master->marks[row] = 0;
        }
    }
    PUSH(member->columns, column);
    master->workspace->counts.work += 60 * problem->days + 8 * (problem->places - problem->days);
    return column;
}

void rg_add_columns(RgMaster *master, int count, const int32_t *members, const int16_t *lines,
                    const double *weights)
{
    for (int i = 0; i < count; i++) {
        const int16_t *line = lines + (size_t)i * master->problem->places;
        Column *column = rg_insert_column(master, &master->members[members[i]], line);
        if (column) column->weight += weights[i];
    }
}

int rg_column_count(const RgMaster *master)
{
    size_t count = 0;
    for (int m = 0; m < master->member_count; m++) count += master->members[m].columns.count;
    return (int)count;
}

void rg_get_columns(const RgMaster *master, int32_t *members, int16_t *lines, int64_t *costs,
                    double *weights)
{
    int places = master->problem->places;
    for (int m = 0; m < master->member_count; m++)
        for (size_t c = 0; c < master->members[m].columns.count; c++, lines += places) {
            const Column *column = master->members[m].columns.at[c];
            *members++ = m;
            *costs++ = column->cost;
            *weights++ = column->weight;
            memcpy(lines, column->line, places * sizeof *lines);
        }
}
