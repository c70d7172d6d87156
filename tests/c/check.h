#ifndef CHECK_H
#define CHECK_H

#include "stream/multiplier.h"

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define COUNT(array) (sizeof(array) / sizeof *(array))

void check(bool passed, const char *condition, const char *file, int line);

void test_streams(const rlx_isa *isa);
void test_emulator(const rlx_isa *isa);
void test_indexed(const rlx_isa *isa);
void test_keyed(const rlx_isa *isa);
void test_samplers(const rlx_isa *isa);
void test_self_check(const rlx_isa *isa);
void test_classic(void);
void test_library(void);

#endif
