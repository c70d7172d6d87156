/* The hypergeometric distribution. */
#include "hypergeometric.h"
#include "../internal/forms.h"
#include "../internal/logarithms.h"

/* Takes balls one by one, until `sample` are out or all that are left are alike, and returns how
 * many good ones are left. A ball's number is a masked half, drawn again if it is too large. */
static int64_t good_left(const rlx_source *s, uint32_t good, uint32_t total, uint32_t sample) {
    const uint32_t last = total - sample;
    uint32_t mask = UINT32_MAX;
    for (int shift = 16; shift > 0; shift /= 2)
        mask >>= mask >> shift >= total - 1 ? shift : 0;
    cursor c = cursor_of(s);
    for (; total > last && good - 1 < total - 1; mask /= 2) {
        const uint32_t stop =
            last > mask / 2 + 1 ? last : mask / 2 + 1; /* the mask holds till then */
        while (total > stop && good - 1 < total - 1) {
            const uint32_t ball = next_half(s, &c) & mask;
            good -= ball < good;
            total -= ball < total;
        }
    }
    put_back(s, c);
    return good == total ? last : good;
}

typedef struct {
    int64_t few, many, sample;
    double centre, width, far, top;
} ratio;

RLX_VIEW(ratio_in, ratio, rlx_memo, own)

/* The logarithm of the chance of k, but for a constant. */
RLX_INLINE double log_chance(const rlx_numpy *numpy, const ratio *c, int64_t k) {
    return -(log_factorial(numpy, k) + log_factorial(numpy, c->few - k) +
             log_factorial(numpy, c->sample - k) + log_factorial(numpy, c->many - c->sample + k));
}

static void set_up(const rlx_numpy *numpy, ratio *c) {
    const double few = (double)c->few, total = few + (double)c->many, n = (double)c->sample;
    const double mean = n * few / total;
    const double spread = sqrt(mean * (total - n) * (total - few) / (total * (total - 1)) + 0.5);
    c->centre = mean + 0.5;
    c->width = 1.7155277699214135 * spread + 0.8989161620588988; /* 2 sqrt(2/e); 3 - 2 sqrt(3/e) */
    c->far = c->centre + 16 * spread - 2; /* NumPy rejects all from a little further on */
    c->top = log_chance(numpy, c, (int64_t)((n + 1) * (few + 1) / (total + 2)));
}

/* Stadlober's ratio of uniforms, or -1. NumPy's two squeezes only bound the logarithm. Its test and
 * ours each sum terms of up to 22 times the total, with a few roundings: 1e-12 of that is ample. */
static int64_t by_ratio(const rlx_source *s, int64_t few, int64_t many, int64_t sample) {
    ratio *c = ratio_in(s->memo);
    if (c->few != few || c->many != many || c->sample != sample) {
        c->few = few, c->many = many, c->sample = sample;
        set_up(s->numpy, c);
    }
    const double slack = 1e-9 + 1e-12 * (double)(few + many);
    const double beyond = (double)(few < sample ? few : sample) + 1;
    for (const uint64_t *w; (w = peek(s, 2)); take_up_to(s, w + 2)) {
        const double u = rlx_to_double(w[0]);
        const double x = c->centre + c->width * (rlx_to_double(w[1]) - 0.5) / u;
        int64_t k;
        if (x < -slack || x > beyond + slack)
            continue;
        if (!sure_floor(x, slack, &k) || x > beyond)
            break;
        const double depth = c->top - log_chance(s->numpy, c, k);
        double excess = 2 * rough_log(s->numpy, u) + depth;
        if (fabs(excess) < 1.1e-3 + slack)
            excess = 2 * log(u) + depth;
        if (excess < -slack && x < c->far)
            return take_up_to(s, w + 2), k;
        if (!(excess > slack))
            break;
    }
    return -1;
}

int64_t rlx_draw_hypergeometric(const rlx_source *s, int64_t good, int64_t bad, int64_t sample) {
    const int64_t total = good + bad, smaller = 2 * sample > total ? total - sample : sample;
    int64_t found;
    if (smaller < 10) {
        found = good - good_left(s, (uint32_t)good, (uint32_t)total, (uint32_t)smaller);
    } else {
        found = by_ratio(s, good > bad ? bad : good, good > bad ? good : bad, smaller);
        if (found < 0)
            return NUMPYS(s, HYPERGEOMETRIC, int64_t, int64_t, int64_t, int64_t)(s->g, good, bad,
                                                                                 sample);
        found = good > bad ? smaller - found : found;
    }
    return smaller < sample ? good - found : found;
}

RLX_DEFINE_LOOP(hypergeometric, rlx_draw_hypergeometric)
RLX_DEFINE_SCALAR(hypergeometric, rlx_draw_hypergeometric)
