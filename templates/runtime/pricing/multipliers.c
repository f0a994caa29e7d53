/* A tally that is left out of the table is priced into it, so much per unit of its sum. */
#include <math.h>

#include "pricing/multipliers.h"

static bool is_convex(const RgSide *side)
{
    return side->shape <= RG_HARD || ((side->shape == RG_LINEAR || side->shape == RG_SQUARED) &&
                                      side->step == 1 && side->cap < 0);
}

/* Returns the least that a unit of miss costs, over all misses up to `most`. */
static double least_rate(const RgSide *side, int64_t most, const int32_t *tables)
{
    if (most <= 0) return 0;
    double rate = (double)rg_miss_cost(side, most, tables) / (double)most;
    /* The cost is level within a step, so its rate is least where a step ends. */
    for (int64_t steps = 1; steps <= MAX(side->entries, 1) && steps * side->step < most; steps++)
        rate = fmin(rate, (double)rg_miss_cost(side, steps * side->step, tables) /
                              (double)(steps * side->step));
    return rate;
}

/* Returns the steepest slope that a side's convex lower bound has. */
static double steepest(const Pricer *p, int t, bool over)
{
    const RgLimit *limit = &p->employee->tallies[t].limit;
    const RgSide *side = over ? &limit->over : &limit->under;
    Range total = p->layout->totals.at[t];
    if (is_convex(side))
        return side->shape == RG_OFF      ? 0
               : side->shape == RG_LINEAR ? (double)side->weight
                                          : INFINITY;
    return least_rate(side,
                      over ? (int64_t)total.high - side->bound : (int64_t)side->bound - total.low,
                      p->problem->tables);
}

static int64_t slope_below(const Pricer *p, int t, const RgSide *side, bool over)
{
    return is_convex(side) ? -1 : (int64_t)(steepest(p, t, over) * (double)p->weight * (1 - 1e-12));
}

static int64_t relaxed_penalty(const Pricer *p, const RgLimit *limit, const Relaxed *relaxed,
                               int total)
{
    return convex_penalty(p, relaxed, limit, total) - relaxed->multiplier * total;
}

/* Returns the totals that a line can have, or none if the tally cannot be relaxed. */
static Range relaxed_range(const Pricer *p, int t)
{
    const RgTally *tally = &p->employee->tallies[t];
    Range hard = hard_range(&tally->limit), total = p->layout->totals.at[t];
    Range range = {MAX(hard.low, total.low), MIN(hard.high, total.high)};
    bool can_relax = !is_opaque(p->employee->network, tally->counter) &&
                     rg_penalty(&tally->limit, range.low, p->problem->tables) < RG_DEAREST &&
                     rg_penalty(&tally->limit, range.high, p->problem->tables) < RG_DEAREST;
    return can_relax ? range : (Range){1, 0};
}

static void relax_tally(Pricer *p, int t, double multiplier)
{
    Relaxed *relaxed = &p->relaxed.at[t];
    *relaxed = (Relaxed){0};
    if (multiplier == 0) return;
    Range range = relaxed_range(p, t);
    if (range.low > range.high) return;
    const RgLimit *limit = &p->employee->tallies[t].limit;
    double most = (double)dearest_part(p->problem);
    relaxed->multiplier = llround(CLAMP(multiplier * (double)p->scale, -most, most));
    relaxed->under_slope = slope_below(p, t, &limit->under, false);
    relaxed->over_slope = slope_below(p, t, &limit->over, true);
    while (range.low < range.high) {
        int middle = range.low + (range.high - range.low) / 2;
        if (relaxed_penalty(p, limit, relaxed, middle + 1) <
            relaxed_penalty(p, limit, relaxed, middle))
            range.low = middle + 1;
        else range.high = middle;
    }
    relaxed->best = range.low;
    if (relaxed->multiplier) relaxed->floor = relaxed_penalty(p, limit, relaxed, range.low);
}

static bool is_carried(const Pricer *p, int t) { return p->layout->place.at[t] == IN_LABELS; }

void rg_relax_tallies(Pricer *p, const WarmStart *warm)
{
    RESIZE(p->relaxed, p->employee->given.tally_count);
    for (int t = 0; t < p->employee->given.tally_count; t++)
        relax_tally(p, t, warm->multipliers[t] != 0 && is_carried(p, t) ? warm->multipliers[t] : 0);
}

