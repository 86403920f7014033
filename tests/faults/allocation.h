/* Makes the project's allocations fail, and cJSON's. Under the sanitizers every request to an arena
 * is an allocation of its own, so that build reaches many more failure paths. */
#ifndef TEST_FAULTS_ALLOCATION_H
#define TEST_FAULTS_ALLOCATION_H

#include <stdbool.h>
#include <stddef.h>

typedef struct test_fault {
    size_t index; /* of the allocation that fails, from 0 */
    bool lasting; /* every later one fails too */
} test_fault;

#define TEST_NO_FAULT ((test_fault){.index = (size_t)-1})

void test_fault_begin(test_fault fault);

/* How many allocations were asked for. */
size_t test_fault_end(void);

#endif
