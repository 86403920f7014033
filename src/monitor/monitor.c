/* A monitor's life, and the names that it knows. */
#include "monitor/monitor.h"

#include "base/suggest.h"
#include "monitor/refusal.h"

#include <stdlib.h>

static const char *const sort_names[CSK_SORTS] = {
    [CSK_SORT_INPUT] = "input", [CSK_SORT_OUTPUT] = "output", [CSK_SORT_UNIT] = "unit"};

csk_status csk_monitor_new(const csk_model *model, csk_monitor **out) {
    *out = calloc(1, sizeof **out);
    CSK_NEED(*out);
    csk_status status = model ? csk_monitor_load(*out, CSK_MONITOR_MAIN, model) : CSK_OK;
    if (model && status == CSK_OK)
        status = csk_monitor_cast(*out, NULL);
    if (status != CSK_OK) {
        csk_monitor_free(*out);
        *out = NULL;
    }
    return status;
}

void csk_monitor_free(csk_monitor *monitor) {
    if (!monitor)
        return;
    for (size_t i = 0; i < monitor->watches.count; i++)
        csk_watch_free(monitor->watches.items[i]);
    csk_arena_release(&monitor->arena);
    free(monitor);
}

csk_status csk_monitor_enrol(csk_monitor *monitor, csk_sort sort, const char *name, csk_id *out) {
    *out = csk_names_find(&monitor->names, sort, csk_text_of(name));
    if (*out != CSK_NONE)
        return CSK_OK;
    const csk_player player = {.sort = sort,
                               .name = csk_arena_string(&monitor->arena, name, strlen(name))};
    CSK_NEED(player.name);
    CSK_TRY(CSK_RESERVE(&monitor->arena, &monitor->players, 1));
    *out = (csk_id)monitor->players.count;
    CSK_TRY(csk_names_add(&monitor->names, &monitor->arena, sort, csk_text_of(player.name), out));
    monitor->players.items[monitor->players.count++] = player;
    return CSK_OK;
}

static csk_status no_such_player(csk_monitor *monitor, csk_sort sort, csk_text name) {
    for (csk_sort other = 0; other < CSK_SORTS; other++)
        if (csk_names_find(&monitor->names, other, name) != CSK_NONE)
            return CSK_MISUSE(monitor, "%.*s is %s %s, and %s %s is needed here%s", CSK_SHOW(name),
                              other == CSK_SORT_UNIT ? "a" : "an", sort_names[other],
                              sort == CSK_SORT_UNIT ? "a" : "an", sort_names[sort],
                              other == CSK_SORT_UNIT ? ", written unit.port" : "");
    csk_suggestion suggestion = csk_suggest_for(name);
    for (size_t i = 0; i < monitor->players.count; i++)
        if (monitor->players.items[i].sort == sort && monitor->players.items[i].parts)
            csk_suggest_offer(&suggestion, csk_text_of(monitor->players.items[i].name));
    return csk_monitor_unknown(monitor, sort_names[sort], &suggestion);
}

csk_status csk_monitor_find(csk_monitor *monitor, csk_sort sort, const char *name, csk_id *out) {
    const csk_text text = csk_text_of(name);
    *out = csk_names_find(&monitor->names, sort, text);
    if (*out == CSK_NONE)
        *out = csk_names_find(&monitor->names, sort, csk_text_trim(text));
    return *out == CSK_NONE ? no_such_player(monitor, sort, text) : CSK_OK;
}

csk_status csk_monitor_unit(csk_monitor *monitor, const char *name, csk_monitor_handle *out) {
    return csk_monitor_find(monitor, CSK_SORT_UNIT, name, out);
}

csk_status csk_monitor_input(csk_monitor *monitor, const char *name, csk_monitor_handle *out) {
    return csk_monitor_find(monitor, CSK_SORT_INPUT, name, out);
}

csk_status csk_monitor_output(csk_monitor *monitor, const char *name, csk_monitor_handle *out) {
    return csk_monitor_find(monitor, CSK_SORT_OUTPUT, name, out);
}

csk_status csk_monitor_expect(csk_monitor *monitor, csk_sort sort, csk_id handle) {
    if (handle >= monitor->players.count)
        return CSK_MISUSE(monitor, "%lu is not a handle of this monitor", (unsigned long)handle);
    const csk_player *player = &monitor->players.items[handle];
    if (player->sort != sort)
        return CSK_MISUSE(monitor, "this is the handle of the %s %.*s, and %s %s is needed here",
                          sort_names[player->sort], CSK_SHOW(csk_text_of(player->name)),
                          sort == CSK_SORT_UNIT ? "a" : "an", sort_names[sort]);
    return CSK_OK;
}

const char *csk_monitor_name(const csk_monitor *monitor, csk_monitor_handle handle) {
    return handle < monitor->players.count ? monitor->players.items[handle].name : NULL;
}

double csk_monitor_time(const csk_monitor *monitor, csk_monitor_handle unit) {
    if (unit >= monitor->players.count || monitor->players.items[unit].sort != CSK_SORT_UNIT)
        return NAN;
    const csk_player *player = &monitor->players.items[unit];
    return player->parts ? player->parts->watch->state.units[player->parts->id].time : player->time;
}

size_t csk_monitor_index_of(const csk_monitor *monitor, const char *scenario) {
    size_t index = 0;
    while (index < monitor->watches.count &&
           strcmp(monitor->watches.items[index]->name, scenario) != 0)
        index++;
    return index;
}

csk_status csk_monitor_find_watch(csk_monitor *monitor, const char *scenario, size_t *out) {
    *out = scenario ? csk_monitor_index_of(monitor, scenario) : 0;
    if (!scenario && monitor->watches.count != 1)
        return CSK_MISUSE(monitor, "%zu scenarios are loaded, so the scenario must be named",
                          monitor->watches.count);
    if (!scenario || *out < monitor->watches.count)
        return CSK_OK;
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(scenario));
    for (size_t i = 0; i < monitor->watches.count; i++)
        csk_suggest_offer(&suggestion, csk_text_of(monitor->watches.items[i]->name));
    if (monitor->watches.count == 1)
        suggestion.best = csk_text_of(monitor->watches.items[0]->name);
    return csk_monitor_unknown(monitor, "scenario", &suggestion);
}
