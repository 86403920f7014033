/* A clock that misbehaves in the step that reaches the time which a parameter gives. */
#include "model.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct moody {
    double u, y;
    double end_at, fail_at, nan_at, talk_at, signal_at, fatal_at, exit_at, hang_at, fork_at;
    int32_t signal;
    bool idles; /* each step first returns with no progress */
    bool has_idled;
} moody;

static const moody start = {.end_at = -1,
                            .fail_at = -1,
                            .nan_at = -1,
                            .talk_at = -1,
                            .signal_at = -1,
                            .fatal_at = -1,
                            .exit_at = -1,
                            .hang_at = -1,
                            .fork_at = -1,
                            .signal = SIGINT};

static const fmu_variable variables[] = {
    FMU_VARIABLE(moody, u, FMU_INPUT),
    FMU_VARIABLE(moody, y, FMU_OUTPUT),
    FMU_VARIABLE(moody, end_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, fail_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, nan_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, talk_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, signal_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, signal, FMU_PARAMETER),
    FMU_VARIABLE(moody, idles, FMU_PARAMETER),
    FMU_VARIABLE(moody, fatal_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, exit_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, hang_at, FMU_PARAMETER),
    FMU_VARIABLE(moody, fork_at, FMU_PARAMETER),
};

static bool reaches(const fmu_step *step, double time) {
    return step->time < time && time <= step->time + step->size;
}

static void talk(const fmu_step *step) {
    fmu_log(step->instance, FMU_INFORMATION, "my resources are at %s",
            fmu_resources(step->instance));
    fmu_log(step->instance, FMU_WARNING, "#r1# is 100%% ##1\n\033[31mred");
    (void)puts("a stray line");
}

/* It stands in for the impatient user too, who interrupts again and again. */
static void hang(int number) {
    for (;;) {
        (void)raise(number);
        (void)usleep(100000);
    }
}

static void run_child(void) {
    const pid_t child = fork();
    if (child == 0)
        exit(EXIT_SUCCESS);
    (void)waitpid(child, NULL, 0);
}

static fmu_result advance(void *state, fmu_step *step) {
    moody *self = state;
    if (self->idles && (self->has_idled = !self->has_idled)) {
        step->taken = 0;
        return FMU_SHORTENED;
    }
    if (reaches(step, self->talk_at))
        talk(step);
    if (reaches(step, self->signal_at))
        (void)raise(self->signal);
    if (reaches(step, self->hang_at))
        hang(self->signal);
    if (reaches(step, self->fork_at))
        run_child();
    if (reaches(step, self->exit_at))
        exit(EXIT_SUCCESS);
    if (reaches(step, self->fatal_at))
        return FMU_FATAL;
    if (reaches(step, self->fail_at)) {
        fmu_log(step->instance, FMU_ERROR, "the boiler burst");
        return FMU_FAILED;
    }
    if (reaches(step, self->end_at))
        step->taken = self->end_at - step->time;
    self->y = reaches(step, self->nan_at) ? NAN : step->time + step->taken;
    return reaches(step, self->end_at) ? FMU_ENDED : FMU_DONE;
}

const fmu_model fmu_definition = {FMU_STATE(variables, start), .step = advance, .can_reject = true,
                                  .stop_time = 2, .step_size = 1};
