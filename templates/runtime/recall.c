#include "recall.h"

#define RING_BYTES (16 << 20)
#define BUCKETS (1 << 15)
#define MOST_RIVALS 48 /* dominance looks this far down a bucket, latest first */

void rg_forget_visits(Recall *recall)
{
    recall->forgotten = recall->count;
    if (recall->visits) return;
    recall->room = 1;
    while (2 * recall->room * (sizeof(Visit) + rg_label_size) <= RING_BYTES) recall->room *= 2;
    recall->visits = NEW(Visit, recall->room);
    recall->labels = rg_zeroed(recall->room, rg_label_size);
    recall->latest = NEW(int64_t, BUCKETS);
}

static size_t slot_of(const Recall *recall, int64_t number)
{
    return (size_t)((number - recall->forgotten) & (recall->room - 1));
}

bool rg_visit(Pricer *p, Recall *recall, int day, const Label *label, int spare)
{
    int64_t *latest = &recall->latest[rg_label_hash(p, day, label) % BUCKETS];
    int64_t lost = MAX(recall->forgotten, recall->count - recall->room);
    int64_t number = *latest;
    for (int rivals = 0; number > lost && rivals < MOST_RIVALS; rivals++) {
        size_t slot = slot_of(recall, number);
        const Visit *visit = &recall->visits[slot];
        p->counts.work += 15;
        if (visit->day == day && visit->spare >= spare &&
            rg_dominates(p, day, label_at(recall->labels, slot), label))
            return false;
        number = visit->before;
    }
    size_t slot = slot_of(recall, ++recall->count);
    recall->visits[slot] = (Visit){*latest, day, spare};
    memcpy(label_at(recall->labels, slot), label, rg_label_size);
    *latest = recall->count;
    return true;
}

void rg_recall_free(Recall *recall) { FREE_ALL(recall->visits, recall->labels, recall->latest); }
