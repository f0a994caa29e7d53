/* The dominance cache: the nodes that a discrepancy search has entered lately, in a ring of fixed
 * size. A node that one of them dominates need not be entered. Forgetting one costs time, and
 * nothing else. */
#ifndef RG_DOMINANCE_CACHE_H
#define RG_DOMINANCE_CACHE_H

#include "pricing/extension.h"

typedef struct {
    int64_t before; /* the number of the last visit in the same bucket */
    int32_t day, spare;
} Visit;

typedef struct {
    Visit *visits;
    void *labels;
    int64_t *latest;   /* per bucket: the number of its last visit */
    int64_t room;      /* a power of two */
    int64_t count;     /* visits are numbered from 1, and never again */
    int64_t forgotten; /* all up to this number */
} DominanceCache;

/* Empties the cache. It must also be called before the first visit. */
void rg_forget_visits(DominanceCache *cache);
/* Records a visit. Returns false if the evening's label is dominated by one that had as many
 * discrepancies to `spare`. */
bool rg_visit(Pricer *pricer, DominanceCache *cache, int day, const Label *label, int spare);
void rg_dominance_cache_free(DominanceCache *cache);

#endif
