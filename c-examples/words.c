/* Counts and untangles three curves, given as words on a glued octagon. */
#include <inttypes.h>
#include <stdio.h>

#include <multicurve.h>

int main(void) {
    const char *words[] = {"aabb", "acbd", "aBd"};
    mcv_workspace *workspace = NULL;
    mcv_surface *surface = NULL;
    mcv_curve_list *list = NULL;
    mcv_drawing *drawing = NULL;
    mcv_curves curves;
    uint64_t crossings;
    int failed = 1;

    if (mcv_workspace_new(&workspace)) return 1;
    if (mcv_surface_from_polygon(workspace, "abABcdCD", &surface)) goto done;
    if (mcv_curves_from_words(workspace, surface, words, 3, &list)) goto done;
    curves = mcv_curve_list_curves(list);

    if (mcv_intersection_number(workspace, surface, &curves, &crossings)) goto done;
    printf("%" PRIu64 " crossings\n", crossings);

    if (mcv_short_minimal_position(workspace, surface, &curves, &drawing)) goto done;
    curves = mcv_drawing_curves(drawing);
    for (size_t i = 0; i < curves.count; i++) {
        printf("%s, as half-edge/lane:", words[i]);
        for (size_t step = curves.offsets[i]; step < curves.offsets[i + 1]; step++)
            printf(" %" PRIu32 "/%" PRIu32, curves.steps[step], mcv_drawing_lanes(drawing)[step]);
        printf("\n");
    }
    failed = 0;

done:
    if (failed) fprintf(stderr, "%s\n", mcv_workspace_error(workspace));
    mcv_drawing_free(drawing);
    mcv_curve_list_free(list);
    mcv_surface_free(surface);
    mcv_workspace_free(workspace);
    return failed;
}
