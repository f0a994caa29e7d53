/* A beam of roster-line labels, for when the table's best line breaks a rule that it cannot see.
 *
 * The table is exact for the node and the lanes' sum. So of the labels that agree in all other sums
 * and states, a few are enough, and the beam's room goes to those that differ. */
#include "flexible/sweeper.h"

#define ALIKE 2 /* the labels kept for each set of other sums and states */
/* With deferred trackers, each part of the day keeps its own best start. */
#define PARTS_OF_DAY 4

typedef struct {
    int32_t node, parent, option;
    int32_t lane_sum;
    float seen;     /* its cost so far as the table has it, before the day's closing penalty */
    float unseen;   /* what its true cost adds to that */
    float estimate; /* of the whole line's true cost, but for the tallies that are yet to open */
    int32_t words;  /* where its sums start; the state of the deferred trackers follows */
} Partial;

struct Beam {
    ARRAY(Partial) labels, candidates, slots;
    ARRAY(int32_t) words, candidate_words, slot_words, counts;
};

typedef struct Beam Beam;

static inline int word_count(void) { return rg_rules.counters + rg_rules.state_words; }

/* Plays the deferred trackers, and adds to the sums. Returns their cost, or infinity. */
static float advance(RgSweeper *sweeper, int day, const Link *link, int32_t *words)
{
    const PersonTurn *turn = &sweeper->turn;
    const Network *network = turn->employee->network;
    int32_t adds[rg_rules.counters + 1];
    memcpy(adds, interned(&network->gains, link->gain), rg_rules.counters * sizeof *adds);
    RgVerdict verdict = {0};
    if (network->deferred_count) {
        rg_step_some(facts_of(network, day, link->option), network->deferred,
                     sweeper->problem->tables, words + rg_rules.counters, adds, &verdict);
        count_work(sweeper, 30);
        if (!rg_accept(sweeper->problem, &verdict)) return INFINITY;
    }
    for (int c = 0; c < rg_rules.counters; c++) {
        int tally = tally_on(turn, day, c);
        if (tally >= 0 && !is_in_lanes(turn, tally)) words[c] += adds[c] / turn->chains->unit[c];
    }
    return weighed(turn, verdict.cost);
}

/* About the least that an open tally's penalty can add to what its multiplier charges. */
static float outlook(const RgSweeper *sweeper, int day, int tally, int32_t sum)
{
    const PersonTurn *turn = &sweeper->turn;
    const RgTally *own = &turn->employee->tallies[tally];
    Range rest = turn->rest[day * rg_rules.counters + own->counter];
    if (!is_relaxed(turn, tally) && day < own->last)
        rest = (Range){rg_rules.counter_grows[own->counter] ? 0 : -FAR, FAR};
    int64_t low = sum + (int64_t)rest.low, high = sum + (int64_t)rest.high;
    int32_t unit = turn->chains->unit[own->counter];
    int64_t totals[] = {low, high, (own->limit.under.bound + (int64_t)unit - 1) / unit,
                        own->limit.over.bound / unit};
    float least = INFINITY;
    for (int i = 0; i < (low < high ? 4 : 1); i++) {
        int64_t total = CLAMP(totals[i], low, high);
        float charged = turn->multipliers.at[tally] * (float)total;
        least = MIN(least, tally_penalty(sweeper, tally, total) - charged);
    }
    return least;
}

/* Closes the tallies that end today, and makes the label a candidate if it can go on. */
static void add_candidate(RgSweeper *sweeper, int day, Partial label, int32_t *words)
{
    const PersonTurn *turn = &sweeper->turn;
    const TurnDay *today = &turn->days[day];
    Beam *beam = sweeper->beam;
    for (int c = 0; c < rg_rules.counters; c++) {
        int tally = tally_on(turn, day, c);
        if (tally < 0 || is_in_lanes(turn, tally)) continue;
        float added = outlook(sweeper, day, tally, words[c]);
        label.estimate += added;
        if (turn->employee->tallies[tally].last != day) continue;
        label.unseen += added;
        words[c] = 0;
    }
    count_work(sweeper, 30 + 15 * rg_rules.counters);
    if (label.estimate == INFINITY) return;
    if (today->closes) {
        label.seen += turn->closing.at[today->first_closing + label.lane_sum - today->evening.low];
        label.lane_sum = 0;
    }
    label.words = (int32_t)beam->candidate_words.count;
    for (int w = 0; w < word_count(); w++) PUSH(beam->candidate_words, words[w]);
    PUSH(beam->candidates, label);
}

