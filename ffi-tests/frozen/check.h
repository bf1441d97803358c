/* Assertions that no build flag removes. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <multicurve.h>

/* What a failed check adds to its report. */
static char context[200];

#define CHECK(condition) \
    ((condition) ? (void)0 \
                 : (fprintf(stderr, "%s:%d: %s\n%s\n", __FILE__, __LINE__, #condition, context), \
                    exit(1)))
#define OK(call) CHECK((call) == MCV_OK)
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Two arguments: an array of these numbers, and its length. */
#define STEPS(...) (const uint32_t[]){__VA_ARGS__}, COUNT(((const uint32_t[]){__VA_ARGS__}))
/* A pointer to one curve. */
#define CURVE(...) \
    (&(mcv_curves){(const uint32_t[]){__VA_ARGS__}, \
                   (const size_t[]){0, COUNT(((const uint32_t[]){__VA_ARGS__}))}, 1})

#endif
