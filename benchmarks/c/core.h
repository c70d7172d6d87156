#include <stdint.h>

/* `work` does `items` of something. It is NULL for a name that is not known. */
typedef struct {
    double items;
    void (*work)(void);
    const char *missing;
} core_case;

core_case core_case_named(const char *name, uint32_t p);
