/* The completion table: the least cost to go from every cell, found by one backward pass. */
#ifndef RG_TABLE_H
#define RG_TABLE_H

#include "pricing/context.h"

/* Fills the table under the present prices, and returns the bound that it gives. */
int64_t rg_fill_table(Pricer *pricer);
/* Writes the table's best line to `trial`. Returns its value, or RG_NEVER if it is illegal or
 * only labels can tell. */
int64_t rg_follow_table(Pricer *pricer);

#endif
