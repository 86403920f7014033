#include "base/status.h"

#include <stddef.h>

static const struct {
    const char *message;
    int exit_code;
} statuses[] = {
    [CSK_OK] = {"success", 0},
    [CSK_FAILED] = {"failed", 1},
    [CSK_BAD_INPUT] = {"bad input", 2},
    [CSK_LIMIT] = {"a limit was reached", 3},
    [CSK_NO_MEMORY] = {"out of memory", 3},
    [CSK_IO_ERROR] = {"a file could not be read or written", 2},
};

const char *csk_version(void) {
    return CSK_VERSION;
}

const char *csk_status_message(csk_status status) {
    return (size_t)status < CSK_COUNT(statuses) ? statuses[status].message : "unknown status";
}

int csk_status_exit_code(csk_status status) {
    return (size_t)status < CSK_COUNT(statuses) ? statuses[status].exit_code : 2;
}
