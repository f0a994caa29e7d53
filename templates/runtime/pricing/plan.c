/* Chooses which tallies go into the completion table, and over which sums. */
#include <math.h>

#include "pricing/plan.h"
#include "support/simd.h"

#define MOST_CELLS 48e6  /* in one table, each of four bytes */
#define TWO_SIDED 100    /* an urgency above that of any tally with one side that binds */
#define FEW_ARCS 32      /* a day with fewer gets the budget of one with this many */
#define SHORT_HORIZON 56 /* beyond this many free days, a quick table gets a smaller budget */
/* A banded tally keeps near its pro rata value. */
#define BAND_GAINS 4 /* a banded tally strays from pro rata by about this many days' gain */
#define BAND_ROWS 2  /* or, in the rows, by this many units */

typedef struct {
    const RgProblem *problem;
    const Employee *employee;
    const Ranges *ranges;
    Plan *plan;
    const float *course;
} Planner;

static const Outlook *outlook_of(const Planner *p, const RgTally *tally, int day)
{
    return &p->ranges->outlook.at[day * rg_rules.counters + tally->counter];
}

static Span *span_of(const Planner *p, const RgTally *tally, int day)
{
    return &p->plan->spans.at[day * rg_rules.counters + tally->counter];
}

static int64_t round_down(int64_t value, int32_t unit)
{
    return unit == 1 ? value : value - ((value % unit) + unit) % unit;
}

static int64_t round_up(int64_t value, int32_t unit) { return -round_down(-value, unit); }

/* Finds the share of the reachable totals that cost something, on each side. */
static void exposure(const Planner *p, const RgTally *tally, double *under, double *over)
{
    Range total = outlook_of(p, tally, tally->last)->sum;
    double width = (double)total.high - total.low + 1;
    const RgLimit *limit = &tally->limit;
    *under = limit->under.shape ? CLAMP(((double)limit->under.bound - total.low) / width, 0, 1) : 0;
    *over = limit->over.shape ? CLAMP(((double)total.high - limit->over.bound) / width, 0, 1) : 0;
}

/* Fills the tally's spans. Returns whether they leave out sums that a legal line can have. */
static bool find_spans(const Planner *p, const RgTally *tally, Placement place, bool may_band)
{
    const RgLimit *limit = &tally->limit;
    int32_t unit = p->ranges->unit.at[tally->counter];
    Range hard = hard_range(limit), total = outlook_of(p, tally, tally->last)->sum;
    double under, over;
    exposure(p, tally, &under, &over);
    int64_t low_bound = limit->under.shape ? limit->under.bound : limit->over.bound;
    int64_t high_bound = limit->over.shape ? limit->over.bound : limit->under.bound;
    bool can_fold_low = place == IN_ROWS && fold_slope(&limit->under, unit) >= 0;
    bool can_fold_high = place == IN_ROWS && fold_slope(&limit->over, unit) >= 0;

    int64_t band = 0;
    for (int day = tally->first; day <= tally->last; day++) {
        Range gain = outlook_of(p, tally, day)->gain;
        band = MAX(band, (int64_t)gain.high - gain.low);
    }
    if (p->plan->roving) band = place == IN_ROWS ? band : round_up(5 * band / 2, unit);
    else band *= place == IN_ROWS ? BAND_ROWS : BAND_GAINS;
    if (place == IN_LANES) band = MAX(band, (LANES - 1) * unit);
    may_band = may_band && (place == IN_ROWS || (under > 0 && over > 0));
    double aim = under > 0 && over > 0 ? (low_bound + high_bound) / 2.0
                                       : (double)(under > 0 ? low_bound : high_bound);
    double share = CLAMP((aim - total.low) / ((double)total.high - total.low), 0, 1);

    /* Once a sum has been raised or lowered by folding, it can stray beyond the real ones. */
    bool banded = false, raised = false, lowered = false;
    int64_t low = 0, high = 0;
    for (int day = tally->first; day <= tally->last; day++) {
        const Outlook *o = outlook_of(p, tally, day);
        low += o->gain.low;
        high += o->gain.high;
        /* The sums were found before the last arcs went, so they need not lie on the unit. */
        if (!lowered) low = MAX(low, round_up(o->sum.low, unit));
        if (!raised) high = MIN(high, round_down(o->sum.high, unit));
        low = MAX(low, round_up((int64_t)hard.low - o->rest.high, unit));
        high = MAX(low, MIN(high, round_down((int64_t)hard.high - o->rest.low, unit)));
        Span span = {0};
        int64_t safe_low = round_down(MIN(low_bound, high_bound) - o->rest.high, unit);
        int64_t safe_high = round_up(MAX(low_bound, high_bound) - o->rest.low, unit);
        if (can_fold_low && safe_low > low) {
            low = MIN(safe_low, high);
            span.folds_low = true;
        }
        if (can_fold_high && safe_high < high) {
            high = MAX(safe_high, low);
            span.folds_high = true;
        }
        if (may_band && high - low > 3 * band) {
            double usual = p->plan->roving && p->course
                               ? p->course[day * rg_rules.counters + tally->counter]
                               : o->sum.low + share * ((double)o->sum.high - o->sum.low);
            int64_t middle = round_down(llround(usual), unit);
            low = CLAMP(middle - band, low, high - 2 * band);
            high = low + 2 * band;
            span.folds_low = can_fold_low;
            span.folds_high = can_fold_high;
            banded = true;
        }
        raised |= span.folds_low;
        lowered |= span.folds_high;
        span.low = (int32_t)low;
        span.count = (int32_t)((high - low) / unit + 1);
        *span_of(p, tally, day) = span;
    }
    return banded;
}

