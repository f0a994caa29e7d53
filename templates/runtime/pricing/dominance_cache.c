#include "pricing/dominance_cache.h"

#define RING_BYTES (16 << 20)
#define BUCKETS (1 << 15)
#define MOST_RIVALS 48 /* dominance looks this far down a bucket, latest first */

void rg_forget_visits(DominanceCache *cache)
{
    cache->forgotten = cache->count;
    if (cache->visits) return;
    cache->room = 1;
    while (2 * cache->room * (sizeof(Visit) + rg_label_size) <= RING_BYTES) cache->room *= 2;
    cache->visits = NEW(Visit, cache->room);
    cache->labels = rg_zeroed(cache->room, rg_label_size);
    cache->latest = NEW(int64_t, BUCKETS);
}

static size_t slot_of(const DominanceCache *cache, int64_t number)
{
    return (size_t)((number - cache->forgotten) & (cache->room - 1));
}

bool rg_visit(Pricer *p, DominanceCache *cache, int day, const Label *label, int spare)
{
    int64_t *latest = &cache->latest[rg_label_hash(p, day, label) % BUCKETS];
    int64_t lost = MAX(cache->forgotten, cache->count - cache->room);
    int64_t number = *latest;
    for (int rivals = 0; number > lost && rivals < MOST_RIVALS; rivals++) {
        size_t slot = slot_of(cache, number);
        const Visit *visit = &cache->visits[slot];
        p->counts.work += 15;
        if (visit->day == day && visit->spare >= spare &&
            rg_dominates(p, day, label_at(cache->labels, slot), label))
            return false;
        number = visit->before;
    }
    size_t slot = slot_of(cache, ++cache->count);
    cache->visits[slot] = (Visit){*latest, day, spare};
    memcpy(label_at(cache->labels, slot), label, rg_label_size);
    *latest = cache->count;
    return true;
}

void rg_dominance_cache_free(DominanceCache *cache)
{
    FREE_ALL(cache->visits, cache->labels, cache->latest);
}
