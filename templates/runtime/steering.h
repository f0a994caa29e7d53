/* What Python calls to steer pricing by tree search. cffi reads this file after api.h. */
#ifndef RG_STEERING_H
#define RG_STEERING_H

#include "api.h"

typedef struct {
    bool always;        /* in place of labels; otherwise only once they exceed their budget */
    int32_t depth;      /* days by which each pass lets discrepancies lie deeper */
    int32_t width;      /* discrepancies on one line, to begin with */
    int64_t most_nodes; /* for one exact answer */
    /* These two count only with `always`. RG_NEVER lifts them. */
    int64_t threshold; /* the most that a line may cost, prices aside */
    int64_t relaxed;   /* a soft rule that charges more than this at once is held like a hard one */
} RgSteering;

void rg_steer(RgWorkspace *workspace, const RgSteering *steering);
/* The least charge above `relaxed` that has ruled out a line since rg_steer, or RG_NEVER. */
int64_t rg_lightest_refusal(const RgWorkspace *workspace);

#endif
