/* Loading an inner FMU, and letting it go. */
#include "adapt/runtime/inner.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>

static const char *uri_of(sa_instance *instance, const char *folder) {
    char *uri = sa_allocate(instance, 3 * strlen(folder) + sizeof "file:///resources", 1);
    if (!uri)
        return NULL;
    char *end = stpcpy(uri, "file://");
    for (const char *at = folder; *at; at++) {
        const bool plain = (*at >= '-' && *at <= '9') || (*at >= 'A' && *at <= 'Z') ||
                           (*at >= 'a' && *at <= 'z') || *at == '_' || *at == '~';
        end += snprintf(end, 4, plain ? "%c" : "%%%02X", (unsigned char)*at);
    }
    (void)stpcpy(end, "/resources");
    return uri;
}

static bool is_needed(const sa_inner *inner, const char *symbol) {
    static const char *const unused[] = {"Platform",      "Version",     "Serialize",
                                         "Derivative",    "Cancel",      "fmi2GetStatus",
                                         "IntegerStatus", "StringStatus"};
    for (size_t i = 0; i < CSK_COUNT(unused); i++)
        if (strstr(symbol, unused[i]))
            return false;
    return inner->unit->can_save || !strstr(symbol, "FMUstate");
}

static bool find_functions(const sa_instance *instance, sa_inner *inner) {
#define ENTRY(name, symbol) {#symbol, offsetof(csk_fmi2_functions, name)},
    static const struct {
        const char *symbol;
        size_t offset;
    } entries[] = {CSK_FMI2_FUNCTIONS(ENTRY)};
#undef ENTRY
    for (size_t i = 0; i < CSK_COUNT(entries); i++) {
        void *function = dlsym(inner->library, entries[i].symbol);
        if (!function && is_needed(inner, entries[i].symbol))
            return sa_fail(instance, "the inner FMU %s lacks the function %s",
                           sa_name(instance, inner), entries[i].symbol);
        memcpy((char *)&inner->call + entries[i].offset, &function, sizeof function);
    }
    return true;
}

static bool load(sa_instance *instance, sa_inner *inner, const char *folder) {
    const char *path = csk_arena_format(&instance->arena, "%s/binaries/" CSK_SA_PLATFORM "/%s.so",
                                        folder, sa_string(instance, inner->unit->identifier));
    if (!path)
        return sa_fail(instance, "out of memory");
    inner->library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!inner->library)
        return sa_fail(instance, "cannot load the inner FMU %s: %s", sa_name(instance, inner),
                       dlerror());
    return find_functions(instance, inner);
}

static bool make_room(sa_instance *instance, sa_inner *inner) {
    const csk_sa_unit *unit = inner->unit;
    inner->inputs = instance->rules.ports + unit->inputs.first;
    inner->outputs = instance->rules.ports + unit->outputs.first;
    inner->sent = sa_allocate(instance, unit->inputs.count, sizeof(double));
    inner->converted =
        sa_allocate(instance, 1 + (size_t)unit->inputs.count + unit->outputs.count, sizeof(char *));
    return inner->sent && inner->converted;
}

bool sa_open(sa_instance *instance, sa_inner *inner, const char *resources,
             csk_fmi2_boolean visible, csk_fmi2_boolean logging) {
    const size_t length = strlen(resources);
    const char *folder =
        csk_arena_format(&instance->arena, "%s%s" CSK_SA_INNER_FOLDER "/%u", resources,
                         length && resources[length - 1] == '/' ? "" : "/", inner->unit->folder);
    const char *name =
        csk_arena_format(&instance->arena, "%s.%s", instance->name, sa_name(instance, inner));
    if (!folder || !name)
        return sa_fail(instance, "out of memory");
    const char *uri = uri_of(instance, folder);
    if (!uri || !make_room(instance, inner) || !load(instance, inner, folder))
        return false;
    sa_forget(inner);
    inner->instance = inner->call.instantiate(name, CSK_FMI2_CO_SIMULATION,
                                              sa_string(instance, inner->unit->guid), uri,
                                              &instance->callbacks, visible, logging);
    return inner->instance ||
           sa_fail(instance, "the inner FMU %s cannot be instantiated", sa_name(instance, inner));
}

void sa_forget(sa_inner *inner) {
    sa_release(inner, &inner->kept);
    inner->progress = (sa_progress){0};
    inner->warned = inner->routine = false;
    for (size_t i = 0; i < inner->unit->inputs.count; i++)
        inner->sent[i] = NAN; /* differs from every value */
}

void sa_close(sa_inner *inner) {
    sa_release(inner, &inner->kept);
    sa_release(inner, &inner->trial);
    if (inner->instance && !inner->fatal)
        inner->call.free_instance(inner->instance);
    if (inner->library && !inner->fatal)
        (void)dlclose(inner->library);
}

bool sa_refused(const sa_instance *instance, sa_inner *inner, const char *function,
                csk_fmi2_status status) {
    inner->fatal |= status == CSK_FMI2_FATAL;
    return sa_fail(instance, "%s failed in the inner FMU %s", function, sa_name(instance, inner));
}
