/* Lagrangian relaxation of the tallies that do not fit in the completion table. */
#ifndef RG_MULTIPLIERS_H
#define RG_MULTIPLIERS_H

#include "pricing/context.h"

/* Prices each such tally into the next table, at its remembered multiplier. */
void rg_relax_tallies(Pricer *pricer, const WarmStart *warm);
/* Records which tallies held the table's best line back. */
void rg_note_pressure(const Pricer *pricer, const WarmStart *warm);
/* Records the sums along the table's best line, which a roving band follows. */
void rg_note_course(const Pricer *pricer, WarmStart *warm);
/* Takes a subgradient step that aims to raise the table's bound by `gap`. */
void rg_move_multipliers(const Pricer *pricer, const WarmStart *warm, double gap);
/* Takes a step of bisection, for when no legal line is known and so there is no gap. `price` is
 * the price of a dear day. */
void rg_force_multipliers(const Pricer *pricer, const WarmStart *warm, double price);

#endif
