/* Short of memory or of disk space, a command does what it usually does, or fails with a message.
 * Either way each file that it leaves is whole. */
#include "support/support.h"

#include "faults/allocation.h"
#include "faults/jobs.h"
#include "support/scenarios.h"

#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A job with more allocations is sampled evenly. COSIMKIT_LONG multiplies the number. */
enum {
    MOST_FAULTS = 30,
    MOST_WORDS = 24
};

typedef struct run {
    test_outcome outcome;
    const char **files;
    size_t file_count;
    size_t allocations;
} run;

static int redirect(FILE *stream, const char *path) {
    (void)fflush(stream);
    const int saved = dup(fileno(stream));
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    ck_assert(saved >= 0 && file >= 0 && dup2(file, fileno(stream)) >= 0 && close(file) == 0);
    return saved;
}

static const char *restore(FILE *stream, const char *path, int saved) {
    (void)fflush(stream);
    ck_assert(dup2(saved, fileno(stream)) >= 0 && close(saved) == 0);
    return test_read(path);
}

/* A sanitizer writes its report to the descriptor, which therefore stays as it is for errors. */
static run call(const test_job *job, test_fault fault) {
    char *words[MOST_WORDS + 1] = {NULL};
    int count = 0;
    for (char *rest = csk_arena_format(test_arena(), "%s", job->line); rest && count < MOST_WORDS;)
        words[count++] = strsep(&rest, " ");
    run result = {0};
    FILE *errors = stderr;
    const int saved = redirect(stdout, "stdout");
    stderr = fopen("stderr", "we");
    optind = 0;
    test_fault_begin(fault);
    result.outcome.status = job->main(count, words);
    result.allocations = test_fault_end();
    (void)fclose(stderr);
    stderr = errors;
    result.outcome.out = restore(stdout, "stdout", saved);
    result.outcome.err = test_read("stderr");
    result.files = test_take_outputs(&result.file_count);
    return result;
}

static void assert_sound(const char *what, const run *usual, const run *found, const char *cause) {
    for (size_t i = 0; i < found->file_count; i++) {
        bool whole = false;
        for (size_t j = 0; j < usual->file_count; j++)
            whole |= strcmp(found->files[i], usual->files[j]) == 0;
        ck_assert_msg(whole, "%s: status %d leaves %.3000s", what, found->outcome.status,
                      found->files[i]);
    }
    const bool same = found->outcome.status == usual->outcome.status &&
                      found->file_count == usual->file_count &&
                      strcmp(found->outcome.out, usual->outcome.out) == 0;
    const bool refused = (found->outcome.status == 2 || found->outcome.status == 3) &&
                         strstr(found->outcome.err, cause);
    ck_assert_msg(same || refused, "%s: status %d with\n%.1500s\n%.1500s", what,
                  found->outcome.status, found->outcome.err, found->outcome.out);
}

START_TEST(allocations_fail) {
    const test_job *job = &test_jobs[_i];
    test_prepare_jobs();
    const run usual = call(job, TEST_NO_FAULT);
    ASSERT_EXITS(usual.outcome, job->status);
    const size_t stride = usual.allocations / test_rounds(MOST_FAULTS) + 1;
    size_t refusals = 0;
    for (size_t i = 0; i < usual.allocations; i += stride) {
        const run found = call(job, (test_fault){.index = i});
        assert_sound(test_format("%s, allocation %zu", job->line, i), &usual, &found, "error: ");
        refusals += found.outcome.status > 1;
    }
    ck_assert_uint_gt(refusals, 0);
}
END_TEST

/* The streams go through pipes, which a file size limit does not bind. */
static run in_shell(const char *before, const test_job *job, const char *after) {
    run result = {test_shell("{ { (%s exec %s %s) 2>&1 >&3; echo $? >status; } | cat >&2; } 3>&1 | "
                             "cat; exit \"$(cat status)\"",
                             before, job->line, after),
                  NULL, 0, 0};
    result.files = test_take_outputs(&result.file_count);
    return result;
}

START_TEST(the_disk_fills) {
    const test_job *job = &test_jobs[_i];
    test_prepare_jobs();
    const run usual = in_shell("", job, "");
    ASSERT_EXITS(usual.outcome, job->status);
    for (int blocks = 0; blocks <= 16; blocks = blocks ? blocks * 16 : 1) {
        const run found = in_shell(test_format("ulimit -f %d;", blocks), job, "");
        assert_sound(test_format("%s, %d blocks", job->line, blocks), &usual, &found,
                     "error: cannot ");
        ck_assert(blocks || !usual.file_count || found.outcome.status == 2);
    }
    if (*usual.outcome.out) {
        const run found = in_shell("", job, ">/dev/full");
        ASSERT_EXITS(found.outcome, 2);
        ASSERT_CONTAINS(found.outcome.err, "error: cannot write ");
    }
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("commands");
    tcase_add_loop_test(tests, allocations_fail, 0, test_job_count);
    tcase_add_loop_test(tests, the_disk_fills, 0, test_job_count);
    return test_run(tests);
}
