/* Extends a roster-line label by one day, with the generated rules inlined. */
#include "pricing/label.h"

const size_t rg_label_size = sizeof(Label);

void rg_first_label(const Pricer *p, Label *label)
{
    int64_t cost = weigh(p, p->layout->fixed_cost);
    *label = (Label){.cost = cost, .guide = cost, .trail = -1};
    memcpy(label->words, first_state(p->employee), sizeof label->words);
}

/* What a relaxed tally is sure to cost beyond what the table reckons with. */
static inline int64_t slack(const Pricer *p, Carried carried, int64_t sum)
{
    const int32_t *tables = p->problem->tables;
    const RgLimit *limit = &p->employee->tallies[carried.tally].limit;
    const Relaxed *relaxed = &p->relaxed.at[carried.tally];
    int64_t low = sum + carried.rest.low;
    int64_t high = sum + carried.rest.high;
    if (!relaxed->multiplier)
        return weigh(p, rg_under(limit, high, tables) + rg_over(limit, low, tables));
    int64_t total = CLAMP(relaxed->best, low, high);
    if (total == relaxed->best && low < high) return 0;
    int64_t cost = low < high ? convex_penalty(p, relaxed, limit, total)
                              : weigh(p, rg_penalty(limit, total, tables));
    if (cost >= RG_NEVER) return RG_NEVER;
    return MAX(0, cost - relaxed->multiplier * total - relaxed->floor);
}

/* Moves on through the table. Returns the penalties that this brings. */
static inline int64_t move_cell(const Layout *layout, int day, const Label *from,
                                const Bundle *bundle, Label *to)
{
    const LayoutDay *today = &layout->days.at[day];
    Turn turn = layout->turns.at[today->first_turn + bundle->first_turn + from->row];
    int lane = from->lane + bundle->shift;
    to->node = bundle->target;
    to->row = turn.row;
    to->lane = today->closes ? 0 : lane;
    return turn.cost + (today->closes ? layout->closing.at[today->first_closing + lane] : 0);
}

int64_t rg_extend(Pricer *p, int day, const Label *from, const Bundle *bundle, const Step *step,
                  Label *to)
{
    const Layout *layout = p->layout;
    const Network *network = p->employee->network;
    const int32_t *gain = interned(&network->gains, step->gain);
    int32_t adds[RG_COUNTERS];
    int64_t unseen = 0;
    if (network->deferred_count) {
        RgVerdict verdict = {0};
        to->state = from->state;
        gain = memcpy(adds, gain, sizeof adds);
        rg_advance((const Today *)facts_of(network, day, step->option), network->deferred,
                   p->problem->tables, &to->state, adds, &verdict);
        if (!rg_accept(p->problem, &verdict)) return RG_NEVER;
        unseen = verdict.cost * p->weight;
    }
    int64_t cost = step->cost + move_cell(layout, day, from, bundle, to);
    int64_t priced = 0;
    const Carried *carried = layout->carried.at + day * layout->counters.count;
    to->cost = from->cost + unseen + p->option_price.at[option_index(p, day, step->option)];
    for (size_t i = 0; i < layout->counters.count; i++) {
        to->sums[i] = 0;
        if (carried[i].tally < 0) continue;
        int64_t sum = (int64_t)from->sums[i] + gain[layout->counters.at[i]];
        if (llabs(sum) >= FAR) {
            rg_raise(p->problem, RG_OVERFLOW, -1);
            return RG_NEVER;
        }
        unseen += slack(p, carried[i], sum);
        if (unseen >= RG_NEVER) return RG_NEVER;
        const RgTally *tally = &p->employee->tallies[carried[i].tally];
        if (tally->last == day) {
            cost += rg_penalty(&tally->limit, sum, p->problem->tables);
        } else {
            to->sums[i] = (int32_t)sum;
            priced += sum * p->relaxed.at[carried[i].tally].multiplier;
        }
    }
    to->cost += cost * p->weight;
    to->guide = to->cost + priced;
    return unseen;
}

int rg_branch(Pricer *p, int day, const Label *from, int64_t cutoff, Branch *branches,
              Label *labels)
{
    const Layout *layout = p->layout;
    const LayoutDay *today = &layout->days.at[day];
    const int32_t *first_bundle = layout->first_bundle.at + today->first_node + from->node;
    int count = 0;
    for (int b = first_bundle[0]; b < first_bundle[1]; b++) {
        const Bundle *bundle = &layout->bundles.at[b];
        int64_t reckoned = reckon(p, day, from, b);
        if (reckoned >= RG_NEVER || reckoned + p->bundle_price.at[b] >= cutoff) continue;
        for (int i = bundle->first_pick; i < bundle[1].first_pick; i++) {
            int s = today->first_step + layout->picks.at[i];
            int64_t estimate = reckoned + p->step_guide.at[s];
            if (p->step_guide.at[s] >= RG_NEVER || estimate >= cutoff) continue;
            const Step *step = &layout->steps.at[s];
            Label *next = &labels[count];
            int64_t unseen = rg_extend(p, day, from, bundle, step, next);
            p->counts.work += extension_work(p);
            if (unseen >= RG_NEVER) continue;
            estimate = day == p->problem->days - 1 ? next->cost : estimate + unseen;
            if (estimate >= cutoff) continue;
            int64_t price = p->option_price.at[option_index(p, day, step->option)];
            branches[count++] = (Branch){estimate, next->cost - from->cost - price, step->option};
        }
    }
    return count;
}

bool rg_dominates(const Pricer *p, int day, const Label *label, const Label *other)
{
    return disadvantage(p, day, label, other, 0) <= 0;
}

uint64_t rg_label_hash(const Pricer *p, int day, const Label *label)
{
    return mix(equal_part(p->employee->network, label), day);
}
