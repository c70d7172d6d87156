/* Shuffles, subsets and weighted choices. */
#ifndef RLX_PICKS_H
#define RLX_PICKS_H

#include "../internal/plans.h"

/* Several rows of items, each `apart` bytes after the last. */
typedef struct {
    char *at;
    size_t size;
    ptrdiff_t stride;
    size_t rows;
    ptrdiff_t apart;
} rlx_items;

/* An item takes the first masked half that is not above its own index, so each half's test depends
 * on those before. But in a group of halves the index falls by less than the group's size. This
 * judges a whole group by the first index, and stops before one in which a half is that close to
 * it. It puts the partners of top, top - 1, ... in out[-1], out[-2], ... and returns how many. It
 * takes halves from before `end`, and may spoil an entry for each. mask is below 2^31. */
enum { RLX_PARTNER_GROUP = 32 };
typedef size_t rlx_partner_kernel(rlx_window *window, size_t end, uint32_t mask, size_t top,
                                  uint32_t *out);
rlx_partner_kernel RLX_LEVELS(sure_partners);

/* Fisher and Yates's swaps for items top, top - 1, ... stop + 1, with top < 2^32. Every row gets
 * the same. */
void rlx_shuffle(rlx_stream *s, rlx_items items, size_t top, size_t stop);
/* The same, with as many of a window's halves as it takes. Returns the new top. `in_groups` may be
 * NULL. */
size_t rlx_shuffle_from(rlx_partner_kernel *in_groups, rlx_window *window, rlx_items items,
                        size_t top, size_t stop);
/* For a caller that does the swaps: lists the item that each is to be swapped with, as far as one
 * window goes. Returns how many, which may be 0. */
size_t rlx_partners(rlx_stream *s, size_t top, size_t stop, uint64_t *out);
/* a may be b. */
void rlx_swap(char *a, char *b, size_t size);

/* A choice without replacement. */
typedef struct {
    uint64_t population;
    double *weights; /* NULL; or as rlx_edges takes them, and then they are spoilt */
    bool mix;        /* NumPy's `shuffle` */
    size_t round;    /* how many steps to take before each question */
    bool (*stops)(void *context);
    void *context;
} rlx_subset;

/* Returns false, having drawn nothing, if there are too few to choose from or memory runs out. */
bool rlx_draw_subset(rlx_stream *s, const rlx_subset *subset, int64_t *out, size_t count);

/* Makes NumPy's edges of weights, which may be in place. Returns whether it plainly takes them, if
 * they had a type with this epsilon. */
bool rlx_edges(double *edges, const double *weights, size_t count, double epsilon);
/* For `count` picks by such edges, as int64. There are fewer than 2^32 edges. */
void rlx_plan_picks(rlx_plan *plan, const double *edges, size_t edge_count, size_t count);

#endif
