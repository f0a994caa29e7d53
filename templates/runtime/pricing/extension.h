/* Label extension and dominance, for files that are compiled once and see a label only as bytes. */
#ifndef RG_EXTENSION_H
#define RG_EXTENSION_H

#include "pricing/context.h"

typedef struct Label Label;

/* One way in which a line can go on. */
typedef struct {
    int64_t estimate; /* no line that goes this way is cheaper; on the last day, its value */
    int64_t charge;   /* what the rules add to the cost, prices and requests aside */
    int32_t option;
} Branch;

extern const size_t rg_label_size;

void rg_first_label(const Pricer *pricer, Label *label);
/* Writes each branch with an estimate below `cutoff`, and its label. Returns how many. */
int rg_branch(Pricer *pricer, int day, const Label *from, int64_t cutoff, Branch *branches,
              Label *labels);
/* Both take labels of the evening of `day`. One dominates another only if their hashes agree. */
bool rg_dominates(const Pricer *pricer, int day, const Label *label, const Label *other);
uint64_t rg_label_hash(const Pricer *pricer, int day, const Label *label);

static inline Label *label_at(void *labels, size_t index)
{
    return (Label *)((char *)labels + index * rg_label_size);
}

#endif
