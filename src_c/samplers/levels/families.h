/* All that each level compiles a copy of. A file may use those above it. */
/* clang-format off */
#include "../internal/lanes.h"
#include "../internal/stretch_lanes.h"
#include "../ziggurat/ziggurat_lanes.h"
#include "../gamma/gamma_lanes.h"
#include "../formulas/in_turn_lanes.h"
#include "../poisson/products_lanes.h"
#include "../poisson/sums_lanes.h"
#include "../poisson/means_lanes.h"
#include "../poisson/negative_binomial_lanes.h"
#include "../binomial/binomial_lanes.h"
#include "../integers/integers_lanes.h"
