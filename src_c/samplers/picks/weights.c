/* Choices with weights. */
#include "../internal/search.h"
#include "picks.h"

bool rlx_edges(double *edges, const double *weights, size_t count, double epsilon) {
    double total = 0;
    bool valid = count <= 10000000; /* the sum is good to 1e-9 */
    for (size_t i = 0; i < count; i++) {
        valid &= weights[i] >= 0;
        edges[i] = total += weights[i];
    }
    for (size_t i = 0; i < count; i++)
        edges[i] /= total;
    return valid && fabs(total - 1) < 0.9 * sqrt(epsilon); /* NumPy allows the whole root */
}

void rlx_plan_picks(rlx_plan *plan, const double *edges, size_t edge_count, size_t count) {
    rlx_search *search = search_in(plan);
    rlx_start_plan(plan, NULL, NULL, sizeof(int64_t));
    search->edge = edges;
    search->base = search->step = search->paired = 0;
    rlx_guide(plan, edge_count, count);
}
