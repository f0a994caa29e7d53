/* From fractional weights to one line each, by fixing the most nearly settled days first.
 *
 * Only choices of a member's heaviest column are fixed, so a legal line always survives. */
#include "master.h"

#define SETTLED_SHARE 0.999

typedef struct {
    double share;
    int32_t member, day;
} Fixing;

typedef ARRAY(Fixing) Fixings;

static int by_share(const void *left, const void *right)
{
    const Fixing *a = left, *b = right;
    if (a->share != b->share) return a->share < b->share ? 1 : -1;
    return a->member != b->member ? a->member - b->member : a->day - b->day;
}

static void list_fractional(RgMaster *master, double noise, Fixings *fixings)
{
    int days = master->problem->days;
    double share[days];
    fixings->count = 0;
    for (int m = 0; m < master->member_count; m++) {
        const Member *member = &master->members[m];
        const Column *heaviest = rg_heaviest_column(member);
        if (heaviest->weight >= SETTLED_SHARE) continue;
        for (int day = 0; day < days; day++) share[day] = 1;
        for (size_t c = 0; c < member->columns.count; c++) {
            const Column *column = member->columns.at[c];
            for (int day = 0; column->weight > 0 && day < days; day++)
                share[day] -= column->line[day] != heaviest->line[day] ? column->weight : 0;
        }
        for (int day = 0; day < days; day++)
            if (share[day] < SETTLED_SHARE)
                PUSH(*fixings, (Fixing){share[day] + noise * draw(master->workspace), m, day});
        master->workspace->counts.work += (int64_t)member->columns.count * days;
    }
    if (fixings->count) qsort(fixings->at, fixings->count, sizeof(Fixing), by_share);
}

static void fix(RgMaster *master, const Fixing *fixings, size_t count)
{
    int choices = master->problem->choices;
    bool *changed = NEW(bool, master->member_count);
    for (const Fixing *f = fixings; f < fixings + count; f++) {
        Member *member = &master->members[f->member];
        uint8_t *mask = memset(member->mask.at + f->day * choices, 0, choices);
        mask[rg_heaviest_column(member)->line[f->day]] = 1;
        changed[f->member] = true;
    }
    for (int m = 0; m < master->member_count; m++)
        if (changed[m]) rg_change_mask(master, &master->members[m]);
    free(changed);
}

/* False if the dive is not worth going on with. */
static bool settle(RgMaster *master, const RgPace *pace, const RgEffort *effort, const RgDive *dive,
                   int rounds)
{
    RgEffort everyone = *effort;
    everyone.most_rests = 0;
    for (int i = 0; i < rounds && !stopped(master->problem); i++) {
        RgRound round = rg_relax(master, pace, effort);
        /* Members who went unpriced make the estimate too high. */
        if (round.estimate > dive->cutoff && effort->most_rests) round.estimate = rg_price(master, &everyone, true).estimate;
        if (round.lineless || round.estimate > dive->cutoff) return false;
        if (round.residual < 0.01 && round.value - round.estimate < dive->precision) break;
    }
    return true;
}

/* The state before a step of fixing. */
typedef struct {
    ARRAY(uint8_t) masks;
    ARRAY(Column *) columns; /* copies, member after member */
    ARRAY(size_t) ends;
    ARRAY(double) anchors;
} Snapshot;

static Column *copy_column(const Column *column, int days)
{
    size_t bytes = (size_t)((const char *)(column->line + days) - (const char *)column);
    Column *copy = memcpy(rg_zeroed(1, bytes), column, bytes);
    copy->line = (int16_t *)((char *)copy + bytes) - days;
    return copy;
}

static void forget(Snapshot *snapshot)
{
    while (snapshot->columns.count) free(snapshot->columns.at[--snapshot->columns.count]);
    snapshot->ends.count = 0;
}

