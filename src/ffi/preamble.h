/* multicurve: curves and arcs on orientable surfaces. How few crossings can they have, and which
 * drawing has exactly that many?
 *
 * Generated from src/ffi/ by cbindgen; edit those files. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * TERMS
 *   Half-edges are 0..2E. The twin of h is h ^ 1, and its edge is h >> 1. next[h] follows h
 *   counter-clockwise round the face on its left. A hole is a face that holds a boundary component
 *   or a puncture. A curve is a closed walk: a list of half-edges, its steps, each starting where
 *   the last ended. The empty list is a contractible curve. A drawing is curves with a lane for each
 *   step. An arc has two ends, on holes: see mcv_curves_with_arcs. A path is a walk that need not
 *   close. Costs are given for m half-edges and n steps.
 *
 * PARTS
 *   A library may be built with only some of its parts. The core is always there. The title of any
 *   other section names the MCV_HAS_ macros of the parts that it needs; where one is 0, the functions
 *   are declared but do not link. CMake sets the macros in the header that it installs. After a build
 *   with cargo, define those of the parts that you left out as 0.
 *
 * ERRORS
 *   A function that can fail returns an mcv_status, and mcv_workspace_error() then names the cause
 *   and the place, which mcv_workspace_error_place() gives as numbers. Outputs are written only on
 *   success. A failed call leaks nothing and leaves the workspace usable.
 *   Any call that takes a workspace can fail with MCV_NULL_POINTER, MCV_OUT_OF_MEMORY,
 *   MCV_MEMORY_LIMIT, MCV_CANCELLED or MCV_TOO_LARGE. One that takes curves checks them, and can
 *   fail with MCV_BAD_OFFSETS, MCV_OUT_OF_RANGE, MCV_BROKEN_WALK or MCV_OPEN_WALK. One that takes a
 *   drawing refuses it unless it was made on that surface or an equal one. Each function lists its
 *   further errors.
 *
 * POINTERS AND OWNERSHIP
 *   A pointer to an array may be NULL when its length is 0. Any other pointer must be valid for the
 *   stated length. Strings are UTF-8 and end in a NUL. Inputs are not kept, unless a function says
 *   so. An object that comes back through `T **out` is yours: pass it once to T_free(), which
 *   accepts NULL. Objects do not depend on the workspace that made them. A pointer that a function
 *   returns is borrowed from its argument, until that is freed. Functions that return no status
 *   treat a NULL object as an empty one.
 *
 * THREADS
 *   The library starts none, unless mcv_workspace_set_threads() asks it to. A workspace or an
 *   iterator serves one call at a time. Every other object is immutable, and any number of threads
 *   may share it. No call is a point of cancellation for pthread_cancel(), nor is any callback while
 *   the library runs it. To stop a call early, use mcv_workspace_set_cancel().
 *
 * STACK
 *   A call uses at most 32 KiB of stack, whatever its input, plus what your callbacks use.
 *
 * STABILITY
 *   Functions, numbers and layouts are kept for as long as MCV_VERSION_MAJOR is. Later versions may
 *   add statuses and notice kinds. A struct whose first field is `size` may grow: set that field to
 *   the sizeof of the struct, and zero the fields that you do not use. All other structs are final.
 *   The same input gives the same output on every platform.
 */
