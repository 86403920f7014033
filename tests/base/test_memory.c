/* Arenas, vectors, name tables and memory streams. */
#include "support/support.h"

#include "base/memory_stream.h"
#include "base/names.h"
#include "base/writer.h"

#include <stdlib.h>

START_TEST(allocations_are_aligned_and_do_not_overlap) {
    enum {
        COUNT = 300
    };
    csk_arena arena = {0};
    unsigned char *blocks[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        blocks[i] = csk_arena_take(&arena, i * i, 1);
        ck_assert(blocks[i] && (uintptr_t)blocks[i] % sizeof(double) == 0);
        memset(blocks[i], (int)(i % 251), i * i);
    }
    for (size_t i = 1; i < COUNT; i++)
        ck_assert(blocks[i][0] == i % 251 && blocks[i][i * i - 1] == i % 251);
    csk_arena_release(&arena);
    ck_assert_str_eq(csk_arena_format(&arena, "%s %d", "used again", 2), "used again 2");
    csk_arena_release(&arena);
}
END_TEST

START_TEST(sizes_that_overflow_are_refused) {
    csk_arena *arena = test_arena();
    char *kept = csk_arena_resize(arena, NULL, 1, 1);
    *kept = 'k';
    ck_assert_ptr_null(csk_arena_take(arena, SIZE_MAX / 2 + 1, 2));
    ck_assert_ptr_null(csk_arena_zeroed(arena, SIZE_MAX, 1));
    ck_assert_ptr_null(csk_arena_resize(arena, kept, SIZE_MAX / 4, 8));
    ck_assert_int_eq(*kept, 'k');
}
END_TEST

START_TEST(vectors_that_grow_in_turn_keep_their_items) {
    csk_arena arena = {0};
    csk_ids vectors[3] = {{0}};
    for (csk_id i = 0; i < 30000; i++)
        if (CSK_PUSH(&arena, &vectors[i % 3], i) != CSK_OK)
            abort();
    size_t right = 0;
    for (csk_id i = 0; i < 30000; i++)
        right += vectors[i % 3].items[i / 3] == i;
    ck_assert_uint_eq(right, 30000);
    csk_arena_release(&arena);
}
END_TEST

static csk_id add(csk_names *table, csk_id scope, const char *name, csk_id id) {
    if (csk_names_add(table, test_arena(), scope, csk_text_of(name), &id) != CSK_OK)
        abort();
    return id;
}

START_TEST(a_name_keeps_its_first_id_within_its_scope) {
    csk_names table = {0};
    ck_assert_uint_eq(csk_names_find(&table, 0, csk_text_of("a")), CSK_NONE);
    ck_assert_uint_eq(add(&table, 0, "a", 5), 5);
    ck_assert_uint_eq(add(&table, 1, "a", 6), 6);
    ck_assert_uint_eq(add(&table, 0, "a", 7), 5);
    ck_assert_uint_eq(add(&table, 0, "", 8), 8);
    ck_assert_uint_eq(csk_names_find(&table, 1, csk_text_of("a")), 6);
    ck_assert_uint_eq(csk_names_find(&table, 2, csk_text_of("a")), CSK_NONE);
    ck_assert_uint_eq(csk_names_find(&table, 0, csk_text_of("A")), CSK_NONE);
}
END_TEST

START_TEST(names_survive_growth) {
    csk_names table = {0};
    for (csk_id i = 0; i < 5000; i++)
        (void)add(&table, i % 7, test_format("a long common beginning %u", i / 7), i);
    size_t right = 0;
    for (csk_id i = 0; i < 5000; i++)
        right += csk_names_find(&table, i % 7,
                                csk_text_of(test_format("a long common beginning %u", i / 7))) == i;
    ck_assert_uint_eq(right, 5000);
}
END_TEST

START_TEST(a_writer_keeps_the_order_of_small_and_large_pieces) {
    const char *large = test_format("%0*d", CSK_WRITER_SIZE + 1, 7);
    csk_memory_stream memory;
    csk_writer writer;
    ck_assert_int_eq(csk_memory_open(&memory), CSK_OK);
    csk_writer_start(&writer, memory.stream);
    csk_write_string(&writer, "<");
    csk_write_string(&writer, large);
    csk_write_string(&writer, ">");
    csk_writer_flush(&writer);
    ck_assert_int_eq(csk_memory_close(&memory, CSK_OK), CSK_OK);
    ck_assert(strcmp(memory.text, test_format("<%s>", large)) == 0);
    ck_assert_uint_eq(memory.size, CSK_WRITER_SIZE + 3);
    free(memory.text);
}
END_TEST

START_TEST(a_failed_memory_stream_has_no_text) {
    csk_memory_stream memory;
    ck_assert_int_eq(csk_memory_open(&memory), CSK_OK);
    (void)fputs("part", memory.stream);
    ck_assert_int_eq(csk_memory_close(&memory, CSK_LIMIT), CSK_LIMIT);
    ck_assert_ptr_null(memory.text);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("memory");
    tcase_add_test(tests, allocations_are_aligned_and_do_not_overlap);
    tcase_add_test(tests, sizes_that_overflow_are_refused);
    tcase_add_test(tests, vectors_that_grow_in_turn_keep_their_items);
    tcase_add_test(tests, a_name_keeps_its_first_id_within_its_scope);
    tcase_add_test(tests, names_survive_growth);
    tcase_add_test(tests, a_writer_keeps_the_order_of_small_and_large_pieces);
    tcase_add_test(tests, a_failed_memory_stream_has_no_text);
    return test_run(tests);
}