/* Of the label's ways through the day, the best for each gain become candidates. */
static void extend(RgSweeper *sweeper, int day, int parent, float cutoff)
{
    const PersonTurn *turn = &sweeper->turn;
    const Chains *chains = turn->chains;
    const Chain *chain = chains->day[day];
    const TurnDay *today = &turn->days[day];
    Beam *beam = sweeper->beam;
    Partial label = beam->labels.at[parent];
    int parts = chains->network->deferred_count ? PARTS_OF_DAY : 1;
    int slots = (parts + 1) * chains->gain_count, size = word_count();
    RESIZE(beam->slots, slots);
    RESIZE(beam->slot_words, slots * size);
    for (int s = 0; s < slots; s++) beam->slots.at[s].estimate = INFINITY;
    for (int g = today->first_group; g < today[1].first_group; g++) {
        int group = turn->groups.at[g], part = group ? 1 + group * parts / chains->groups : 0;
        Exit exit = chain->exits[(size_t)label.node * chains->groups + group];
        if (label.seen + exit_value(turn, day, exit, label.lane_sum - today->morning.low) >= cutoff)
            continue;
        const Fan *fan = &chain->fans.at[exit.fan];
        count_work(sweeper, 3 * (fan[1].first_link - fan->first_link));
        for (int l = fan->first_link; l < fan[1].first_link; l++) {
            const Link *link = &chain->links.at[l];
            int slot = part * chains->gain_count + link->gain;
            int32_t sum = label.lane_sum + today->lane_gains[link->gain], words[size];
            float seen = label.seen + turn->weight * exit.cost + link_price(turn, day, link);
            float whole = seen + rg_evening_value(turn, day, link->target, sum);
            if (whole >= cutoff || whole + label.unseen >= beam->slots.at[slot].estimate) continue;
            memcpy(words, beam->words.at + label.words, sizeof words);
            float unseen = label.unseen + advance(sweeper, day, link, words);
            if (whole + unseen >= beam->slots.at[slot].estimate) continue;
            beam->slots.at[slot] =
                (Partial){link->target, parent, link->option, sum, seen, unseen, whole + unseen, 0};
            memcpy(beam->slot_words.at + slot * size, words, sizeof words);
        }
    }
    for (int s = 0; s < slots; s++)
        if (beam->slots.at[s].estimate < INFINITY)
            add_candidate(sweeper, day, beam->slots.at[s], beam->slot_words.at + s * size);
    count_work(sweeper, slots + today[1].first_group - today->first_group);
}

static int by_estimate(const void *left, const void *right)
{
    const Partial *a = left, *b = right;
    return a->estimate != b->estimate ? (a->estimate < b->estimate ? -1 : 1) : a->words - b->words;
}

static void select_labels(RgSweeper *sweeper, int width)
{
    Beam *beam = sweeper->beam;
    int buckets = 16 * width, kept = 0;
    if (!beam->candidates.count) return;
    qsort(beam->candidates.at, beam->candidates.count, sizeof(Partial), by_estimate);
    RESET(beam->counts, buckets, 0);
    count_work(sweeper, 40 * (int64_t)beam->candidates.count);
    for (size_t i = 0; i < beam->candidates.count && kept < width; i++) {
        Partial label = beam->candidates.at[i];
        const int32_t *words = beam->candidate_words.at + label.words;
        uint64_t hash = 1;
        for (int w = 0; w < word_count(); w++) hash = mix(hash, (uint32_t)words[w]);
        if (beam->counts.at[hash % buckets]++ >= ALIKE) continue;
        label.words = (int32_t)beam->words.count;
        for (int w = 0; w < word_count(); w++) PUSH(beam->words, words[w]);
        PUSH(beam->labels, label);
        kept++;
    }
}

bool rg_beam_search(RgSweeper *sweeper, int width, float cutoff, int16_t *line)
{
    const PersonTurn *turn = &sweeper->turn;
    Beam *beam = sweeper->beam = sweeper->beam ? sweeper->beam : NEW(Beam, 1);
    RESET(beam->words, word_count(), 0);
    memcpy(beam->words.at + rg_rules.counters, first_state(turn->employee),
           rg_rules.state_words * sizeof(int32_t));
    beam->labels.count = 0;
    PUSH(beam->labels, (Partial){.node = turn->live.at[0]});
    int first = 0, days = sweeper->problem->days;
    for (int day = 0; day < days; day++) {
        int end = (int)beam->labels.count;
        beam->candidates.count = beam->candidate_words.count = 0;
        for (int i = first; i < end; i++) extend(sweeper, day, i, cutoff);
        select_labels(sweeper, width);
        sweeper->workspace->counts.labels += end - first;
        if ((size_t)(first = end) == beam->labels.count) return false;
    }
    for (int day = days - 1, at = first; day >= 0; day--, at = beam->labels.at[at].parent) {
        int options = turn->chains->network->contract.options;
        line[day] = turn->option_choice[day * options + beam->labels.at[at].option];
    }
    return true;
}

void rg_beam_free(Beam *beam)
{
    if (!beam) return;
    FREE_ALL(beam->labels.at, beam->candidates.at, beam->slots.at, beam->words.at,
             beam->candidate_words.at, beam->slot_words.at, beam->counts.at, beam);
}
