/* The chance that independently drawn elements form a member (weighted model counting). */
#ifndef WCENUM_PROBABILITY_H
#define WCENUM_PROBABILITY_H

#include "core/questions/registry.h"

/* `chances` are by element, each from 0 to 1. */
double family_probability(Host *host, const Family *family, const double *chances);

#endif
