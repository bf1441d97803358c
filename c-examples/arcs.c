/* Seams between landmarks on a mesh: pin the landmarks, read arcs, and untangle them. */
#include <inttypes.h>
#include <stdio.h>

#include <multicurve.h>

int main(void) {
    /* An octahedron with the equator 0 1 2 3 and the poles 4 and 5. */
    const uint32_t faces[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5};
    const uint32_t poles[] = {4, 5};
    /* The equator, and a seam from pole to pole that goes some way round. */
    const mcv_curves loops = {(const uint32_t[]){0, 1, 2, 3}, (const size_t[]){0, 4}, 1};
    const mcv_curves paths = {(const uint32_t[]){4, 0, 1, 2, 5}, (const size_t[]){0, 5}, 1};

    mcv_workspace *w = NULL;
    mcv_surface *sphere = NULL, *pinned = NULL;
    mcv_curve_list *curves = NULL, *arcs = NULL, *seams = NULL;
    mcv_drawing *drawing = NULL;

    mcv_status status = mcv_workspace_new(&w);
    if (!status) status = mcv_surface_from_faces(w, faces, NULL, 8, NULL, &sphere);
    if (!status) status = mcv_surface_pin(w, sphere, poles, 2, &pinned);
    if (!status) status = mcv_curves_from_vertices(w, pinned, &loops, &curves);
    if (!status) status = mcv_arcs_from_vertices(w, pinned, &paths, &arcs);

    const mcv_curves_with_arcs all = {sizeof all, mcv_curve_list_curves(curves),
                                      mcv_curve_list_curves(arcs), MCV_ENDS_SLIDE};
    if (!status) status = mcv_short_minimal_position_with_arcs(w, pinned, &all, NULL, 0, &drawing);

    const mcv_curves drawn = mcv_drawing_arcs(drawing);
    if (!status) status = mcv_vertex_paths(w, pinned, &drawn, &seams);
    if (status) {
        fprintf(stderr, "%s: %s\n", mcv_status_name(status), mcv_workspace_error(w));
    } else {
        const mcv_curves seam = mcv_curve_list_curves(seams);
        printf("%" PRIu64 " crossing, along", mcv_drawing_crossings(drawing));
        for (size_t i = 0; i < seam.offsets[1]; i++) printf(" %" PRIu32, seam.steps[i]);
        printf("\n");
    }

    mcv_drawing_free(drawing);
    mcv_curve_list_free(seams), mcv_curve_list_free(arcs), mcv_curve_list_free(curves);
    mcv_surface_free(pinned), mcv_surface_free(sphere);
    mcv_workspace_free(w);
    return status != MCV_OK;
}
