/* A scripted bit generator. */
#include "plans.h"

static uint64_t next_word(void *state) {
    rlx_script *script = state;
    const size_t i = script->used++;
    if (script->words && i < script->count)
        return script->words[i];
    const uint64_t mixed = (i + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return (mixed ^ mixed >> 31) * UINT64_C(0x9e3779b97f4a7c15);
}

static uint32_t next_half(void *state) { return (uint32_t)next_word(state); }

static double next_double(void *state) {
    rlx_script *script = state;
    if (script->doubles && script->used < script->count)
        return script->doubles[script->used++];
    return rlx_to_double(next_word(state));
}

rlx_bitgen *rlx_script_start(rlx_script *script, const uint64_t *words, const double *doubles,
                             size_t count) {
    *script = (rlx_script){
        {script, next_word, next_half, next_double, next_word, NULL}, words, doubles, count, 0};
    return &script->bitgen;
}
