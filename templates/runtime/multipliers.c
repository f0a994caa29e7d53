/* A tally that is left out of the table is priced into it, so much per unit of its sum. */
#include <math.h>

#include "pricer.h"

static bool is_convex(const RgSide *side)
{
    return side->shape <= RG_HARD ||
           ((side->shape == RG_LINEAR || side->shape == RG_SQUARED) && side->step == 1 && side->cap < 0);
}

static int64_t relaxed_penalty(const Pricer *p, const RgLimit *limit, int64_t multiplier, int total)
{
    return rg_penalty(limit, total, p->problem->tables) * p->weight - multiplier * total;
}

/* The totals that a line can have, if the penalty is convex over them; otherwise none. */
static Range convex_range(const Pricer *p, int t)
{
    const RgTally *tally = &p->worker->tallies[t];
    Range hard = hard_range(&tally->limit), total = p->layout->totals.at[t];
    Range range = {MAX(hard.low, total.low), MIN(hard.high, total.high)};
    bool convex = is_convex(&tally->limit.under) && is_convex(&tally->limit.over) &&
                  !is_opaque(p->worker->network, tally->counter) &&
                  rg_penalty(&tally->limit, range.low, p->problem->tables) < RG_DEAREST &&
                  rg_penalty(&tally->limit, range.high, p->problem->tables) < RG_DEAREST;
    return convex ? range : (Range){1, 0};
}

static void relax_tally(Pricer *p, int t, double multiplier)
{
    Relaxed *relaxed = &p->relaxed.at[t];
    *relaxed = (Relaxed){0};
    if (multiplier == 0) return;
    Range range = convex_range(p, t);
    if (range.low > range.high) return;
    const RgLimit *limit = &p->worker->tallies[t].limit;
    double most = (double)dearest_part(p->problem);
    relaxed->multiplier = llround(CLAMP(multiplier * (double)p->scale, -most, most));
    while (range.low < range.high) {
        int middle = range.low + (range.high - range.low) / 2;
        if (relaxed_penalty(p, limit, relaxed->multiplier, middle + 1) <
            relaxed_penalty(p, limit, relaxed->multiplier, middle)) range.low = middle + 1;
        else range.high = middle;
    }
    relaxed->best = range.low;
    if (relaxed->multiplier) relaxed->floor = relaxed_penalty(p, limit, relaxed->multiplier, range.low);
}

static bool is_carried(const Pricer *p, int t) { return p->layout->place.at[t] == IN_LABELS; }

void rg_relax_tallies(Pricer *p, const Memory *memory)
{
    RESIZE(p->relaxed, p->worker->given.tally_count);
    for (int t = 0; t < p->worker->given.tally_count; t++)
        relax_tally(p, t, memory->multipliers[t] != 0 && is_carried(p, t) ? memory->multipliers[t] : 0);
}

static double steepest(const RgSide *side)
{
    return side->shape == RG_OFF ? 0 : side->shape == RG_LINEAR ? (double)side->weight : INFINITY;
}

/* How far the table's best line is from a total that suits the multiplier. */
static double excess(const Pricer *p, int t, double multiplier)
{
    const RgLimit *limit = &p->worker->tallies[t].limit;
    double total = p->totals.at[t], wanted = total;
    if (limit->over.shape && (multiplier > 0 || (multiplier == 0 && total > limit->over.bound)))
        wanted = multiplier >= steepest(&limit->over) ? fmax(total, limit->over.bound) : limit->over.bound;
    else if (limit->under.shape && (multiplier < 0 || total < limit->under.bound))
        wanted = -multiplier >= steepest(&limit->under) ? fmin(total, limit->under.bound) : limit->under.bound;
    return total - wanted;
}

/* A subgradient step that aims to raise the bound by `gap`. Counters differ in their units, so
 * each is measured against its own range. */
void rg_move_multipliers(const Pricer *p, const Memory *memory, double gap)
{
    int tallies = p->worker->given.tally_count;
    double direction[tallies + 1], norm = 0;
    for (int t = 0; t < tallies; t++) {
        direction[t] = 0;
        if (!is_carried(p, t)) continue;
        const RgTally *tally = &p->worker->tallies[t];
        Range range = convex_range(p, t), total = p->layout->totals.at[t];
        if (range.low > range.high) continue;
        double unit = fmax(1, ((double)total.high - total.low) / (tally->last - tally->first + 1));
        double off = excess(p, t, memory->multipliers[t]);
        direction[t] = off / (unit * unit);
        norm += off * direction[t];
    }
    for (int t = 0; norm > 0 && t < tallies; t++) {
        const RgLimit *limit = &p->worker->tallies[t].limit;
        double old = memory->multipliers[t], step = gap * direction[t] / norm, last = memory->strides[t];
        if (1 && step != 0 && last != 0) {
            double most = fabs(last) * (step * last > 0 ? 1.5 : 0.5);
            step = copysign(fmin(fabs(step) * 2, fmax(most, fabs(step) * 0.02)), step);
        }
        if (step != 0) memory->strides[t] = step;
        double moved = old + step;
        memory->multipliers[t] =
            old * moved < 0 ? 0 : CLAMP(moved, -steepest(&limit->under), steepest(&limit->over));
    }
}

void rg_note_pressure(const Pricer *p, const Memory *memory)
{
    for (int t = 0; t < p->worker->given.tally_count; t++) {
        if (p->layout->place.at[t] == SETTLED) continue;
        const RgLimit *limit = &p->worker->tallies[t].limit;
        /* A total that the table holds to its limit ends on it; one that is left free, beyond. */
        int held = !is_carried(p, t), total = p->totals.at[t];
        bool pressed = (limit->over.shape && total + held > limit->over.bound) ||
                       (limit->under.shape && total - held < limit->under.bound) ||
                       (!held && memory->multipliers[t] != 0);
        memory->pressure[t] += 0.15f * ((float)pressed - memory->pressure[t]);
    }
}
