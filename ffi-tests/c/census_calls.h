/* The rows of calls.h for the census. */
#ifndef CENSUS_CALLS_H
#define CENSUS_CALLS_H

static uint64_t of_counts(mcv_counts *it) {
    uint64_t digest = 0;
    for (size_t i = 0; i < mcv_counts_length(it); i++) digest = 31 * digest + mcv_counts_data(it)[i];
    return mcv_counts_free(it), digest;
}

/* An iterator serves only once, so this row makes its own, and digests the whole list. */
static mcv_status list_classes(mcv_workspace *w, const mcv_surface *surface, size_t length, size_t *out) {
    static uint32_t steps[8 * 4];
    static uint64_t crossings[8];
    mcv_census_iterator *it = NULL;
    size_t count = 0, digest = 0;
    mcv_status status = mcv_census_classes(w, surface, length, 3, MCV_CENSUS_POWERS, &it);
    while (!status && !(status = mcv_census_iterator_next(w, it, steps, crossings, 8, &count)) && count)
        for (size_t i = 0; i < count * length; i++)
            digest = 31 * digest + steps[i] + (size_t)crossings[i / length];
    if (!status) *out = digest;
    return mcv_census_iterator_free(it), status;
}
#define mcv_census_iterator_next(...) list_classes(__VA_ARGS__)

#define TINY (s->edge_count < 100 ? S : NULL)

#define CENSUS_CALLS(X) \
    X(mcv_census, of_counts(out.census), &out.census, TINY, 3, UINT64_MAX, MCV_CENSUS_POWERS) \
    X(mcv_census_classes, (mcv_census_iterator_free(out.listed), 0), &out.listed, TINY, 2, 0, 0) \
    X(mcv_census_iterator_next, out.width, &out.width, TINY, 3)

#endif
