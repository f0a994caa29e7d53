/* A dive: turns fractional weights into one line each, fixing the most nearly whole places first.
 *
 * Only choices of a member's heaviest column are fixed, so a legal line always survives. */
#include "master/master.h"

#define SETTLED_SHARE 0.999 /* a choice with this much of a person's weight counts as whole */
#define MET_RESIDUAL 0.01   /* the hard rows count as met when they are missed by less */
#define MOST_SHARE 0.5      /* the largest share of the fractional places that one step fixes */

typedef struct {
    double share;
    int32_t member, place;
} Fixing;

typedef ARRAY(Fixing) Fixings;

static const Column *heaviest_column(const Member *member)
{
    const Column *heaviest = NULL;
    for (size_t c = 0; c < member->columns.count; c++)
        if (!heaviest || member->columns.at[c]->weight > heaviest->weight)
            heaviest = member->columns.at[c];
    return heaviest;
}

static int by_share(const void *left, const void *right)
{
    const Fixing *a = left, *b = right;
    if (a->share != b->share) return a->share < b->share ? 1 : -1;
    return a->member != b->member ? a->member - b->member : a->place - b->place;
}

static void list_fractional(RgMaster *master, double noise, Fixings *fixings)
{
    int places = master->problem->places;
    double share[places];
    fixings->count = 0;
    for (int m = 0; m < master->member_count; m++) {
        const Member *member = &master->members[m];
        const Column *heaviest = heaviest_column(member);
        if (heaviest->weight >= SETTLED_SHARE) continue;
        for (int place = 0; place < places; place++) share[place] = 1;
        for (size_t c = 0; c < member->columns.count; c++) {
            const Column *column = member->columns.at[c];
            for (int place = 0; column->weight > 0 && place < places; place++)
                share[place] -= column->line[place] != heaviest->line[place] ? column->weight : 0;
        }
        for (int place = 0; place < places; place++)
            if (share[place] < SETTLED_SHARE)
                PUSH(*fixings, (Fixing){share[place] + noise * draw(master->workspace), m, place});
        master->workspace->counts.work += (int64_t)member->columns.count * places;
    }
    if (fixings->count) qsort(fixings->at, fixings->count, sizeof(Fixing), by_share);
}

static void fix(RgMaster *master, const Fixing *fixings, size_t count)
{
    int choices = master->problem->choices;
    bool *changed = NEW(bool, master->member_count);
    for (const Fixing *f = fixings; f < fixings + count; f++) {
        Member *member = &master->members[f->member];
        uint8_t *mask = memset(member->mask.at + f->place * choices, 0, choices);
        mask[heaviest_column(member)->line[f->place]] = 1;
        changed[f->member] = true;
    }
    for (int m = 0; m < master->member_count; m++)
        if (changed[m]) rg_change_mask(master, &master->members[m]);
    free(changed);
}

/* Runs column generation for some rounds. Returns false if the dive is not worth going on with. */
static bool settle(RgMaster *master, const RgFirstOrderOptions *first_order,
                   const RgPricingOptions *pricing, const RgDiveOptions *dive, int rounds)
{
    RgPricingOptions everyone = *pricing;
    everyone.most_skips = 0;
    for (int i = 0; i < rounds && !stopped(master->problem); i++) {
        RgRound round = rg_first_order_round(master, first_order, pricing);
        /* Members who went unpriced make the estimate too high. */
        if (round.estimate > dive->cutoff && pricing->most_skips)
            round.estimate = rg_price(master, &everyone, true).estimate;
        if (round.lineless || round.estimate > dive->cutoff) return false;
        if (round.residual < MET_RESIDUAL && round.value - round.estimate < dive->precision) break;
    }
    return true;
}

RgDiveResult rg_dive(RgMaster *master, const RgFirstOrderOptions *first_order,
                     const RgPricingOptions *pricing, const RgDiveOptions *dive, int16_t *lines)
{
    int64_t end = rg_counts(master->workspace).work + dive->work, step_work = 0;
    Fixings fixings = {0};
    int steps = 0;
    bool alive = settle(master, first_order, pricing, dive, MAX(dive->first_rounds, 1));
    for (int m = 0; m < master->member_count; m++) alive &= master->members[m].columns.count > 0;
    while (alive && !stopped(master->problem)) {
        int64_t now = rg_counts(master->workspace).work;
        rg_minimise(master, first_order);
        list_fractional(master, dive->noise, &fixings);
        if (!fixings.count) break;
        /* Fixing a share s a step leaves one choice after about log(count) / s steps. */
        double steps_left = (double)(end - now) / (double)MAX(step_work, 1);
        double hurry = steps_left > 1 ? 0.5 * log(1 + (double)fixings.count) / steps_left : 1;
        size_t count = (size_t)ceil(CLAMP(hurry, dive->share, MOST_SHARE) * (double)fixings.count);
        fix(master, fixings.at, count);
        steps++;
        alive = settle(master, first_order, pricing, dive, dive->rounds);
        step_work = rg_counts(master->workspace).work - now;
    }
    free(fixings.at);
    for (int m = 0; alive && m < master->member_count; m++)
        memcpy(lines + (size_t)m * master->problem->places,
               heaviest_column(&master->members[m])->line, master->problem->places * sizeof *lines);
    return (RgDiveResult){steps, alive};
}
