/* A row's penalty as slopes between bends, and the price that the augmented Lagrangian gives it. */
#ifndef RG_BENDS_H
#define RG_BENDS_H

#include "api.h"
#include "support/memory.h"

/* The penalty's slope is `slope` above `point`, up to the next bend. */
typedef struct {
    double point, slope;
} Bend;

typedef struct {
    double first_slope;
    Bend *bends; /* with room for the row's kinks, and two more */
    int count;
} Slopes;

/* A hard limit becomes one more kink, of the weight `hard_penalty`. */
void rg_bend(Slopes *slopes, const RgRow *row, const RgKink *kinks, double hard_penalty);

/* The proximal step of the penalty from the multiplier. */
static inline double proximal_price(const Slopes *slopes, double multiplier, double cover,
                                    double rho)
{
    double price = slopes->first_slope;
    for (int b = 0; b < slopes->count; b++) {
        double pulled = multiplier + rho * (cover - slopes->bends[b].point);
        if (pulled <= slopes->bends[b].slope) return MAX(price, pulled);
        price = slopes->bends[b].slope;
    }
    return price;
}

#endif
