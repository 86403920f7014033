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

static csk_status open_result(csk_context *context, const char *path, csk_output_file *file) {
    CSK_TRY(csk_output_open(context, path, file));
    if (file->stream != stdout)
        return CSK_OK;
    file->stream = NULL;
    return open_copy_of_output(context, file);
}

/* The rows and the trace have buffers of their own. Whatever waited in the stream's would be
 * written twice if an FMU forked a process that then exited. */
csk_status csk_open_results(csk_command *command, csk_result_files *results) {
    CSK_TRY(check_distinct(command, results));
    for (size_t i = 0; i < CSK_RESULT_KINDS; i++) {
        if (!results->paths[i])
            continue;
        CSK_TRY(open_result(command->context, results->paths[i], &results->files[i]));
        if (i == CSK_RESULT_CSV || i == CSK_RESULT_TRACE)
            (void)setvbuf(results->files[i].stream, NULL, _IONBF, 0);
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
