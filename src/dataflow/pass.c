/* Workers step whichever units are ready, and the calling thread observes; with one job it does
 * both, as it does while steps are too quick to be worth handing over. Unless the caller is
 * stopped, a pass ends only when no unit can step. A determinate graph comes to rest in the same
 * state by every route, so even its failures are reproducible. */
#include "dataflow/pass.h"

#include "dataflow/limits.h"
#include "dataflow/pace.h"
#include "dataflow/workload.h"

#include <pthread.h>
#include <time.h>

typedef struct crew {
    csk_flow *flow;
    csk_observer observer;
    csk_pace pace;
    pthread_t *workers;
    size_t worker_count;

    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t work;  /* a unit is ready, or the pass is over */
    pthread_cond_t news;  /* the awaited unit has stepped, or the workers are to rest */
    csk_firing firing;
    csk_workload load;
    csk_id awaited;
    size_t busy;
    bool over;
} crew;

static bool is_shared(const crew *team) {
    return team->worker_count && !team->load.light;
}

static void wake_a_worker(crew *team) {
    if (team->firing.ready && is_shared(team))
        (void)pthread_cond_signal(&team->work);
}

static void publish(crew *team, csk_id unit, int64_t step) {
    csk_flow_unit *state = &team->flow->units[unit];
    if (state->ended)
        state->last = team->firing.actors[unit].last = step;
    csk_firing_complete(&team->firing, unit);
}

/* Called with the lock held, which it gives up during the step. A unit that fails stays taken. */
static csk_id step_one(crew *team) {
    const csk_id unit = csk_firing_take(&team->firing, 0);
    const int64_t step = team->firing.actors[unit].done + 1;
    team->busy++;
    wake_a_worker(team);
    (void)pthread_mutex_unlock(&team->lock);
    const double began = team->worker_count ? csk_clock_seconds() : 0;
    const csk_status status = csk_flow_step(team->flow, unit, step);
    const double ended = team->worker_count ? csk_clock_seconds() : 0;
    (void)pthread_mutex_lock(&team->lock);
    csk_workload_add(&team->load, ended - began);
    team->busy--;
    team->flow->units[unit].status = status;
    if (status == CSK_OK)
        publish(team, unit, step);
    return unit;
}

static void step_as_worker(crew *team) {
    const csk_id unit = step_one(team);
    if (unit == team->awaited || team->load.light || team->busy + team->firing.ready == 0)
        (void)pthread_cond_signal(&team->news);
}

