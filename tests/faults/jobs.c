#include "faults/jobs.h"

#include "base/path.h"
#include "support/support.h"

#include <glob.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

int cosim_verify(int argc, char **argv);
int cosim_synth(int argc, char **argv);
int cosim_gen(int argc, char **argv);
int cosim_monitor(int argc, char **argv);
int cosim_adapt(int argc, char **argv);
int cosim_run(int argc, char **argv);
int cosim_tune(int argc, char **argv);

const test_job test_jobs[] = {
    {cosim_verify, "cosim-verify tank/scenario.conf tank/broken.json", 1},
    {cosim_verify, "cosim-verify papers/nested.conf --exhaustive --format json", 0},
    {cosim_verify, "cosim-verify mistakes/forgotten-restore.conf --format json -o out/a", 1},
    {cosim_verify, "cosim-verify mistakes/rejection-ignored.conf --format sarif -o out/a", 1},
    {cosim_verify, "cosim-verify mistakes/forgotten-set.conf --html out/a", 1},
    {cosim_verify,
     "cosim-verify --each mistakes/forgotten-save.conf papers/algorithm-1.conf --format junit -o "
     "out/a",
     1},
    {cosim_synth, "cosim-synth papers/vehicle.conf", 0},
    {cosim_synth, "cosim-synth papers/nested.conf --format conf -o out/a", 0},
    {cosim_gen, "cosim-gen --shape random --loops --configurations 2 -o out/a", 0},
    {cosim_synth, "cosim-synth built/rejection/scenario.conf --format conf --graph out/a.dot", 0},
    {cosim_synth, "cosim-synth seeds/archive/nested.ssp --format conf", 0},
    {cosim_monitor, "cosim-monitor tank/scenario.conf tank/trace.jsonl", 1},
    {cosim_run,
     "cosim-run built/rejection/scenario.conf --stop 1 -o out/a --plot out/b --trace out/c", 0},
    {cosim_run, "cosim-run built/predator-prey/scenario.conf --stop 0.2 --step 0.1", 0},
    {cosim_run, "cosim-run built/control-loop/scenario.conf --dataflow --stop 1 --jobs 1 -o out/a",
     0},
    {cosim_tune, "cosim-tune built/control-loop/scenario.conf --analyze --format json", 0},
    {cosim_tune, "cosim-tune built/control-loop/scenario.conf --stop 1 --tolerance 0.1 -o out/a",
     0},
    {cosim_adapt, "cosim-adapt built/power-window/window_sa.sa --explicit", 0},
    {cosim_adapt, "cosim-adapt built/adaptation/multi_rate.sa -o out/a.fmu", 0},
};

const int test_job_count = (int)CSK_COUNT(test_jobs);

void test_prepare_jobs(void) {
    ASSERT_EXITS(test_shell("mkdir out && ln -s \"$SOURCE\"/examples/*/ . && ln -s "
                            "\"$BUILD\"/examples built && ln -s \"$SOURCE\"/tests/fuzz/seeds ."),
                 0);
    ck_assert_int_eq(setenv("TMPDIR", csk_path_real(test_arena(), "out"), 1), 0);
}

/* The hash covers what follows a null byte. */
static const char *describe(const char *path) {
    struct stat file;
    ck_assert_msg(stat(path, &file) == 0 && S_ISREG(file.st_mode), "%s is left behind", path);
    const csk_text text = {test_read(path), (size_t)file.st_size};
    return test_format("%s, hash %" PRIx64 ":\n%s", path, csk_text_hash(text, 0), text.bytes);
}

const char **test_take_outputs(size_t *count) {
    glob_t files = {0};
    (void)glob("out/{*,.[!.]*}", GLOB_BRACE, NULL, &files);
    const char **outputs = CSK_NEW(test_arena(), const char *, files.gl_pathc);
    for (*count = 0; *count < files.gl_pathc; ++*count) {
        const char *path = files.gl_pathv[*count];
        outputs[*count] = describe(path);
        ck_assert_int_eq(remove(path), 0);
    }
    globfree(&files);
    return outputs;
}
