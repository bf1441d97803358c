/* Untangles loops of vertices on a triangle mesh: the torus with seven vertices. */
#include <inttypes.h>
#include <stdio.h>

#include <multicurve.h>

static const uint32_t triangles[] = {
    0, 1, 3, 1, 2, 4, 2, 3, 5, 3, 4, 6, 4, 5, 0, 5, 6, 1, 6, 0, 2,
    0, 3, 2, 1, 4, 3, 2, 5, 4, 3, 6, 5, 4, 0, 6, 5, 1, 0, 6, 2, 1,
};
static const uint32_t vertices[] = {0, 1, 2, 3, 4, 5, 6, /* and */ 0, 2, 4, 6, 1, 3, 5};
static const size_t offsets[] = {0, 7, 14};

int main(void) {
    mcv_workspace *workspace = NULL;
    mcv_surface *mesh = NULL;
    mcv_curve_list *given = NULL, *untangled = NULL;
    mcv_drawing *drawing = NULL;
    mcv_curves loops = {vertices, offsets, 2}, curves;
    mcv_component component;
    int failed = 1;

    if (mcv_workspace_new(&workspace)) return 1;
    if (mcv_surface_from_faces(workspace, triangles, NULL, 14, NULL, &mesh)) goto done;
    if (mcv_curves_from_vertices(workspace, mesh, &loops, &given)) goto done;
    curves = mcv_curve_list_curves(given);
    if (mcv_short_minimal_position(workspace, mesh, &curves, &drawing)) goto done;
    curves = mcv_drawing_curves(drawing);
    if (mcv_vertex_loops(workspace, mesh, &curves, &untangled)) goto done;

    mcv_surface_components(mesh, &component, 1);
    printf("genus %" PRIu32 ", %" PRIu64 " crossings\n", component.genus,
           mcv_drawing_crossings(drawing));
    loops = mcv_curve_list_curves(untangled);
    for (size_t i = 0; i < loops.count; i++) {
        for (size_t step = loops.offsets[i]; step < loops.offsets[i + 1]; step++)
            printf("%" PRIu32 " ", loops.steps[step]);
        printf("\n");
    }
    failed = 0;

done:
    if (failed) fprintf(stderr, "%s\n", mcv_workspace_error(workspace));
    mcv_curve_list_free(untangled);
    mcv_drawing_free(drawing);
    mcv_curve_list_free(given);
    mcv_surface_free(mesh);
    mcv_workspace_free(workspace);
    return failed;
}