/* Takes the tally into the table if the table then stays within its budget. */
static bool try_place(const Planner *p, int t, Placement place, bool may_band, double budget)
{
    const RgTally *tally = &p->employee->tallies[t];
    Plan *plan = p->plan;
    for (int day = tally->first; place == IN_LANES && day <= tally->last; day++)
        if (plan->vectors.at[day] > 0) return false;
    bool banded = find_spans(p, tally, place, may_band);
    double work = 0, cells = 0, factor[p->problem->days];
    for (int day = 0; day < p->problem->days; day++) {
        double rows = plan->rows.at[day], vectors = MAX(plan->vectors.at[day], 1);
        if (day >= tally->first && day <= tally->last) {
            int count = day > tally->first ? span_of(p, tally, day - 1)->count : 1;
            if (place == IN_ROWS) factor[day] = rows *= count;
            else
                factor[day] = vectors =
                    ceil(MAX(count, span_of(p, tally, day)->count) / (double)LANES);
        }
        work += p->ranges->arcs.at[day] * rows * (vectors + 1);
        cells += layer_nodes(p->employee->network->layer[day]) * rows * (vectors + 1) * LANES;
    }
    if (work > budget || cells > MOST_CELLS) return false;
    for (int day = tally->first; day <= tally->last; day++)
        (place == IN_ROWS ? plan->rows.at : plan->vectors.at)[day] = factor[day];
    plan->place.at[t] = (uint8_t)place;
    plan->banded |= banded;
    for (int other = 0; place == IN_LANES && other < p->employee->given.tally_count; other++)
        if (p->employee->twin[other] == p->employee->twin[t] &&
            plan->place.at[other] == IN_LABELS) {
            plan->place.at[other] = WITH_TWIN;
            plan->urgency.at[other] = 0;
        }
    return true;
}

/* Adds a cost that every line pays. A rate's share of it can be negative. */
static void settle(Plan *plan, int64_t cost)
{
    bool is_never = cost >= RG_NEVER || plan->settled_cost >= RG_NEVER;
    plan->settled_cost = is_never ? RG_NEVER : plan->settled_cost + cost;
}

