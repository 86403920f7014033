/* What the targets for other tools' files share. */
#ifndef TEST_FUZZ_IMPORTED_H
#define TEST_FUZZ_IMPORTED_H

#include "fuzz/harness.h"

#include <cosimkit/synth.h>

#include <stdlib.h>

/* The description that systems can name as `a.xml`. */
static inline void fuzz_write_description(void) {
    static const char text[] =
        "<fmiModelDescription fmiVersion='3.0'><CoSimulation canGetAndSetFMUState='true'/>"
        "<ModelVariables><Float64 name='u' valueReference='1' causality='input' unit='m'/>"
        "<Float64 name='v' valueReference='2' causality='input'><Alias name='w'/></Float64>"
        "<Float64 name='y' valueReference='3' causality='output'/>"
        "<Boolean name='z' valueReference='4' causality='output'/>"
        "<Float64 name='k' valueReference='5' causality='parameter' start='1'/>"
        "<UInt64 name='n' valueReference='6' causality='structuralParameter' start='1'/>"
        "<Float32 name='r' valueReference='7' causality='input'><Dimension valueReference='6'/>"
        "</Float32><String name='s' valueReference='8' causality='parameter'/>"
        "<Float64 name='c' valueReference='9' causality='calculatedParameter'/>"
        "<Clock name='t' valueReference='10' causality='output'/></ModelVariables>"
        "<ModelStructure><Output valueReference='3' dependencies='1'/></ModelStructure>"
        "</fmiModelDescription>";
    fuzz_write("a.xml", text, sizeof text - 1);
}

static inline void fuzz_check_written_copy(const csk_model *model) {
    csk_context *context = csk_context_new();
    csk_model *copy = NULL;
    char *text = NULL;
    char *again = NULL;
    FUZZ_REQUIRE(context && csk_model_to_text(model, CSK_FORMAT_CONF, &text) == CSK_OK);
    FUZZ_REQUIRE(csk_model_parse(context, "copy.conf", text, strlen(text), &copy) == CSK_OK);
    FUZZ_REQUIRE(csk_model_to_text(copy, CSK_FORMAT_CONF, &again) == CSK_OK);
    FUZZ_REQUIRE(strcmp(text, again) == 0);
    free(again);
    free(text);
    csk_model_free(copy);
    csk_context_free(context);
}

/* A scenario that loads from these bytes reads back the same once it is written. */
static inline int fuzz_import(const char *name, const uint8_t *data, size_t size) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    FUZZ_REQUIRE(context);
    fuzz_write(name, data, size);
    const csk_status status = csk_model_load_scenario(context, name, &model);
    fuzz_check_diagnostics(context, status);
    if (status == CSK_OK) {
        fuzz_check_written_copy(model);
        FUZZ_REQUIRE(csk_synthesize(model, NULL) != CSK_NO_MEMORY);
    }
    csk_model_free(model);
    csk_context_free(context);
    return 0;
}

#endif
