/* What cases cost in APDUs, as counted on the reference card: the same on any machine. */
#ifndef RHC_COSTS_H
#define RHC_COSTS_H

#include "selection.h"

/* For each selected case, in a new array. The first case that judges challenges bears the whole
 * collection. */
uint64_t *estimate_costs(const struct family *family, const struct selection *selection,
                         const struct bench *bench);

/* Keeps part `index` (from 1) of `count`, of about equal cost. Those that judge challenges stay
 * together. */
void keep_shard(const struct family *family, struct selection *selection, const struct bench *bench,
                size_t index, size_t count);

#endif
