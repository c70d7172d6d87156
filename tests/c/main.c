/* Tests the C core on every level that this CPU has: test_core [LEVEL...].
 * If levels are named, dispatch must find exactly those. With BRIEF in the environment, each level
 * runs only the check at import. So do all but the level that ONLY names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "kernels/kernels.h"

static unsigned long checks, failures;

void check(bool passed, const char *condition, const char *file, int line) {
    checks++;
    if (!passed && failures++ < 20)
        printf("%s:%d: failed: %s\n", file, line, condition);
}

/* Whichever maker's form of a block kernel dispatch did not choose. */
static void test_other_form(const rlx_isa *isa) {
    static const rlx_lcg_kernel *const forms[][2] = {
        {NULL, NULL},
#ifdef RLX_X86_64
        {&rlx_lcg_avx2, &rlx_lcg_avx2_zen},
#endif
#ifdef RLX_AVX512
        {&rlx_lcg_avx512, &rlx_lcg_avx512_zen},
#endif
    };
    for (size_t i = 0; i < 2 * COUNT(forms); i++) {
        rlx_isa other = *isa;
        other.lcg = forms[i / 2][1 - i % 2];
        if (isa->lcg == forms[i / 2][i % 2])
            test_self_check(&other), test_streams(&other);
    }
}

int main(int argc, char **argv) {
    int levels = 0;
    for (const rlx_isa *isa; (isa = rlx_isa_available((size_t)levels)) != NULL; levels++) {
        printf("%s ", rlx_isa_name(isa));
        CHECK(argc == 1 || (levels + 1 < argc && !strcmp(argv[levels + 1], rlx_isa_name(isa))));
        test_self_check(isa);
        if (getenv("BRIEF") || (getenv("ONLY") && strcmp(getenv("ONLY"), rlx_isa_name(isa))))
            continue;
        test_streams(isa);
        test_other_form(isa);
        test_emulator(isa);
        if (levels == 0 || isa->avx2)
            test_samplers(isa);
        test_indexed(isa);
        test_keyed(isa);
    }
    CHECK(argc == 1 || levels == argc - 1);
    if (!getenv("BRIEF")) {
        test_classic();
        test_library();
    }
    printf("- %lu checks, %lu wrong\n", checks, failures);
    return failures != 0;
}
