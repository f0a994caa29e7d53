/* Removes changes of activity that serve no purpose. The cost of the roster stays as it is.
 *
 * No rule counts those changes, so the search leaves many: two people may swap till and stock at
 * ten o'clock for nothing. */
#include "flexible/sweeper.h"

/* One shift of one person. */
typedef struct {
    int16_t *marks; /* the person's, from step 0 */
    int start, end, menu;
} Worked;

/* Returns the number of spells, or FAR if one of them is not legal. */
static int count_spells(const RgCurves *curves, const Worked *shift)
{
    int spells = 0;
    for (int step = shift->start, end; step < shift->end; step = end) {
        int mark = shift->marks[step];
        for (end = step + 1; end < shift->end && shift->marks[end] == mark;) end++;
        if (!mark) continue;
        int least = curves->least[shift->menu + mark - 1];
        if (!least || end - step < least || !curves->may_change[end]) return FAR;
        spells++;
    }
    return spells;
}

/* Whether the same curves count both people on that activity. */
static bool count_alike(const RgCurves *curves, const Worked *one, const Worked *other, int mark)
{
    const int32_t *a = curves->first_counted + one->menu + mark - 1;
    const int32_t *b = curves->first_counted + other->menu + mark - 1;
    return a[1] - a[0] == b[1] - b[0] && !memcmp(curves->counted + a[0], curves->counted + b[0],
                                                 (a[1] - a[0]) * sizeof *curves->counted);
}

static void swap_step(Worked *one, Worked *other, int step)
{
    int16_t mark = one->marks[step];
    one->marks[step] = other->marks[step];
    other->marks[step] = mark;
}

/* Lets two people swap what they do from `first` on, for as long as that saves a spell. */
static bool swap_spells(const RgCurves *curves, Worked *one, Worked *other, int first)
{
    int before = count_spells(curves, one) + count_spells(curves, other), step = first;
    for (; step < MIN(one->end, other->end) && one->marks[step] && other->marks[step]; step++) {
        if (!count_alike(curves, one, other, one->marks[step])) break;
        if (!count_alike(curves, one, other, other->marks[step])) break;
        bool is_edge = step + 1 == MIN(one->end, other->end) ||
                       one->marks[step + 1] != one->marks[step] ||
                       other->marks[step + 1] != other->marks[step];
        swap_step(one, other, step);
        if (is_edge && count_spells(curves, one) + count_spells(curves, other) < before)
            return true;
    }
    while (step > first) swap_step(one, other, --step);
    return false;
}

/* Gives these steps another mark. Returns by how much that changes the cells' value. */
static RgValue remark(RgSweeper *sweeper, Worked *shift, Range steps, int mark)
{
    const RgFlexible *flexible = sweeper->flexible;
    const RgCurves *curves = &flexible->curves;
    RgValue change = {0, 0};
    for (int step = steps.low; step < steps.high; step++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            if (sign > 0) shift->marks[step] = (int16_t)mark;
            const int32_t *first = curves->first_counted + shift->menu + shift->marks[step] - 1;
            for (int i = first[0]; i < first[1]; i++) {
                int cell = sweeper->problem->row_count + curves->counted[i] * curves->steps + step;
                int32_t old = sweeper->cover[cell], now = sweeper->cover[cell] += sign;
                change.cost += cell_cost(flexible, cell, now) - cell_cost(flexible, cell, old);
                change.shortfall += row_shortfall(limits_of(flexible, cell), now) -
                                    row_shortfall(limits_of(flexible, cell), old);
            }
        }
    }
    return change;
}

/* Lets either of the spells that meet at `edge` take over the other, if that costs nothing. */
static bool merge_spells(RgSweeper *sweeper, Worked *shift, int edge)
{
    const int16_t *marks = shift->marks;
    Range spells[] = {{edge - 1, edge}, {edge, edge + 1}};
    while (spells[0].low > shift->start && marks[spells[0].low - 1] == marks[edge - 1])
        spells[0].low--;
    while (spells[1].high < shift->end && marks[spells[1].high] == marks[edge]) spells[1].high++;
    for (int taken = 0; taken < 2; taken++) {
        int own = marks[spells[taken].low];
        RgValue change = remark(sweeper, shift, spells[taken], marks[spells[!taken].low]);
        if (!change.cost && !change.shortfall) return true;
        remark(sweeper, shift, spells[taken], own);
    }
    return false;
}

static bool tidy_edge(RgSweeper *sweeper, Worked *shift, int edge, Worked *first, Worked *end)
{
    if (merge_spells(sweeper, shift, edge)) return true;
    for (Worked *other = first; other < end && other->start <= edge; other++)
        if (other->end > edge && other->marks[edge] == shift->marks[edge - 1] &&
            swap_spells(&sweeper->flexible->curves, shift, other, edge))
            return true;
    return false;
}

static int by_start(const void *left, const void *right)
{
    const Worked *a = left, *b = right;
    return a->start != b->start ? a->start - b->start
                                : (a->marks > b->marks) - (a->marks < b->marks);
}

void rg_tidy(RgSweeper *sweeper, const int16_t *given)
{
    const RgFlexible *flexible = sweeper->flexible;
    const RgCurves *curves = &flexible->curves;
    int days = sweeper->problem->days;
    ARRAY(Worked) shifts = {0};
    for (int e = 0; e < flexible->people; e++) {
        int16_t *line = line_at(sweeper, e);
        for (int day = 0; day < days; day++) {
            const RgStretch *stretch = stretches_of(flexible, day, line[day]);
            for (int s = 0; s < curves->per_choice && stretch->outline >= 0; s++, stretch++) {
                Worked shift = {line + days, curves->midnights[day] + stretch->start,
                                curves->midnights[day] + stretch->end,
                                menu_of(curves, e, curves->outlines[stretch->outline].kind)};
                size_t at = shift.marks + shift.start - sweeper->lines;
                size_t size = (shift.end - shift.start) * sizeof *given;
                if (given && !memcmp(given + at, sweeper->lines + at, size)) continue;
                if (curves->settled &&
                    curves->settled[(size_t)e * curves->steps + shift.start] >= 0)
                    continue;
                PUSH(shifts, shift);
            }
        }
    }
    if (shifts.count) qsort(shifts.at, shifts.count, sizeof(Worked), by_start);
    for (bool has_changed = shifts.count; has_changed;) {
        Worked *first = shifts.at, *end = shifts.at + shifts.count;
        has_changed = false;
        for (Worked *shift = first; shift < end; shift++) {
            while (first->start + flexible->longest <= shift->start) first++;
            for (int edge = shift->start + 1; edge < shift->end; edge++) {
                int before = shift->marks[edge - 1], after = shift->marks[edge];
                if (before && after && before != after)
                    has_changed |= tidy_edge(sweeper, shift, edge, first, end);
            }
        }
    }
    free(shifts.at);
}
