/* What one search thread keeps between masters: scratch memory, multipliers and layouts. */
#ifndef RG_WORKSPACE_H
#define RG_WORKSPACE_H

#include "pricing/pricer.h"
#include "pricing/task_packing.h"

typedef struct {
    WarmStart warm;
    int64_t uses, next_review;
    Layout layouts[2][2]; /* by thoroughness, and by whether the mask is narrower than the last */
} EmployeeCache;

typedef struct {
    Pricer pricer;
    Packer packer;
    Layout temporary; /* one that is too large to keep for everyone */
} Scratch;

struct RgWorkspace {
    RgProblem *problem;
    EmployeeCache *caches; /* per employee */
    size_t employees;      /* kept here, since the problem may be freed first */
    ARRAY(Scratch) scratches;
    int threads;
    uint64_t random, stamps;
    RgDiscrepancyOptions discrepancy;
    RgCounts counts;
};

typedef struct {
    uint8_t *at;
    int allowed;    /* how many of the days' bytes are set */
    uint64_t stamp; /* new with every change */
    bool is_fixed;  /* it leaves one choice in each place */
    bool lasts;     /* it will be priced so often that a layout of its own repays the making */
    bool may_idle;  /* it allows the empty line, of someone optional */
} Mask;

/* Points the scratch memory's pricer at the employee, with a layout that covers the mask. */
void rg_prepare(RgWorkspace *workspace, Scratch *scratch, int employee, const Mask *mask,
                const RgPricingOptions *pricing);

/* Runs job(context, scratch, i) for each i below count, on several threads if `work` repays that.
 */
void rg_parallel_for(RgWorkspace *workspace, int count, int64_t work,
                     void (*job)(void *context, Scratch *scratch, int index), void *context);

/* Returns a random number that is uniform in [0, 1). */
static inline double draw(RgWorkspace *workspace)
{
    uint64_t z = workspace->random += 0x9E3779B97F4A7C15u;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
    z = (z ^ z >> 27) * 0x94D049BB133111EBu;
    return (double)((z ^ z >> 31) >> 11) * 0x1p-53;
}

#endif
