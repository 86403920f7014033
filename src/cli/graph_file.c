#include "cli/graph_file.h"

#include "base/output.h"
#include "cli/destinations.h"

#include <cosimkit/report.h>

#include <errno.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

/* Graphviz's time grows much faster than its input. */
enum {
    MOST_STATEMENTS = 5000
};

static csk_status check_size(csk_context *context, FILE *dot) {
    size_t lines = 0;
    rewind(dot);
    for (int byte = 0; lines <= MOST_STATEMENTS && (byte = fgetc(dot)) != EOF;)
        lines += byte == '\n';
    if (lines <= MOST_STATEMENTS)
        return CSK_OK;
    return CSK_FAIL(context, CSK_LIMIT, CSK_NOWHERE,
                    "the graph exceeds the limit of %d nodes and edges for SVG; name a .dot file "
                    "instead",
                    MOST_STATEMENTS);
}

/* Gives 0, or the reason why Graphviz could not be started. */
static int start_graphviz(int input, int output, pid_t *child) {
    char program[] = "dot";
    char format[] = "-Tsvg";
    char *arguments[] = {program, format, NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    error = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    error = error ? error : posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    error = error ? error : posix_spawnp(child, program, &actions, NULL, arguments, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    return error;
}

static csk_status convert(csk_context *context, FILE *dot, FILE *svg) {
    CSK_TRY(check_size(context, dot));
    pid_t child = 0;
    const int error = lseek(fileno(dot), 0, SEEK_SET) == 0
                          ? start_graphviz(fileno(dot), fileno(svg), &child)
                          : errno;
    if (error == ENOENT)
        return CSK_ERROR(context, CSK_NOWHERE,
                         "SVG needs Graphviz, and its dot command is not on the PATH; install it, "
                         "or name a .dot file instead");
    if (error)
        return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "cannot run dot: %s", strerror(error));
    int outcome = 0;
    if (waitpid(child, &outcome, 0) == child && WIFEXITED(outcome) && WEXITSTATUS(outcome) == 0)
        return CSK_OK;
    return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE,
                    "Graphviz could not draw the graph; name a .dot file instead");
}

static csk_status write_svg(csk_context *context, const csk_model *model,
                            const csk_synth_options *options, FILE *svg) {
    FILE *dot = tmpfile();
    csk_status status = dot ? csk_write_graph(model, options, dot) : CSK_IO_ERROR;
    if (status == CSK_IO_ERROR)
        (void)CSK_ERROR(context, CSK_NOWHERE, "cannot write a temporary file: %s", strerror(errno));
    if (status == CSK_OK)
        status = convert(context, dot, svg);
    if (dot)
        (void)fclose(dot);
    return status;
}

csk_status csk_save_graph(csk_context *context, const csk_model *model,
                          const csk_synth_options *options, const char *path) {
    csk_output_file file;
    CSK_TRY(csk_output_open(context, path, &file));
    if (csk_has_extension(path, (const char *const[]){".svg", NULL}))
        return csk_output_close(context, &file, write_svg(context, model, options, file.stream));
    const csk_status status = csk_write_graph(model, options, file.stream);
    /* Closing finds a failed write for itself, and says why it failed. */
    return csk_output_close(context, &file, status == CSK_IO_ERROR ? CSK_OK : status);
}
