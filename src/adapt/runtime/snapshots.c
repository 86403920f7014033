/* The adapted FMU's state: its registers, and for each inner FMU its state and the one that
 * save_state has kept. */
#include "adapt/runtime/inner.h"

#include <stdlib.h>

typedef struct saved_inner {
    sa_saved *present;
    sa_saved *kept;
} saved_inner;

/* They form a list, so that freeing the instance frees them too. */
struct sa_snapshot {
    sa_snapshot *next;
    sa_snapshot **link; /* what points to it */
    sa_status status;
    saved_inner *inners;
    double registers[];
};

static sa_snapshot *new_snapshot(sa_instance *instance) {
    const sa_rules *rules = &instance->rules;
    sa_snapshot *snapshot = calloc(1, sizeof *snapshot + rules->register_count * sizeof(double) +
                                          rules->unit_count * sizeof(saved_inner));
    if (!snapshot)
        return NULL;
    snapshot->inners = (void *)(snapshot->registers + rules->register_count);
    snapshot->next = instance->snapshots;
    snapshot->link = &instance->snapshots;
    if (snapshot->next)
        snapshot->next->link = &snapshot->next;
    instance->snapshots = snapshot;
    return snapshot;
}

static void free_snapshot(const sa_instance *instance, sa_snapshot *snapshot) {
    for (size_t i = 0; i < instance->rules.unit_count; i++) {
        sa_release(&instance->inners[i], &snapshot->inners[i].present);
        sa_release(&instance->inners[i], &snapshot->inners[i].kept);
    }
    free(snapshot);
}

void sa_free_snapshots(sa_instance *instance) {
    while (instance->snapshots) {
        sa_snapshot *first = instance->snapshots;
        instance->snapshots = first->next;
        free_snapshot(instance, first);
    }
}

static void share(sa_inner *inner, sa_saved **holder, sa_saved *saved) {
    if (saved)
        saved->owners++;
    sa_release(inner, holder);
    *holder = saved;
}

static bool take(sa_instance *instance, void **state) {
    if (!instance->rules.header->can_save)
        return sa_fail(instance, "the state cannot be saved, because an inner FMU's cannot");
    if (!*state && !(*state = new_snapshot(instance)))
        return sa_fail(instance, "out of memory");
    sa_snapshot *snapshot = *state;
    snapshot->status = instance->status;
    memcpy(snapshot->registers, instance->registers,
           instance->rules.register_count * sizeof(double));
    for (size_t i = 0; i < instance->rules.unit_count; i++) {
        sa_inner *inner = &instance->inners[i];
        share(inner, &snapshot->inners[i].kept, inner->kept);
        if (!sa_save(instance, inner, &snapshot->inners[i].present))
            return false;
    }
    return true;
}

static bool go_back(sa_instance *instance, const sa_snapshot *snapshot) {
    if (!snapshot)
        return sa_fail(instance, "fmi2SetFMUstate was given no state");
    instance->status = snapshot->status;
    instance->evaluated = false;
    memcpy(instance->registers, snapshot->registers,
           instance->rules.register_count * sizeof(double));
    for (size_t i = 0; i < instance->rules.unit_count; i++) {
        sa_inner *inner = &instance->inners[i];
        share(inner, &inner->kept, snapshot->inners[i].kept);
        if (!sa_restore(instance, inner, snapshot->inners[i].present))
            return false;
    }
    return true;
}

csk_fmi2_status fmi2GetFMUstate(void *instance, void **state) {
    return instance && state ? sa_outcome(instance, take(instance, state)) : CSK_FMI2_ERROR;
}

csk_fmi2_status fmi2SetFMUstate(void *instance, void *state) {
    return instance ? sa_outcome(instance, go_back(instance, state)) : CSK_FMI2_ERROR;
}

csk_fmi2_status fmi2FreeFMUstate(void *instance, void **state) {
    if (!instance)
        return CSK_FMI2_ERROR;
    if (!state || !*state)
        return CSK_FMI2_OK;
    sa_snapshot *snapshot = *state;
    *snapshot->link = snapshot->next;
    if (snapshot->next)
        snapshot->next->link = snapshot->link;
    free_snapshot(instance, snapshot);
    *state = NULL;
    return CSK_FMI2_OK;
}
