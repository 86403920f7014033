#include "format/edits.h"

#include "support/support.h"

#include <stdlib.h>
#include <string.h>

const char test_plant[] =
    "scenario {\n"
    "  fmus {\n"
    "    tank {\n"
    "      can-reject-step = false\n"
    "      inputs { valve { reactivity = delayed } }\n"
    "      outputs { level { dependencies-init = [], dependencies = [] } }\n"
    "    }\n"
    "    control {\n"
    "      inputs { sensed { reactivity = reactive } }\n"
    "      outputs { command { dependencies-init = [sensed], dependencies = [sensed] } }\n"
    "    }\n"
    "  }\n"
    "  connections = [tank.level -> control.sensed, control.command -> tank.valve]\n"
    "}\n"
    "initialization = [{get: tank.level}, {set: control.sensed}, {get: control.command}, {set: "
    "tank.valve}]\n"
    "cosim-step = [\n"
    "  {step: tank}, {get: tank.level}, {set: control.sensed}\n"
    "  {step: control}, {get: control.command}, {set: tank.valve}\n"
    "]\n";

const char *test_replace(const char *text, const char *old, const char *replacement) {
    ASSERT_CONTAINS(text, old);
    const char *done = "";
    for (const char *at = NULL; (at = strstr(text, old)) != NULL; text = at + strlen(old))
        done = test_format("%s%.*s%s", done, (int)(at - text), text, replacement);
    return test_format("%s%s", done, text);
}

test_reading test_read_model(const char *text) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    char *written = NULL;
    test_reading reading = {.status =
                                csk_model_parse(context, "model.conf", text, strlen(text), &model)};
    ck_assert((reading.status == CSK_OK) == (model != NULL));
    if (model)
        ck_assert_int_eq(csk_model_to_text(model, CSK_FORMAT_CONF, &written), CSK_OK);
    reading.diagnostics = test_diagnostics(context);
    reading.written = test_format("%s", written ? written : "");
    free(written);
    csk_model_free(model);
    csk_context_free(context);
    return reading;
}

void test_assert_edit(test_edit edit, csk_status status) {
    const test_reading reading =
        test_read_model(test_replace(test_plant, edit.old, edit.replacement));
    ck_assert_msg(reading.status == status && strstr(reading.diagnostics, edit.expected),
                  "%s: expected \"%s\" and status %d, but got %d with:\n%s", edit.replacement,
                  edit.expected, status, reading.status, reading.diagnostics);
}
