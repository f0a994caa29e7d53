/* The best spells of activity and breaks inside a shift, by a dynamic program over its steps.
 *
 * Each lane is one start, so one pass prices every start and end of a strip. A *stage* is the
 * number of breaks taken. Its value at k is the least price of the first k steps, if a spell or a
 * break ends there. */
#include "flexible/sweeper.h"

static inline size_t place_of(const RgSweeper *sweeper, int kind, int activity)
{
    return (size_t)(kind * sweeper->flexible->curves.activities + activity) * sweeper->stride;
}

/* The steps that the day's shifts can hold and this turn has not priced yet. */
static Range steps_to_price(RgSweeper *sweeper, int day)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    const Timetable *timetable = &sweeper->flexible->timetables[curves->timetable_of_day[day]];
    Range steps = {MAX(curves->midnights[day] + timetable->first_step, sweeper->priced_until),
                   curves->midnights[day] + timetable->end_step};
    sweeper->priced_until = MAX(sweeper->priced_until, steps.high);
    return steps;
}

/* Forbids what a settled day does not have, and sums the prices of the shortest spells. */
static void finish_prices(RgSweeper *sweeper, int kind, int activity, int least, Range steps)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    float *price = sweeper->step_price + place_of(sweeper, kind, activity);
    float *opening = sweeper->opening + place_of(sweeper, kind, activity);
    if (curves->settled) {
        const int16_t *settled = curves->settled + (size_t)sweeper->turn.index * curves->steps;
        for (int step = steps.low; step < steps.high; step++)
            if (settled[step] >= 0 && settled[step] != activity + 1) price[step] = INFINITY;
    }
    for (int step = MAX(steps.low - least + 1, 0); step + least <= steps.high; step += WIDE) {
        Floats sum = FLOATS(price + step);
        for (int k = 1; k < least; k++) sum += FLOATS(price + step + k);
        FLOATS(opening + step) = sum;
    }
    count_work(sweeper, 10 + (steps.high - steps.low) * (least + 4) / 32);
}

/* Prices an activity's steps by the curves that count it. `offer` is its place in `least`. */
static void sum_curves(RgSweeper *sweeper, int offer, Range steps, float *price)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    const float *of_curves = sweeper->price + sweeper->problem->row_count;
    const int32_t *first = curves->first_counted + offer;
    int noise = draw_below(sweeper, NOISES);
    for (int step = steps.low; step < steps.high; step += WIDE) {
        Floats sum = sweeper->noise * FLOATS(sweeper->noises + (noise + step) % NOISES);
        for (int i = first[0]; i < first[1]; i++)
            sum += FLOATS(of_curves + (size_t)curves->counted[i] * curves->steps + step);
        FLOATS(price + step) = sum;
    }
}

void rg_price_steps(RgSweeper *sweeper, int day, const int16_t *marks)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    Range steps = steps_to_price(sweeper, day);
    for (int kind = 0; kind < curves->kinds; kind++) {
        int menu = menu_of(curves, sweeper->turn.index, kind);
        for (int a = 0; a < curves->activities; a++) {
            if (!curves->least[menu + a]) continue;
            float *price = sweeper->step_price + place_of(sweeper, kind, a);
            if (marks)
                for (int step = steps.low; step < steps.high; step++)
                    price[step] = marks[step] != a + 1;
            else sum_curves(sweeper, menu + a, steps, price);
            finish_prices(sweeper, kind, a, curves->least[menu + a], steps);
        }
    }
}

/* An activity that the person may do, with its prices from the strip's first start on. */
typedef struct {
    const float *price, *opening;
    int activity, least;
} Offer;

static int list_offers(const RgSweeper *sweeper, int kind, int start, Offer *offers)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    int menu = menu_of(curves, sweeper->turn.index, kind), count = 0;
    for (int a = 0; a < curves->activities; a++) {
        size_t at = place_of(sweeper, kind, a) + start;
        if (curves->least[menu + a])
            offers[count++] = (Offer){sweeper->step_price + at, sweeper->opening + at, a,
                                      curves->least[menu + a]};
    }
    return count;
}

/* Extends the values that a stage opens with by spells, from `first` to `last`. */
static void add_spells(const Offer *offers, int count, const float *barrier, Floats *values,
                       int first, int last)
{
    Floats running[count + 1]; /* per offer: the least price if a long enough spell of it is open */
    for (int o = 0; o < count; o++) running[o] = EVERY_LANE(INFINITY);
    for (int k = first + 1; k <= last; k++) {
        Floats best = EVERY_LANE(INFINITY);
        for (int o = 0; o < count; o++) {
            int began = k - offers[o].least;
            if (began < first) continue;
            Floats value = least_of(running[o] + FLOATS(offers[o].price + k - 1),
                                    values[began] + FLOATS(offers[o].opening + began));
            running[o] = value;
            best = least_of(best, value);
        }
        values[k] = least_of(values[k], best + FLOATS(barrier + k));
    }
}