static void remember(const RgMaster *master, Snapshot *snapshot)
{
    size_t cells = (size_t)master->problem->days * master->problem->choices;
    forget(snapshot);
    RESIZE(snapshot->masks, master->member_count * cells);
    for (int m = 0; m < master->member_count; m++) {
        const Member *member = &master->members[m];
        memcpy(snapshot->masks.at + m * cells, member->mask.at, cells);
        for (size_t c = 0; c < member->columns.count; c++)
            if (member->columns.at[c]->weight > 0)
                PUSH(snapshot->columns, copy_column(member->columns.at[c], master->problem->days));
        PUSH(snapshot->ends, snapshot->columns.count);
    }
    RESIZE(snapshot->anchors, master->row_count);
    for (int r = 0; r < master->row_count; r++) snapshot->anchors.at[r] = master->rows[r].anchor;
}

static void restore(RgMaster *master, const Snapshot *snapshot)
{
    size_t cells = (size_t)master->problem->days * master->problem->choices, c = 0;
    rg_clear_columns(master);
    for (int m = 0; m < master->member_count; m++) {
        Member *member = &master->members[m];
        if (memcmp(member->mask.at, snapshot->masks.at + m * cells, cells))
            rg_set_member(master, m, 1, snapshot->masks.at + m * cells);
        for (; c < snapshot->ends.at[m]; c++)
            PUSH(member->columns, copy_column(snapshot->columns.at[c], master->problem->days));
    }
    for (int r = 0; r < master->row_count; r++) {
        master->rows[r].anchor = snapshot->anchors.at[r];
        master->rows[r].haste = 0;
    }
}

/* The choice is fractional, so another of the member's columns does without it. */
static void forbid(RgMaster *master, Fixing fixing)
{
    Member *member = &master->members[fixing.member];
    member->mask.at[fixing.day * master->problem->choices + rg_heaviest_column(member)->line[fixing.day]] = 0;
    rg_change_mask(master, member);
}

RgDived rg_dive(RgMaster *master, const RgPace *pace, const RgEffort *effort, const RgDive *dive,
                int16_t *lines)
{
    int64_t end = rg_counts(master->workspace).work + dive->work, step_work = 0;
    Fixings fixings = {0};
    Snapshot snapshot = {0};
    int steps = 0, retreats = dive->retreats;
    double caution = 1;
    bool alive = settle(master, pace, effort, dive, MAX(dive->first_rounds, 1));
    for (int m = 0; m < master->member_count; m++) alive &= master->members[m].columns.count > 0;
    while (alive && !stopped(master->problem)) {
        int64_t now = rg_counts(master->workspace).work;
        rg_balance(master, pace);
        list_fractional(master, dive->noise, &fixings);
        if (!fixings.count) break;
        /* Fixing a share s a step leaves one choice after about log(count) / s steps. */
        double steps_left = (double)(end - now) / (double)MAX(step_work, 1);
        double hurry = steps_left > 1 ? 0.5 * log(1 + (double)fixings.count) / steps_left : 1;
        size_t count = (size_t)ceil(CLAMP(hurry, dive->share * caution, 0.5) * (double)fixings.count);
        if (retreats) remember(master, &snapshot);
        fix(master, fixings.at, count);
        steps++;
        alive = settle(master, pace, effort, dive, dive->rounds);
        caution = alive ? MIN(1, 1.5 * caution) : caution / 4;
        if (!alive && retreats && now < end) {
            retreats--;
            restore(master, &snapshot);
            if (count == 1) forbid(master, fixings.at[0]);
            alive = settle(master, pace, effort, dive, dive->rounds);
        }
        step_work = rg_counts(master->workspace).work - now;
    }
    forget(&snapshot);
    free(fixings.at), free(snapshot.masks.at), free(snapshot.columns.at);
    free(snapshot.ends.at), free(snapshot.anchors.at);
    rg_heaviest(master, lines);
    return (RgDived){steps, alive};
}