static void *work(void *data) {
    crew *team = data;
    (void)pthread_mutex_lock(&team->lock);
    while (!team->over)
        if (team->firing.ready && is_shared(team))
            step_as_worker(team);
        else
            (void)pthread_cond_wait(&team->work, &team->lock);
    (void)pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* It wakes now and then in any case, to notice an interrupt. */
static void wait_for_news(crew *team) {
    const long second = 1000000000;
    struct timespec until;
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += second / 10;
    until.tv_sec += until.tv_nsec / second;
    until.tv_nsec %= second;
    wake_a_worker(team);
    (void)pthread_cond_timedwait(&team->news, &team->lock, &until);
}

static void release(crew *team) {
    const int64_t observed = team->observer.tick / team->flow->rates->iteration_ticks;
    csk_firing_release(&team->firing, observed + (team->pace.deadlines ? 1 : team->flow->lead));
    wake_a_worker(team);
}

static csk_status observe(crew *team) {
    csk_observer *observer = &team->observer;
    (void)pthread_mutex_unlock(&team->lock);
    csk_status status = csk_observer_advance(observer);
    const bool boundary = observer->tick % team->flow->rates->iteration_ticks == 0;
    if (status == CSK_OK && team->pace.deadlines && (boundary || observer->finished))
        status = csk_pace_keep(&team->pace, observer->time);
    (void)pthread_mutex_lock(&team->lock);
    if (status == CSK_OK && boundary && !observer->finished)
        release(team);
    return status;
}

static csk_status tell_progress(crew *team) {
    const csk_system *system = &team->flow->rig->system;
    if (!system->options->progress)
        return CSK_OK;
    (void)pthread_mutex_unlock(&team->lock);
    const csk_status status = csk_system_poll(system, team->observer.time);
    (void)pthread_mutex_lock(&team->lock);
    return status;
}

static csk_status direct(crew *team) {
    release(team);
    for (;;) {
        CSK_TRY(tell_progress(team));
        team->awaited = csk_observer_awaits(&team->observer, &team->firing);
        if (team->awaited == CSK_NONE && !team->observer.finished)
            CSK_TRY(observe(team));
        else if (team->busy + team->firing.ready == 0)
            return CSK_OK;
        else if (is_shared(team) || !team->firing.ready)
            wait_for_news(team);
        else
            (void)step_one(team);
    }
}

/* Where the system grants fewer threads than were asked for, those do the work. */
static csk_status hire(crew *team, csk_arena *arena) {
    const size_t units = team->flow->rates->actor_count;
    size_t jobs = team->flow->rig->options->jobs;
    jobs = jobs < units ? jobs : units;
    jobs = jobs < CSK_MAX_JOBS ? jobs : CSK_MAX_JOBS;
    CSK_NEED(team->workers = CSK_NEW(arena, pthread_t, jobs));
    while (jobs > 1 && team->worker_count < jobs &&
           pthread_create(&team->workers[team->worker_count], NULL, work, team) == 0)
        team->worker_count++;
    return CSK_OK;
}

static csk_status run_crew(crew *team, csk_arena *arena, csk_deadlines *deadlines) {
    (void)pthread_mutex_lock(&team->lock);
    csk_status status = hire(team, arena);
    team->pace = csk_pace_start(&team->flow->rig->system, deadlines);
    status = status == CSK_OK ? direct(team) : status;
    team->over = true;
    (void)pthread_cond_broadcast(&team->work);
    (void)pthread_mutex_unlock(&team->lock);
    for (size_t i = 0; i < team->worker_count; i++)
        (void)pthread_join(team->workers[i], NULL);
    return status;
}

/* A unit that ran ahead may have failed too. The one that counts began its step first. */
static csk_id first_failure(const crew *team) {
    csk_id first = CSK_NONE;
    int64_t earliest = INT64_MAX;
    for (csk_id unit = 0; unit < team->flow->rates->actor_count; unit++) {
        const int64_t tick = team->firing.actors[unit].done * team->flow->rates->actors[unit].ticks;
        if (team->flow->units[unit].status != CSK_OK && tick < earliest) {
            first = unit;
            earliest = tick;
        }
    }
    return first;
}

static csk_status run(crew *team, csk_pass *pass, csk_arena *arena) {
    csk_flow *flow = team->flow;
    CSK_TRY(csk_firing_new(flow->rates, arena, &team->firing));
    for (csk_id unit = 0; unit < flow->rates->actor_count; unit++)
        team->firing.actors[unit].last = csk_flow_last(flow, unit);
    CSK_TRY(csk_observer_open(flow, pass->recorder, pass->defects, arena, &team->observer));
    CSK_TRY(run_crew(team, arena, pass->deadlines));
    pass->time = team->observer.time;
    if (team->observer.finished)
        pass->ender = team->observer.ender;
    else
        pass->failed = first_failure(team);
    return pass->failed != CSK_NONE && flow->units[pass->failed].status == CSK_NO_MEMORY
               ? CSK_NO_MEMORY
               : CSK_OK;
}

csk_status csk_run_pass(csk_flow *flow, csk_pass *pass) {
    csk_arena arena = {0};
    crew team = {.flow = flow,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .work = PTHREAD_COND_INITIALIZER,
                 .news = PTHREAD_COND_INITIALIZER,
                 .load = csk_workload_of(flow->rates->iteration_steps),
                 .awaited = CSK_NONE};
    pass->failed = pass->ender = CSK_NONE;
    const csk_status status = run(&team, pass, &arena);
    csk_observer_close(&team.observer);
    (void)pthread_cond_destroy(&team.news);
    (void)pthread_cond_destroy(&team.work);
    (void)pthread_mutex_destroy(&team.lock);
    csk_arena_release(&arena);
    return status;
}
