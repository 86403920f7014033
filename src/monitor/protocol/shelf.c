#include "monitor/protocol/shelf.h"

#include "base/path.h"
#include "model/model.h"
#include "monitor/refusal.h"

#include <sys/stat.h>

static void say_first_error(csk_monitor *monitor, csk_context *context) {
    size_t index = 0;
    while (csk_diagnostic_at(context, index).severity != CSK_SEVERITY_ERROR)
        index++;
    const csk_diagnostic error = csk_diagnostic_at(context, index);
    if (error.location.line)
        csk_monitor_say(monitor, NULL, NULL, "%s:%zu:%zu: %s", error.location.file,
                        error.location.line, error.location.column, error.message);
    else
        csk_monitor_say(monitor, NULL, NULL, "%s", error.message);
}

/* Reading a pipe or standard input could swallow the trace itself. */
static csk_status read_scenario(csk_context *context, const char *anchor, const char *path,
                                csk_model **out) {
    const char *file = csk_path_beside(&context->arena, anchor, csk_text_of(path));
    struct stat kind;
    CSK_NEED(file);
    if (strcmp(file, "-") == 0 || (stat(file, &kind) == 0 && !S_ISREG(kind.st_mode)))
        return CSK_ERROR(context, CSK_NOWHERE, "cannot load \"%s\": it is not a regular file",
                         file);
    return csk_model_load_scenario(context, file, out);
}

static void discard(csk_context *context, csk_model *model) {
    csk_model_free(model);
    csk_context_free(context);
}

csk_status csk_shelf_load(csk_shelf *shelf, csk_monitor *monitor, const char *scenario,
                          const char *anchor, const char *path) {
    CSK_TRY(CSK_RESERVE(&shelf->arena, &shelf->models, 1));
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    CSK_NEED(context);
    csk_status status = read_scenario(context, anchor, path, &model);
    if (status == CSK_OK) {
        status = csk_monitor_load(monitor, scenario, model);
    } else if (status == CSK_NO_MEMORY || context->lost_messages) {
        status = CSK_NO_MEMORY;
    } else {
        say_first_error(monitor, context);
        status = status == CSK_LIMIT ? CSK_LIMIT : CSK_BAD_INPUT;
    }
    if (status == CSK_OK)
        shelf->models.items[shelf->models.count++] = model;
    else
        discard(context, model);
    return status;
}

csk_status csk_shelf_unload(csk_shelf *shelf, csk_monitor *monitor, const char *scenario) {
    size_t index = 0;
    CSK_TRY(csk_monitor_find_watch(monitor, scenario, &index));
    const csk_scenario *unloaded = monitor->watches.items[index]->state.scenario;
    CSK_TRY(csk_monitor_unload(monitor, scenario));
    for (size_t i = 0; i < shelf->models.count; i++) {
        csk_model *model = shelf->models.items[i];
        if (&model->scenario == unloaded) {
            shelf->models.items[i] = shelf->models.items[--shelf->models.count];
            discard(model->context, model);
            break;
        }
    }
    return CSK_OK;
}

void csk_shelf_release(csk_shelf *shelf) {
    for (size_t i = 0; i < shelf->models.count; i++)
        discard(shelf->models.items[i]->context, shelf->models.items[i]);
    csk_arena_release(&shelf->arena);
}
