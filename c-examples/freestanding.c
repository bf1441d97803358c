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

static unsigned char arena[31 * 1024];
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
    /* The polygon abABcdCD, and the curves aabb, acbd and aBd on it. */
    static const uint32_t next[] = {2, 3, 1, 4, 6, 7, 5, 0}, steps[] = {0, 0, 2, 2, 0, 4, 2, 6, 0, 3, 6};
    static const size_t offsets[] = {0, 4, 8, 11};
    static const mcv_curves curves = {steps, offsets, 3};
    mcv_workspace *workspace;
    mcv_surface *surface;
    mcv_drawing *drawing;
    mcv_status status;
    uint64_t fewest;

    if ((status = mcv_set_hooks(&hooks)) || (status = mcv_workspace_new(&workspace)) ||
        (status = mcv_surface_from_half_edges(workspace, next, 8, NULL, 0, &surface)) ||
        (status = mcv_intersection_number(workspace, surface, &curves, &fewest)) ||
        (status = mcv_minimal_position(workspace, surface, &curves, &drawing)))
        return 100 + status;
    return mcv_drawing_crossings(drawing) == fewest ? (int)fewest : 0;
}

/* ---- The entry point. Only this part belongs to a platform: here, a bare Linux process, or a
 * Cortex-M4. */

#if defined(__x86_64__)
__attribute__((force_align_arg_pointer)) void _start(void) {
    __asm__ volatile("syscall" : : "a"(60), "D"(untangle()));
}
#elif defined(__aarch64__)
void _start(void) {
    register long status __asm__("x0") = untangle();
    __asm__ volatile("mov x8, #93\n\tsvc #0" : : "r"(status) : "x8");
}
#elif defined(__ARM_ARCH_7EM__)
extern char data_start[], data_end[], data_in_flash[], bss_end[]; /* From cortex-m.ld. */

/* Asks the debugger or the emulator to end the program, by semihosting. */
static void end(int status) {
    const int block[] = {0x20026, status};
    __asm__ volatile("mov r1, %0\n\tmovs r0, #0x20\n\tbkpt 0xAB" : : "r"(block) : "r0", "r1", "memory");
}

void reset(void) {
    memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
    memset(data_end, 0, (size_t)(bss_end - data_end));
    end(untangle());
}

static void fault(void) { end(99); }

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {reset, fault, fault};
#else
#error "write _start for this platform"
#endif