/* A maximum that every line reaches, such as `count Night <= 0`, is only a price for each unit. */
static bool try_rate(const Planner *p, int t, Range total)
{
    const RgTally *tally = &p->employee->tallies[t];
    int32_t unit = p->ranges->unit.at[tally->counter];
    int64_t slope = fold_slope(&tally->limit.over, unit), least = round_up(total.low, unit);
    if (slope < 0 || !rg_rules.counter_grows[tally->counter] ||
        total.low < tally->limit.over.bound ||
        rg_penalty(&tally->limit, total.high, p->problem->tables) >= RG_DEAREST)
        return false;
    int64_t constant =
        rg_penalty(&tally->limit, least, p->problem->tables) - slope * (least / unit);
    settle(p->plan, constant);
    p->plan->place.at[t] = AS_RATE;
    return true;
}

static int most_urgent(const Plan *plan)
{
    int best = -1;
    for (size_t t = 0; t < plan->urgency.count; t++)
        if (plan->urgency.at[t] > (best < 0 ? 0 : plan->urgency.at[best])) best = (int)t;
    return best;
}

void rg_plan(const RgProblem *problem, const Employee *employee, const Ranges *ranges,
             const RgPricingOptions *pricing, const WarmStart *warm, Plan *plan)
{
    Planner p = {problem, employee, ranges, plan, warm->course};
    int tallies = employee->given.tally_count, days = problem->days;
    RESET(plan->place, tallies, SETTLED);
    RESET(plan->urgency, tallies, 0);
    RESIZE(plan->spans, days * rg_rules.counters);
    RESIZE(plan->rows, days);
    RESET(plan->vectors, days, 0);
    plan->settled_cost = 0;
    plan->banded = false;
    double budget = 0, free_days = 0;
    for (int day = 0; day < days; day++) {
        plan->rows.at[day] = 1;
        free_days += ranges->arcs.at[day] > 1;
        budget += (double)pricing->table_budget *
                  (ranges->arcs.at[day] > 1 ? MAX(ranges->arcs.at[day], FEW_ARCS) : 2);
    }
    /* Over a long horizon the table's width grows too, and bands and multipliers work better. */
    if (!pricing->thorough && free_days > SHORT_HORIZON) budget *= sqrt(SHORT_HORIZON / free_days);
    plan->roving = free_days > RG_LONG_HORIZON;
    for (int t = 0; t < tallies; t++) {
        const RgTally *tally = &employee->tallies[t];
        Range total = outlook_of(&p, tally, tally->last)->sum;
        double under, over;
        exposure(&p, tally, &under, &over);
        if (total.low == total.high || under + over == 0) {
            settle(plan, rg_penalty(&tally->limit, total.low, problem->tables));
            continue;
        }
        plan->place.at[t] = IN_LABELS;
        if (is_opaque(employee->network, tally->counter)) continue;
        if (under == 0 && try_rate(&p, t, total)) continue;
        /* A multiplier serves a limit on one side well, and a narrow range badly. */
        double width = ((double)total.high - total.low) / ranges->unit.at[tally->counter] + 1;
        double need = warm->pressure[t] + 0.1 * (under + over);
        plan->urgency.at[t] = under > 0 && over > 0                       ? TWO_SIDED + log(width)
                              : need > SOME_PRESSURE || pricing->thorough ? need / log(1 + width)
                                                                          : 0;
    }
    for (int t; (t = most_urgent(plan)) >= 0; plan->urgency.at[t] = 0) {
        bool band = pricing->bands, two_sided = plan->urgency.at[t] >= TWO_SIDED;
        /* The lanes leave room for a few rows if they can. */
        if (try_place(&p, t, IN_LANES, false,
                      band                ? budget / 5
                      : pricing->thorough ? 8 * budget
                                          : budget))
            continue;
        if (band && try_place(&p, t, IN_LANES, true, two_sided ? 8 * budget : budget)) continue;
        if (!try_place(&p, t, IN_ROWS, false, budget) && band)
            try_place(&p, t, IN_ROWS, true, (plan->roving ? 1.3 : 1) * budget);
    }
}

void rg_plan_free(Plan *plan)
{
    FREE_ALL(plan->place.at, plan->spans.at, plan->rows.at, plan->vectors.at, plan->urgency.at);
}
