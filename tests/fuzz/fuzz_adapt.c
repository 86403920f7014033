/* A description that passes the checks has an explicit form, which passes them too and is its own
 * explicit form. */
#include "fuzz/harness.h"

#include <cosimkit/adapt.h>

#include <stdlib.h>

static const char plant[] =
    "<fmiModelDescription fmiVersion='2.0' modelName='plant' guid='1'>"
    "<CoSimulation modelIdentifier='plant' canGetAndSetFMUstate='true'/><ModelVariables>"
    "<ScalarVariable name='u' valueReference='0' causality='input'><Real "
    "start='1'/></ScalarVariable>"
    "<ScalarVariable name='on' valueReference='0' causality='input'><Boolean start='true'/>"
    "</ScalarVariable>"
    "<ScalarVariable name='y' valueReference='1' causality='output'><Real/></ScalarVariable>"
    "<ScalarVariable name='n[1]' valueReference='1' causality='output'><Integer/></ScalarVariable>"
    "</ModelVariables><ModelStructure><Outputs><Unknown index='3' dependencies='1'/>"
    "<Unknown index='4' dependencies=''/></Outputs></ModelStructure></fmiModelDescription>";

static const char nested[] = "semantic adaptation reactive mealy Nested at \"nested.fmu\"\n"
                             "for inner fmu Plant plant at \"plant.xml\"";

/* Gives NULL where the description is refused. */
static char *expand(const char *text, size_t size, csk_status *status) {
    csk_context *context = csk_context_new();
    csk_adaptation *adaptation = NULL;
    char *form = NULL;
    FUZZ_REQUIRE(context);
    *status =
        csk_adaptation_parse(context, "a.sa", text, size, CSK_ADAPT_ALLOW_MISSING, &adaptation);
    fuzz_check_diagnostics(context, *status);
    FUZZ_REQUIRE(*status != CSK_FAILED);
    if (*status == CSK_OK)
        FUZZ_REQUIRE(csk_adaptation_to_explicit(adaptation, &form) == CSK_OK);
    csk_adaptation_free(adaptation);
    csk_context_free(context);
    return form;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_write("plant.xml", plant, sizeof plant - 1);
    fuzz_write("nested.sa", nested, sizeof nested - 1);
    csk_status status = CSK_OK;
    char *form = expand((const char *)data, size, &status);
    if (!form)
        return 0;
    char *again = expand(form, strlen(form), &status);
    FUZZ_REQUIRE(again ? strcmp(form, again) == 0 : status == CSK_LIMIT);
    free(again);
    free(form);
    return 0;
}
