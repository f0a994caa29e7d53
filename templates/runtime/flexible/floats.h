/* The widest SIMD vectors of floats that the CPU has. Infinity stands for what is forbidden. */
#ifndef RG_FLOATS_H
#define RG_FLOATS_H

#include <math.h>
#include <stdint.h>

#if defined(__AVX512F__)
#define WIDE 16
#elif defined(__AVX__)
#define WIDE 8
#else
#define WIDE 4
#endif

typedef float Floats __attribute__((vector_size(4 * WIDE), aligned(4), may_alias));
typedef int32_t Flags __attribute__((vector_size(4 * WIDE)));

#define FLOATS(pointer) (*(Floats *)(pointer))
#define EVERY_LANE(value) ((Floats){0} + (float)(value))

static inline Floats least_of(Floats a, Floats b)
{
#if defined(__AVX512F__) && !defined(__clang__)
    return __builtin_ia32_minps512_mask(a, b, a, (uint16_t)-1, 4);
#elif defined(__AVX__) && !defined(__clang__)
    return __builtin_ia32_minps256(a, b);
#else
    Flags first = a < b;
    return (Floats)(((Flags)a & first) | ((Flags)b & ~first));
#endif
}

static inline int rounded_up(int count, int multiple)
{
    return (count + multiple - 1) / multiple * multiple;
}

/* Writes whole vectors, so there must be room beyond `count`. */
static inline void fill(float *values, int count, float value)
{
    for (int i = 0; i < count; i += WIDE) FLOATS(values + i) = EVERY_LANE(value);
}

#endif
