/* Under the sanitizers, a fork and the leak check at its exit cost far more than a small test. */
#ifndef TEST_SUPPORT_ONE_PROCESS_H
#define TEST_SUPPORT_ONE_PROCESS_H

#include <check.h>

/* As test_run, but under the sanitizers the tests share a process, with one leak check at its end.
 * They must leave its environment, locale, limits and signals alone. CK_FORK=yes parts them again.
 */
int test_run_in_one_process(TCase *tests);

#endif
