/* The rows of calls.h for batches. */
#ifndef BATCH_CALLS_H
#define BATCH_CALLS_H

#include "check.h"

static uint64_t of_classes(const mcv_classification *classes, size_t count) {
    uint64_t digest = 0;
    for (size_t i = 0; i < count; i++)
        digest = 31 * digest + 4 * classes[i].crossings + 2 * classes[i].exponent + classes[i].separating;
    return digest;
}

/* The closed curves of a scene, with its arcs if they are on the same surface. */
#define BATCH(curves) \
    (&(mcv_curves_with_arcs){sizeof A->given, curves, \
                             A->pinned ? (mcv_curves){NULL, NULL, 0} : A->arcs, MCV_ENDS_FIXED})

#define BATCH_CALLS(X) \
    X(mcv_self_intersection_numbers, COUNTS, S, BATCH(s->curves)) \
    X(mcv_intersection_numbers_of_pairs, COUNTS, S, BATCH(s->curves), BATCH(s->drawn)) \
    X(mcv_intersection_numbers_against, COUNTS, S, BATCH(s->curves), BATCH(s->few)) \
    X(mcv_classifications, of_classes(out.classes, s->curves.count), out.classes, S, &s->curves) \
    X(mcv_canonical_keys, LIST, S, BATCH(s->curves), MCV_UNDIRECTED)

#endif
