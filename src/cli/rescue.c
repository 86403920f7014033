#include "cli/rescue.h"

#include "run/salvage.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    SECONDS_TO_TRY = 10,
    STACK_SIZE = 1 << 18
};

static const struct {
    int number;
    const char *cause;
} crashes[] = {{SIGSEGV, "the process crashed (SIGSEGV), probably in an FMU"},
               {SIGBUS, "the process crashed (SIGBUS), probably in an FMU"},
               {SIGFPE, "the process crashed (SIGFPE), probably in an FMU"},
               {SIGILL, "the process crashed (SIGILL), probably in an FMU"},
               {SIGABRT, "the process crashed (SIGABRT), probably in an FMU"}};

/* Handlers of signals and of exit take no data. */
static struct {
    atomic_bool ready;
    pid_t process;
    pthread_t thread;
    csk_command *command;
    csk_result_files *results;
    csk_salvage salvage;
    struct sigaction before[CSK_COUNT(crashes)];
} plan;

/* A process that an FMU has forked inherits the handlers, but the run is not its own. In another
 * thread than the run's, the results may be in the middle of a row. */
static bool rescue(const char *cause, bool with_results) {
    if (getpid() != plan.process || !atomic_exchange(&plan.ready, false))
        return false;
    (void)signal(SIGALRM, SIG_DFL);
    (void)alarm(SECONDS_TO_TRY);
    (void)fprintf(stderr, "%s%s: error: %s\n", isatty(STDERR_FILENO) ? "\n" : "",
                  plan.command->name, cause);
    if (with_results && plan.results && pthread_equal(pthread_self(), plan.thread)) {
        csk_salvage_results(&plan.salvage);
        (void)csk_close_results(plan.command->context, plan.results, CSK_FAILED);
    }
    csk_salvage_folders(&plan.salvage);
    return true;
}

/* The FMU's own status could be 0, which would pass for a finished run. */
static void after_exit(void) {
    if (!rescue("an FMU called exit before the run was over", true))
        return;
    (void)fflush(NULL);
    _exit(csk_status_exit_code(CSK_FAILED));
}

/* The signal then takes its course, so that a core dump or a debugger still shows the fault. */
static void after_crash(int number) {
    size_t i = 0;
    while (crashes[i].number != number)
        i++;
    (void)rescue(crashes[i].cause, true);
    (void)sigaction(number, &plan.before[i], NULL);
    (void)raise(number);
}

/* The handler needs a stack of its own where an FMU has overflowed the usual one. */
static void install_handlers(void) {
    static char room[STACK_SIZE];
    const struct sigaction action = {.sa_handler = after_crash, .sa_flags = SA_ONSTACK};
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE))
        (void)sigaltstack(&(stack_t){.ss_sp = room, .ss_size = sizeof room}, NULL);
    for (size_t i = 0; i < CSK_COUNT(crashes); i++)
        (void)sigaction(crashes[i].number, &action, &plan.before[i]);
    (void)atexit(after_exit);
}

void csk_prepare_rescue(csk_command *command, csk_run_options *options) {
    if (!plan.process)
        install_handlers();
    plan.process = getpid();
    plan.thread = pthread_self();
    plan.command = command;
    options->salvage = &plan.salvage;
    plan.ready = true;
}

void csk_stand_down_rescue(void) {
    plan.ready = false;
    plan.results = NULL;
}

void csk_rescue_into(csk_result_files *results) {
    plan.results = results;
}

/* It may be a pipe's reader that holds the run up, in the middle of a write. */
static bool can_block(const csk_result_files *results) {
    for (size_t i = 0; results && i < CSK_RESULT_KINDS; i++)
        if (results->files[i].stream && lseek(fileno(results->files[i].stream), 0, SEEK_CUR) < 0)
            return true;
    return false;
}

void csk_rescue_stuck_run(void) {
    if (plan.ready)
        (void)rescue("interrupted again, so the run was cut off", !can_block(plan.results));
}
