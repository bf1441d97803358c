/* Points in, geodesics out: two wires and a loop on a plate. */

#include <multicurve.h>
#include <stdio.h>

int main(void) {
    const double points[] = {0, 0, 0, 8, 0, 0, 8, 6, 0, 0, 6, 0};
    const uint32_t triangles[] = {0, 1, 2, 0, 2, 3};
    /* One wire runs from corner to corner along the border. The other ends inside the plate. */
    const uint32_t corners[] = {1, 2, 3};
    const double wire[] = {1, 1, 0, 2, 0.5, 0, 3, 2, 0, 5, 4, 0};
    const mcv_route arcs[] = {{MCV_ROUTE_VERTICES, corners, 3, NULL, 0},
                              {MCV_ROUTE_POINTS, NULL, 0, wire, 4}};
    const double round_one_end[] = {0.5, 0.5, 0, 3, 0.4, 0, 1, 3, 0};
    const mcv_route loop = {MCV_ROUTE_POINTS, NULL, 0, round_one_end, 3};

    mcv_workspace *w = NULL;
    mcv_mesh *mesh = NULL;
    mcv_traced *traced = NULL;
    mcv_polylines *drawn = NULL;
    mcv_crossing_point crossing;
    mcv_status status = mcv_workspace_new(&w);
    if (!status) status = mcv_mesh_new(w, points, 4, triangles, NULL, 2, NULL, &mesh);
    if (!status) status = mcv_mesh_trace(w, mesh, &loop, 1, arcs, 2, NULL, &traced);
    if (!status) status = mcv_traced_untangle(w, traced, 0.0, &drawn);
    if (!status) status = mcv_polylines_crossing_points(w, drawn, 1, &crossing);
    if (status) {
        fprintf(stderr, "%s: %s\n", mcv_status_name(status), mcv_workspace_error(w));
    } else {
        mcv_polyline lines[2];
        mcv_polylines_arcs(drawn, lines, 2);
        printf("wires of %.3f and %.3f, and a crossing at %g, %g\n", lines[0].length,
               lines[1].length, crossing.point[0], crossing.point[1]);
    }
    mcv_polylines_free(drawn);
    mcv_traced_free(traced);
    mcv_mesh_free(mesh);
    mcv_workspace_free(w);
    return status;
}
