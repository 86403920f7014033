/* Command lines that between them use each way of reading and writing. They run in a copy of the
 * examples, and write to the folder `out`. */
#ifndef TEST_FAULTS_JOBS_H
#define TEST_FAULTS_JOBS_H

#include <stddef.h>

typedef struct test_job {
    int (*main)(int argc, char **argv);
    const char *line; /* words with one space between them */
    int status;
} test_job;

extern const test_job test_jobs[];
extern const int test_job_count;

/* Makes the inputs, and an empty `out` that is also the folder for temporary files. */
void test_prepare_jobs(void);

/* Empties `out`, and gives each file's name and contents as it was. */
const char **test_take_outputs(size_t *count);

#endif
