#include "support/one_process.h"

#include "support/support.h"

#include <stdlib.h>

int test_run_in_one_process(TCase *tests) {
#ifdef CSK_SANITIZED
    if (setenv("CK_FORK", "no", 0) != 0)
        return EXIT_FAILURE;
#endif
    return test_run(tests);
}
