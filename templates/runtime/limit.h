/* Limits, their penalties, and what one day of a line does to them. */
#ifndef RG_LIMIT_H
#define RG_LIMIT_H

#include <stdbool.h>
#include <stdint.h>

#define RG_NEVER ((int64_t)1 << 60)   /* the cost of breaking a hard rule */
#define RG_DEAREST ((int64_t)1 << 34) /* a dearer soft penalty is reported as an overflow */

enum { RG_OFF, RG_HARD, RG_FLAT, RG_LINEAR, RG_SQUARED, RG_TABLE };
enum { RG_IGNORE, RG_LOWER, RG_HIGHER, RG_EQUAL };
enum { RG_NO_FAULT, RG_OVERFLOW, RG_DIVISION_BY_ZERO, RG_NEGATIVE_COST };

typedef struct {
    int32_t shape;
    int32_t bound;
    int32_t weight;
    int32_t step;  /* a miss is counted in started steps */
    int32_t cap;   /* the most that one miss costs, or -1 */
    int32_t table; /* where its table starts; the entries are whole costs and never fall */
    int32_t entries;
} RgSide;

typedef struct {
    RgSide under, over;
} RgLimit;

/* This is not inlined: it runs rarely but is called from many places, and copies slow the build. */
static __attribute__((noinline, unused)) int64_t rg_soft_cost(const RgSide *side, int64_t miss,
                                                              const int32_t *tables)
{
    int64_t steps = side->step == 1 ? miss : (miss - 1) / side->step + 1;
    int64_t cost = side->weight;
    bool overflow = false;
    if (side->shape == RG_TABLE)
        cost = tables[side->table + (steps < side->entries ? steps : side->entries) - 1];
    if (side->shape == RG_LINEAR || side->shape == RG_SQUARED)
        overflow |= __builtin_mul_overflow(cost, steps, &cost);
    if (side->shape == RG_SQUARED) overflow |= __builtin_mul_overflow(cost, steps, &cost);
    if (overflow || cost > RG_DEAREST) cost = RG_DEAREST;
    return side->cap >= 0 && cost > side->cap ? side->cap : cost;
}

/* The cost never falls as the miss grows. A soft miss costs at most RG_DEAREST. */
static inline int64_t rg_miss_cost(const RgSide *side, int64_t miss, const int32_t *tables)
{
    if (miss <= 0 || side->shape == RG_OFF) return 0;
    return side->shape == RG_HARD ? RG_NEVER : rg_soft_cost(side, miss, tables);
}

static inline int64_t rg_under(const RgLimit *limit, int64_t value, const int32_t *tables)
{
    return rg_miss_cost(&limit->under, limit->under.bound - value, tables);
}

static inline int64_t rg_over(const RgLimit *limit, int64_t value, const int32_t *tables)
{
    return rg_miss_cost(&limit->over, value - limit->over.bound, tables);
}

static inline int64_t rg_penalty(const RgLimit *limit, int64_t value, const int32_t *tables)
{
    int64_t cost = rg_under(limit, value, tables) + rg_over(limit, value, tables);
    return cost < RG_NEVER ? cost : RG_NEVER;
}

/* The caller zeroes this before a day. */
typedef struct {
    int64_t cost;       /* not negative */
    int32_t broken;     /* nonzero once a hard rule is broken */
    int32_t fault;      /* RG_OVERFLOW and so on */
    int32_t fault_rule; /* its position among the spec's rules */
} RgVerdict;

#endif
