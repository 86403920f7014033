#include "cli/supervision.h"

#include "cli/rescue.h"

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 24,
    PATIENCE_SECONDS = 2
};

static const double first_drawing = 0.5;
static const double between_drawings = 0.1;

/* A signal handler has nowhere else to leave its news. The first holds a time, or 0. */
static atomic_long interrupted_at;
static atomic_bool pipe_is_broken;

static struct timespec now(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
    return time;
}

static double seconds(void) {
    const struct timespec time = now();
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* An FMU may never return, so a later interrupt kills. One that follows at once does not, since
 * tools such as timeout send two. */
static void note_signal(int number) {
    const long time = (long)now().tv_sec + 1;
    if (number == SIGPIPE) {
        pipe_is_broken = true;
    } else if (!interrupted_at) {
        interrupted_at = time;
    } else if (time - interrupted_at >= PATIENCE_SECONDS) {
        csk_rescue_stuck_run();
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

/* A hangup that is ignored stays so, or nohup would not work. */
static void catch_signals(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < CSK_COUNT(numbers); i++) {
        struct sigaction old;
        if (sigaction(numbers[i], &action, &old) == 0 && old.sa_handler == SIG_IGN &&
            (numbers[i] == SIGHUP || numbers[i] == SIGPIPE))
            (void)sigaction(numbers[i], &old, NULL);
    }
}

static void wipe_bar(csk_supervision *supervision) {
    if (supervision->bar_is_drawn)
        (void)fputs("\r\033[K", stderr);
    supervision->bar_is_drawn = false;
}

static void draw_bar(csk_supervision *supervision, double time, double fraction, double elapsed) {
    flockfile(stderr);
    (void)fputs("\r[", stderr);
    for (int i = 0; i < BAR_WIDTH; i++)
        (void)fputc(i + 1 <= fraction * BAR_WIDTH ? '#' : '-', stderr);
    (void)fprintf(stderr, "] %3.0f%%  time %.6g", floor(100 * fraction), time);
    if (fraction > 1e-6 && fraction <= 1)
        (void)fprintf(stderr, ", %.0f s left", ceil(elapsed * (1 - fraction) / fraction));
    (void)fputs("\033[K", stderr);
    (void)fflush(stderr);
    supervision->bar_is_drawn = true;
    funlockfile(stderr);
}

static bool watch(void *data, double time, double fraction) {
    (void)data;
    (void)time;
    (void)fraction;
    return !interrupted_at;
}

static bool watch_and_draw(void *data, double time, double fraction) {
    csk_supervision *supervision = data;
    if (seconds() >= supervision->next_drawing) {
        supervision->next_drawing = seconds() + between_drawings;
        draw_bar(supervision, time, fraction, seconds() - supervision->began);
    }
    return !interrupted_at;
}

static void print_log(void *data, const char *unit, csk_severity severity, const char *message) {
    csk_supervision *supervision = data;
    const csk_terminal *terminal = &supervision->command->errors;
    const bool error = severity == CSK_SEVERITY_ERROR;
    flockfile(stderr);
    wipe_bar(supervision);
    for (const char *line = message; *(line += strspn(line, "\r\n"));
         line += strcspn(line, "\r\n")) {
        (void)fputc('[', stderr);
        csk_print_text(terminal, csk_text_of(unit));
        (void)fputs("] ", stderr);
        csk_print_style(terminal, error ? CSK_STYLE_ERROR : CSK_STYLE_WARNING);
        (void)fputs(error                              ? "error: "
                    : severity == CSK_SEVERITY_WARNING ? "warning: "
                                                       : "",
                    stderr);
        csk_print_style(terminal, CSK_STYLE_PLAIN);
        csk_print_text(terminal, (csk_text){line, strcspn(line, "\r\n")});
        (void)fputc('\n', stderr);
    }
    funlockfile(stderr);
}

void csk_supervise(csk_supervision *supervision, csk_command *command, csk_run_options *options,
                   bool progress, bool verbose) {
    const char *kind = getenv("TERM");
    const bool draws = progress && isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
    (void)fflush(stdout);
    *supervision = (csk_supervision){.command = command,
                                     .standard_output =
                                         fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1),
                                     .began = seconds(),
                                     .next_drawing = seconds() + first_drawing};
    if (supervision->standard_output >= 0)
        (void)dup2(STDERR_FILENO, STDOUT_FILENO);
    catch_signals();
    csk_prepare_rescue(command, options);
    csk_run_options_set_log_handler(options, print_log, supervision, verbose);
    csk_run_options_set_progress_handler(options, draws ? watch_and_draw : watch, supervision);
}

void csk_end_supervision(csk_supervision *supervision) {
    csk_stand_down_rescue();
    wipe_bar(supervision);
    (void)fflush(stdout);
    clearerr(stdout);
    if (supervision->standard_output < 0)
        return;
    (void)dup2(supervision->standard_output, STDOUT_FILENO);
    (void)close(supervision->standard_output);
    supervision->standard_output = -1;
}

void csk_yield_to_broken_pipe(csk_status status) {
    if (status != CSK_IO_ERROR || !pipe_is_broken)
        return;
    (void)signal(SIGPIPE, SIG_DFL);
    (void)raise(SIGPIPE);
}
