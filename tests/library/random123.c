/* Prints Random123's Threefry for each key and counter of the input. */
#include <Random123/threefry.h>
#include <inttypes.h>
#include <stdio.h>

int main(void) {
    threefry4x64_key_t key;
    threefry4x64_ctr_t counter;
    for (int i = 0; scanf("%" SCNu64, i < 4 ? &key.v[i] : &counter.v[i - 4]) == 1; i = (i + 1) % 8)
        for (int k = 0; i == 7 && k < 4; k++)
            printf("%" PRIu64 "\n", threefry4x64_R(20, counter, key).v[k]);
}
