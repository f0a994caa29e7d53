/* Builds the chains, the strips and the penalties that the sweepers share. */
#include "flexible/flexible.h"

#define HARD_SLOPE 1e15 /* steeper than any price gets */

static int by_outline_and_start(const void *left, const void *right)
{
    const RgStretch *a = *(const RgStretch *const *)left, *b = *(const RgStretch *const *)right;
    return a->outline != b->outline ? a->outline - b->outline : a->start - b->start;
}

static void lay_strips(RgFlexible *flexible, Timetable *timetable, const RgStretch *stretches)
{
    int count = flexible->problem->choices * flexible->curves.per_choice, used = 0;
    const RgStretch **sorted = NEW(const RgStretch *, count);
    for (int i = 0; i < count; i++)
        if (stretches[i].outline >= 0) sorted[used++] = &stretches[i];
    qsort(sorted, used, sizeof *sorted, by_outline_and_start);
    *timetable = (Timetable){.value_of = NEW(int32_t, count), .values = WIDE, .first_step = FAR};
    for (int i = 0; i < used;) {
        Strip strip = {sorted[i]->outline, sorted[i]->start, 0, timetable->values};
        for (; i < used && sorted[i]->outline == strip.outline; i++) {
            int lane = sorted[i]->start - strip.start, length = sorted[i]->end - sorted[i]->start;
            if (lane >= WIDE) break;
            timetable->value_of[sorted[i] - stretches] = strip.first_value + length * WIDE + lane;
            timetable->end_step = MAX(timetable->end_step, sorted[i]->end);
            strip.longest = MAX(strip.longest, length);
        }
        PUSH(timetable->strips, strip);
        timetable->values += (strip.longest + 1) * WIDE;
        timetable->first_step = MIN(timetable->first_step, strip.start);
        flexible->longest = MAX(flexible->longest, strip.longest);
        int breaks = flexible->curves.outlines[strip.outline].breaks;
        flexible->most_breaks = MAX(flexible->most_breaks, breaks);
    }
    timetable->first_step = MIN(timetable->first_step, timetable->end_step);
    free(sorted);
}

static void bend_all(RgFlexible *flexible)
{
    const RgProblem *problem = flexible->problem;
    const RgCurves *curves = &flexible->curves;
    int rows = problem->row_count, count = rows + curves->shape_count;
    size_t bends = 0;
    for (int i = 0; i < count; i++)
        bends += 2 + (i < rows ? problem->rows[i] : curves->shapes[i - rows]).kinks;
    flexible->slopes = NEW(Slopes, count);
    Bend *room = flexible->bends = NEW(Bend, bends);
    for (int i = 0; i < count; i++) {
        const RgRow *row = i < rows ? &problem->rows[i] : &curves->shapes[i - rows];
        flexible->slopes[i].bends = room;
        rg_bend(&flexible->slopes[i], row, i < rows ? problem->kinks : curves->kinks, HARD_SLOPE);
        room += 2 + row->kinks;
    }
}

static void tabulate_shapes(RgFlexible *flexible)
{
    const RgCurves *curves = &flexible->curves;
    int64_t *level = flexible->levels =
        NEW(int64_t, (size_t)curves->shape_count * (flexible->people + 1));
    for (const RgRow *shape = curves->shapes; shape < curves->shapes + curves->shape_count; shape++)
        for (int sum = 0; sum <= flexible->people; sum++, level++)
            for (int k = 0; k < shape->kinks; k++) {
                RgKink kink = curves->kinks[shape->first_kink + k];
                *level += kink.weight * MAX(0, kink.side * (sum - kink.point));
            }
}

RgFlexible *rg_flexible_new(RgProblem *problem, const RgCurves *curves)
{
    RgFlexible *flexible = NEW(RgFlexible, 1);
    *flexible = (RgFlexible){.problem = problem,
                             .curves = *curves,
                             .people = (int)problem->employees.count,
                             .cells = problem->row_count + curves->curves * curves->steps,
                             .line_length = problem->days + curves->steps,
                             .networks = (int)problem->networks.count,
                             .chains = NEW(Chains, problem->networks.count),
                             .chains_of = NEW(const Chains *, problem->employees.count),
                             .timetables = NEW(Timetable, curves->timetables)};
    for (int n = 0; n < flexible->networks; n++)
        rg_build_chains(&flexible->chains[n], problem, problem->networks.at[n],
                        curves->group_of_choice);
    for (int e = 0; e < flexible->people; e++)
        flexible->chains_of[e] = &flexible->chains[problem->employees.at[e].given.network];
    for (int t = 0; t < curves->timetables; t++)
        lay_strips(flexible, &flexible->timetables[t],
                   curves->stretches + (size_t)t * problem->choices * curves->per_choice);
    flexible->barrier = NEW(float, curves->steps + flexible->longest + 2 * WIDE);
    for (int step = 0; step < curves->steps; step++)
        flexible->barrier[step] = curves->may_change[step] ? 0 : INFINITY;
    bend_all(flexible);
    tabulate_shapes(flexible);
    return flexible;
}

void rg_flexible_free(RgFlexible *flexible)
{
    for (int n = 0; n < flexible->networks; n++) rg_chains_free(&flexible->chains[n]);
    for (int t = 0; t < flexible->curves.timetables; t++)
        FREE_ALL(flexible->timetables[t].strips.at, flexible->timetables[t].value_of);
    FREE_ALL(flexible->chains, flexible->chains_of, flexible->timetables, flexible->barrier,
             flexible->slopes, flexible->levels, flexible->bends, flexible);
}
