#include "faults/jobs.h"

#include "base/path.h"
#include "support/support.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

int cosim_verify(int argc, char **argv);
int cosim_synth(int argc, char **argv);
int cosim_gen(int argc, char **argv);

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
};

const int test_job_count = (int)CSK_COUNT(test_jobs);

void test_prepare_jobs(void) {
    ASSERT_EXITS(
        test_shell(
            "mkdir out && ln -s \"$SOURCE\"/examples/*/ . && ln -s \"$BUILD\"/examples built"),
        0);
    ck_assert_int_eq(setenv("TMPDIR", csk_path_real(test_arena(), "out"), 1), 0);
}

const char **test_take_outputs(size_t *count) {
    glob_t files = {0};
    (void)glob("out/{*,.[!.]*}", GLOB_BRACE, NULL, &files);
    const char **outputs = CSK_NEW(test_arena(), const char *, files.gl_pathc);
    for (*count = 0; *count < files.gl_pathc; ++*count) {
        const char *path = files.gl_pathv[*count];
        outputs[*count] = test_format("%s:\n%s", path, test_read(path));
        ck_assert_msg(remove(path) == 0, "%s is left behind", path);
    }
    globfree(&files);
    return outputs;
}
