/* Below a mean of 10, a Poisson count is the number of running sums of -log u that are below the
 * mean. A level without sums_avx2.h multiplies instead, as poisson.c does. */

/* Running sums of -log u over some of the stream's buffer, as it was after this many refills. */
typedef struct {
    const uint64_t *first;
    size_t count;
    uint32_t refills, sums[RLX_STORAGE_BLOCKS * RLX_WORDS + 24];
} log_table;

#ifdef LOG_SUM_UNIT
enum { HAS_SUMS = true };
#else
enum { HAS_SUMS = false, LOG_SUM_UNIT = 1 };
#define log_sums(source, count, sums) ((void)(source), (void)(sums))
#define sums_below(sums, limit) ((size_t)0)
#endif

/* Sixteen terms that add up to about the mean are within 2.6e-4 in all, and the slack is twice
 * that. */
#define SUMS_SLACK ((int32_t)(5.2e-4 * LOG_SUM_UNIT))

OP int32_t reach_of(double mean) { return (int32_t)by_sign(mean - 10, 0, mean * LOG_SUM_UNIT); }

OP void empty_table(const rlx_source *s, log_table *table) {
    table->first = s->head->next, table->count = table->refills = 0;
}

/* For a count that starts at the stream's next word, which is set, with `left` more to come. */
OP const uint32_t *sums_at(const rlx_source *s, log_table *table, const uint64_t **start,
                           size_t left) {
    const size_t at_hand = peek_all(s, start);
    const uint64_t *next = *start;
    if (table->refills != s->stream->refills || (size_t)(next - table->first) >= table->count) {
        table->first = next, table->refills = s->stream->refills;
        table->count = rlx_smaller(at_hand, 8 * left + 16);
        log_sums(next, table->count, table->sums);
        for (size_t i = 1; i <= 16; i++) /* these end any count */
            table->sums[table->count + i] =
                table->sums[table->count] + (uint32_t)(11 * LOG_SUM_UNIT);
    }
    return table->sums + (next - table->first);
}

/* Sets the count for a small mean, and returns whether it is sure, if its words are at hand. */
OP bool by_sums(const uint32_t *sums, int32_t reach, size_t *k) {
    *k = sums_below(sums, reach - SUMS_SLACK);
    return (int32_t)(sums[*k % 16 + 1] - sums[0]) > reach + SUMS_SLACK;
}
