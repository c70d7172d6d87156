#ifndef RLX_HYPERGEOMETRIC_H
#define RLX_HYPERGEOMETRIC_H

#include "../internal/source.h"

int64_t rlx_draw_hypergeometric(const rlx_source *s, int64_t good, int64_t bad, int64_t sample);

#endif