/* Returns how far the table's best line is from a total that suits the multiplier. */
static double excess(const Pricer *p, int t, double multiplier)
{
    const RgLimit *limit = &p->employee->tallies[t].limit;
    double total = p->totals.at[t], wanted = total;
    if (limit->over.shape && (multiplier > 0 || (multiplier == 0 && total > limit->over.bound)))
        wanted =
            multiplier >= steepest(p, t, true) ? fmax(total, limit->over.bound) : limit->over.bound;
    else if (limit->under.shape && (multiplier < 0 || total < limit->under.bound))
        wanted = -multiplier >= steepest(p, t, false) ? fmin(total, limit->under.bound)
                                                      : limit->under.bound;
    return total - wanted;
}

static void move(const Pricer *p, const WarmStart *warm, int t, double step)
{
    double old = warm->multipliers[t], moved = old + step;
    warm->strides[t] = step;
    warm->multipliers[t] =
        old * moved < 0 ? 0 : CLAMP(moved, -steepest(p, t, false), steepest(p, t, true));
}

/* Returns the longest step that may follow the last. It grows in one direction, and halves when the
 * direction turns. */
static double next_stride(const WarmStart *warm, int t, double direction)
{
    return fabs(warm->strides[t]) * (direction * warm->strides[t] > 0 ? 1.5 : 0.5);
}

/* Counters differ in their units, so each is measured by about what one day adds. */
static double daily(const Pricer *p, int t)
{
    const RgTally *tally = &p->employee->tallies[t];
    Range total = p->layout->totals.at[t];
    return fmax(1, ((double)total.high - total.low) / (tally->last - tally->first + 1));
}

static double subgradient(const Pricer *p, const WarmStart *warm, int t)
{
    if (!is_carried(p, t)) return 0;
    Range range = relaxed_range(p, t);
    return range.low > range.high ? 0 : excess(p, t, warm->multipliers[t]) / daily(p, t);
}

void rg_move_multipliers(const Pricer *p, const WarmStart *warm, double gap)
{
    int tallies = p->employee->given.tally_count;
    double slope[tallies + 1], norm = 0;
    for (int t = 0; t < tallies; t++) {
        slope[t] = subgradient(p, warm, t);
        norm += slope[t] * slope[t];
    }
    for (int t = 0; t < tallies; t++) {
        if (slope[t] == 0) continue;
        double step = gap * fabs(slope[t]) / norm / daily(p, t);
        if (warm->strides[t] != 0)
            step = CLAMP(next_stride(warm, t, slope[t]), step / 50, 2 * step);
        move(p, warm, t, copysign(step, slope[t]));
    }
}

void rg_force_multipliers(const Pricer *p, const WarmStart *warm, double price)
{
    for (int t = 0; t < p->employee->given.tally_count; t++) {
        double slope = subgradient(p, warm, t), unit = price / daily(p, t);
        if (slope == 0) continue;
        double step = warm->strides[t] == 0 ? unit / 4 : next_stride(warm, t, slope);
        move(p, warm, t, copysign(CLAMP(step, unit / 64, unit), slope));
    }
}

void rg_note_pressure(const Pricer *p, const WarmStart *warm)
{
    for (int t = 0; t < p->employee->given.tally_count; t++) {
        if (p->layout->place.at[t] <= AS_RATE) continue;
        const RgLimit *limit = &p->employee->tallies[t].limit;
        /* A tally binds if it is in the table and ends on its limit, or outside and ends beyond it.
         */
        int held = !is_carried(p, t), total = p->totals.at[t];
        if (held && p->layout->roving) continue; /* its band may be what holds it */
        bool pressed = (limit->over.shape && total + held > limit->over.bound) ||
                       (limit->under.shape && total - held < limit->under.bound) ||
                       (!held && warm->multipliers[t] != 0);
        warm->pressure[t] += 0.15f * ((float)pressed - warm->pressure[t]);
    }
}

void rg_note_course(const Pricer *p, WarmStart *warm)
{
    float share = warm->course ? 0.3f : 1;
    if (!warm->course) warm->course = NEW(float, p->course.count);
    for (size_t i = 0; i < p->course.count; i++)
        warm->course[i] += share * ((float)p->course.at[i] - warm->course[i]);
}
