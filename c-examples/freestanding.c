/* Untangles curves with no libc and no heap. docs/embedding.md says how to build it.
 * The exit status is the number of crossings, 18, or 100 plus the status of a failed call. */
#include <multicurve.h>

/* ---- What any freestanding compiler expects of its host. */

void *memmove(void *to, const void *from, size_t size) {
    unsigned char *target = to;
    const unsigned char *source = from;
    if ((uintptr_t)to < (uintptr_t)from)
        for (size_t i = 0; i < size; i++) target[i] = source[i];
    else
        while (size--) target[size] = source[size];
    return to;
}

void *memcpy(void *to, const void *from, size_t size) { return memmove(to, from, size); }

void *memset(void *to, int byte, size_t size) {
    while (size--) ((unsigned char *)to)[size] = (unsigned char)byte;
    return to;
}

int memcmp(const void *first, const void *second, size_t size) {
    const unsigned char *a = first, *b = second;
    for (size_t i = 0; i < size; i++)
        if (a[i] != b[i]) return a[i] - b[i];
    return 0;
}

int bcmp(const void *first, const void *second, size_t size) { return memcmp(first, second, size); }

/* ---- A fixed arena, which never reuses a block. */

static unsigned char arena[128 * 1024];
static size_t used;

static void *allocate(void *context, size_t size, size_t alignment) {
    size_t start = used + (-(uintptr_t)(arena + used) & (alignment - 1));
    (void)context;
    if (start > sizeof arena || size > sizeof arena - start) return NULL;
    used = start + size;
    return arena + start;
}

static void deallocate(void *context, void *block, size_t size, size_t alignment) {
    (void)context, (void)block, (void)size, (void)alignment;
}

/* ---- The job. */

static int untangle(void) {
    static const mcv_hooks hooks = {
        .size = sizeof hooks, .allocate = allocate, .deallocate = deallocate};
    static const char *const words[] = {"aabb", "acbd", "aBd"};
    mcv_workspace *workspace;
    mcv_surface *surface;
    mcv_curve_list *list;
    mcv_drawing *drawing;
    mcv_curves curves;
    mcv_status status;

    if ((status = mcv_set_hooks(&hooks)) || (status = mcv_workspace_new(&workspace)) ||
        (status = mcv_surface_from_polygon(workspace, "abABcdCD", &surface)) ||
        (status = mcv_curves_from_words(workspace, surface, words, 3, &list)))
        return 100 + status;
    curves = mcv_curve_list_curves(list);
    if ((status = mcv_minimal_position(workspace, surface, &curves, &drawing))) return 100 + status;
    return (int)mcv_drawing_crossings(drawing);
}

/* ---- The entry point. Only this part belongs to a platform: here, a bare Linux process. */

#if defined(__x86_64__)
__attribute__((force_align_arg_pointer)) void _start(void) {
    __asm__ volatile("syscall" : : "a"(60), "D"(untangle()));
}
#elif defined(__aarch64__)
void _start(void) {
    register long status __asm__("x0") = untangle();
    __asm__ volatile("mov x8, #93\n\tsvc #0" : : "r"(status) : "x8");
}
#else
#error "write _start for this platform"
#endif