static inline Floats *stage_at(const RgSweeper *sweeper, int stage)
{
    return (Floats *)sweeper->stages + (size_t)stage * (sweeper->flexible->longest + 1);
}

/* Works out all stages from this start. The last is written to `into`. */
static void run_strip(RgSweeper *sweeper, const RgOutline *outline, int start, int longest,
                      Floats *into)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    const RgPause *pauses = curves->pauses + outline->first_pause, *end = pauses + outline->pauses;
    Offer offers[curves->activities];
    int count = list_offers(sweeper, outline->kind, start, offers);
    for (int stage = 0; stage <= outline->breaks; stage++) {
        Floats *values = stage == outline->breaks ? into : stage_at(sweeper, stage);
        int first = stage ? longest : 0, last = stage == outline->breaks ? longest : 0;
        fill((float *)values, (longest + 1) * WIDE, INFINITY);
        if (!stage) values[0] = EVERY_LANE(0);
        for (const RgPause *pause = pauses; pause < end; pause++) {
            if (pause->end > longest) continue;
            if (pause->number == stage) last = MAX(last, pause->start);
            if (pause->number != stage - 1) continue;
            Floats before = stage_at(sweeper, stage - 1)[pause->start];
            values[pause->end] = least_of(values[pause->end], before);
            first = MIN(first, pause->end);
        }
        add_spells(offers, count, sweeper->flexible->barrier + start, values, first, last);
        count_work(sweeper, 20 + longest + MAX(last - first, 0) * (count + 1) / 2);
    }
}

void rg_price_stretches(RgSweeper *sweeper, int day, float *choice_price)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    const Timetable *timetable = &sweeper->flexible->timetables[curves->timetable_of_day[day]];
    float *values = sweeper->stretch_values;
    for (size_t s = 0; s < timetable->strips.count; s++) {
        Strip strip = timetable->strips.at[s];
        run_strip(sweeper, &curves->outlines[strip.outline], curves->midnights[day] + strip.start,
                  strip.longest, (Floats *)(values + strip.first_value));
    }
    int choices = sweeper->problem->choices, per_choice = curves->per_choice;
    for (int choice = 0; choice < choices; choice++)
        choice_price[choice] = values[timetable->value_of[choice * per_choice]];
    for (int s = 1; s < per_choice; s++)
        for (int choice = 0; choice < choices; choice++)
            choice_price[choice] += values[timetable->value_of[choice * per_choice + s]];
    count_work(sweeper, choices * per_choice / 3);
}

/* Walks back from the stretch's end through the first lane, a spell or a break at a time. */
static void trace_spells(RgSweeper *sweeper, const RgOutline *outline, int start, int k,
                         int16_t *marks)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    const RgPause *pauses = curves->pauses + outline->first_pause;
    Offer offers[curves->activities];
    int count = list_offers(sweeper, outline->kind, start, offers);
    for (int stage = outline->breaks; k;) {
        const Floats *values = stage_at(sweeper, stage);
        float best = INFINITY;
        int began = 0, mark = 0;
        for (const RgPause *pause = pauses; pause < pauses + outline->pauses; pause++) {
            if (pause->number != stage - 1 || pause->end != k) continue;
            if (stage_at(sweeper, stage - 1)[pause->start][0] >= best) continue;
            best = stage_at(sweeper, stage - 1)[pause->start][0];
            began = pause->start;
        }
        for (const Offer *offer = offers; offer < offers + count; offer++) {
            float sum = 0;
            for (int from = k - 1; from >= 0; from--) {
                sum += offer->price[from];
                if (from > k - offer->least || values[from][0] + sum >= best) continue;
                best = values[from][0] + sum;
                began = from;
                mark = offer->activity + 1;
            }
        }
        count_work(sweeper, count * k / 2);
        while (k > began) marks[start + --k] = (int16_t)mark;
        stage -= !mark;
    }
}

bool rg_plan_spells(RgSweeper *sweeper, int day, int choice, int16_t *marks)
{
    const RgCurves *curves = &sweeper->flexible->curves;
    const RgStretch *stretch = stretches_of(sweeper->flexible, day, choice);
    for (int s = 0; s < curves->per_choice && stretch->outline >= 0; s++, stretch++) {
        const RgOutline *outline = &curves->outlines[stretch->outline];
        int start = curves->midnights[day] + stretch->start, length = stretch->end - stretch->start;
        Floats *last = stage_at(sweeper, outline->breaks);
        run_strip(sweeper, outline, start, length, last);
        if (last[length][0] == INFINITY) return false;
        trace_spells(sweeper, outline, start, length, marks);
    }
    return true;
}
