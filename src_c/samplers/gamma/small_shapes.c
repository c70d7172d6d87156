/* Gammas and betas with shapes below 1, with NumPy's operations in its order. The C library takes
 * most of the time, and is quickest where its calls do not wait for a branch. So the kernels work
 * on a batch of attempts, each of which takes two words. */
#include "gamma.h"

enum { BATCH = 128 };

RLX_INLINE size_t attempts_for(const rlx_window *window, size_t wanted) {
    return rlx_smaller(rlx_smaller((window->end - window->next) / 2, wanted), BATCH);
}

/* A gamma is a power of a uniform u, or in the tail of an exponential y. It is accepted if it is up
 * to y plus another exponential. */

RLX_INLINE double tail_of(double shape, double u) { return -log((1 - u) / shape); }

RLX_INLINE double gamma_of(bool fused, double shape, double u, double y) {
    return pow(by_sign(1 - shape - u, u, affine(fused, 1 - shape, shape, y)), 1 / shape);
}

/* For a normal number, it is 0 to 0.087 below log2(x). */
RLX_INLINE double rough_log2(double x) {
    return (double)((rlx_value){x}.whole - (rlx_value){1}.whole) * 0x1p-52;
}

double rlx_small_gamma(const rlx_source *s, double shape) {
    const rlx_ziggurat *z = &s->numpy->ziggurat[RLX_EXPONENTIAL];
    const double power = 1 / shape;
    /* The CPU often guesses the tail wrongly, and finds that out sooner from the word itself. */
    const int64_t tail = (int64_t)((1 - shape) * 0x1p53);
    double room;
    for (const uint64_t *w;
         (w = peek(s, 2)) && rlx_candidate(rlx_layout_of(RLX_EXPONENTIAL), z, w[1], &room);) {
        double base = rlx_to_double(w[0]);
        take_up_to(s, w + 2);
        if ((int64_t)(w[0] >> 11) > tail) {
            const double y = tail_of(shape, base);
            base = affine(s->numpy->fused, 1 - shape, shape, y), room += y;
        }
        /* Most rejections need no power, so their wrong guesses cost the CPU less. */
        if (rough_log2(base) * power > rough_log2(room) + 0.1)
            continue;
        const double x = pow(base, power);
        if (x <= room)
            return x;
    }
    return NUMPYS(s, STANDARD_GAMMA, double, double)(s->g, shape);
}

size_t rlx_small_gammas(const rlx_plan *plan, rlx_window *window, void *result, size_t wanted) {
    const rlx_ziggurat *z = &plan->numpy->ziggurat[RLX_EXPONENTIAL];
    const double shape = plan->fixed[0].real;
    double *out = result, u[BATCH], room[BATCH], y[BATCH];
    size_t made = 0;
    for (size_t most; (most = attempts_for(window, wanted - made));) {
        const uint64_t *words = window->words + window->next;
        unsigned char tails[BATCH];
        size_t count = 0, listed = 0;
        for (; count < most &&
               rlx_candidate(rlx_layout_of(RLX_EXPONENTIAL), z, words[2 * count + 1], &room[count]);
             count++) {
            u[count] = rlx_to_double(words[2 * count]), y[count] = 0;
            tails[listed] = (unsigned char)count;
            listed += u[count] > 1 - shape;
        }
        for (size_t j = 0; j < listed; j++)
            y[tails[j]] = tail_of(shape, u[tails[j]]);
        for (size_t i = 0; i < count; i++)
            u[i] = gamma_of(plan->numpy->fused, shape, u[i], y[i]);
        for (size_t i = 0; i < count; i++) {
            out[made] = u[i];
            made += u[i] <= room[i] + y[i];
        }
        window->next += 2 * count;
        if (count < most)
            break;
    }
    return made;
}

/* Joehnk's method. NumPy's releases differ where a power underflows, which takes a uniform of 0 or
 * a shape below BETA_LEAST. */
size_t rlx_small_betas(const rlx_plan *plan, rlx_window *window, void *result, size_t wanted) {
    const double powers[] = {1 / plan->fixed[0].real, 1 / plan->fixed[1].real};
    double *out = result, x[2 * BATCH];
    size_t made = 0;
    for (size_t count; (count = attempts_for(window, wanted - made));) {
        plan->isa->convert(RLX_FLOAT64, x, window->words + window->next, 2 * count);
        for (size_t i = 0; i < 2 * count; i++)
            x[i] = pow(x[i], powers[i % 2]);
        for (const double *pair = x; pair < x + 2 * count; pair += 2, window->next += 2) {
            if (pair[0] == 0 || pair[1] == 0)
                return made;
            out[made] = pair[0] / (pair[0] + pair[1]);
            made += pair[0] + pair[1] <= 1;
        }
    }
    return made;
}
