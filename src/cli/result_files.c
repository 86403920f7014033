#include "cli/result_files.h"

#include "cli/destinations.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static const char *const option_names[] = {"-o", "--plot", "--trace", "--defects"};

static csk_status check_distinct(csk_command *command, const csk_result_files *results) {
    csk_destination destinations[CSK_RESULT_KINDS];
    for (size_t i = 0; i < CSK_RESULT_KINDS; i++)
        destinations[i] = (csk_destination){option_names[i], results->paths[i]};
    return csk_check_destinations(command, destinations, CSK_RESULT_KINDS);
}

static csk_status open_copy_of_output(csk_context *context, csk_output_file *file) {
    const int copy = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (copy < 0)
        return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "cannot write standard output");
    *file =
        (csk_output_file){.stream = fdopen(copy, "w"), .name = "standard output", .target = "-"};
    if (file->stream)
        return CSK_OK;
    const bool short_of_memory = errno == ENOMEM;
    (void)close(copy);
    return short_of_memory
               ? CSK_NO_MEMORY
               : CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "cannot write standard output");
}

csk_status csk_open_results(csk_command *command, csk_result_files *results) {
    CSK_TRY(check_distinct(command, results));
    for (size_t i = 0; i < CSK_RESULT_KINDS; i++) {
        const char *path = results->paths[i];
        if (path)
            CSK_TRY(strcmp(path, "-") == 0
                        ? open_copy_of_output(command->context, &results->files[i])
                        : csk_output_open(command->context, path, &results->files[i]));
    }
    return CSK_OK;
}

csk_status csk_close_results(csk_context *context, csk_result_files *results, csk_status status) {
    csk_status overall = status;
    for (size_t i = 0; i < CSK_RESULT_KINDS; i++) {
        csk_output_file *file = &results->files[i];
        if (!file->stream)
            continue;
        const bool worth_keeping = !ferror(file->stream) && ftell(file->stream) > 0;
        const csk_status closed = csk_output_close(context, file, worth_keeping ? CSK_OK : status);
        overall = overall == CSK_OK ? closed : overall;
    }
    return overall;
}
