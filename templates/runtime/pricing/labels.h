/* The roster-line labeller, as a beam search with dominance. */
#ifndef RG_LABELS_H
#define RG_LABELS_H

#include "pricing/context.h"

/* Improves `best_line`, and returns the least estimate among the labels that the beam dropped. */
int64_t rg_label(Pricer *pricer, int beam, int64_t tolerance, BestLine *best_line);
void rg_labels_free(struct Labels *labels);

#endif
