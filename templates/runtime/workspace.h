/* What one line of search keeps between masters: scratch memory, multipliers and layouts. */
#ifndef RG_WORKSPACE_H
#define RG_WORKSPACE_H

#include "pricer.h"
#include "tasks.h"

typedef struct {
    Memory memory;
    int64_t uses, next_review;
    Layout layouts[2][2]; /* by thoroughness, and by whether the mask is narrower than the last */
} Dossier;

typedef struct {
    Pricer pricer;
    Packer packer;
    Layout passing; /* one that is too large to keep for everyone */
} Hand;

struct RgWorkspace {
    RgProblem *problem;
    Dossier *dossiers; /* per worker */
    size_t workers;    /* kept here, since the problem may be freed first */
    ARRAY(Hand) hands;
    int threads;
    uint64_t random, stamps;
    RgSteering steering;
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

/* Points the hand's pricer at the worker, with a layout that covers the mask. */
void rg_prepare(RgWorkspace *workspace, Hand *hand, int worker, const Mask *mask,
                const RgEffort *effort);

/* Runs job(context, hand, i) for each i below count, on several threads if `work` repays that. */
void rg_share_out(RgWorkspace *workspace, int count, int64_t work,
                  void (*job)(void *context, Hand *hand, int index), void *context);

double rg_clock(void);

/* Uniform in [0, 1). */
static inline double draw(RgWorkspace *workspace)
{
    uint64_t z = workspace->random += 0x9E3779B97F4A7C15u;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
    z = (z ^ z >> 27) * 0x94D049BB133111EBu;
    return (double)((z ^ z >> 31) >> 11) * 0x1p-53;
}

#endif
