/* SIMD vectors of 32-bit integers. Each of a vector's eight elements is a lane. */
#ifndef RG_SIMD_H
#define RG_SIMD_H

#include <stdint.h>

#define LANES 8

typedef int32_t Ints __attribute__((vector_size(32), aligned(4), may_alias));
typedef uint32_t Costs __attribute__((vector_size(32), aligned(4), may_alias));

#define INTS(pointer) (*(Ints *)(pointer))
#define COSTS(pointer) (*(Costs *)(pointer))

/* These are macros, since passing wide vectors to a function depends on the CPU's calling
 * convention. */
#if defined(__AVX2__) && !defined(__clang__)
#define INTS_MIN(a, b) ((Ints)__builtin_ia32_pminsd256(a, b))
#define INTS_MAX(a, b) ((Ints)__builtin_ia32_pmaxsd256(a, b))
#define COSTS_MIN(a, b) ((Costs)__builtin_ia32_pminud256((Ints)(a), (Ints)(b)))
#else
#define LANES_PICK(type, a, b, test)                          \
    ({                                                        \
        type a_ = (a), b_ = (b), first_ = (type)(a_ test b_); \
        (a_ & first_) | (b_ & ~first_);                       \
    })
#define INTS_MIN(a, b) LANES_PICK(Ints, a, b, <)
#define INTS_MAX(a, b) LANES_PICK(Ints, a, b, >)
#define COSTS_MIN(a, b) LANES_PICK(Costs, a, b, <)
#endif

static inline int whole_vectors(int lanes) { return (lanes + LANES - 1) / LANES * LANES; }

static inline int any_lane(const Ints *lanes)
{
    typedef int64_t Pairs __attribute__((vector_size(32)));
    Pairs pairs = (Pairs)*lanes;
    return (pairs[0] | pairs[1] | pairs[2] | pairs[3]) != 0;
}

#endif
