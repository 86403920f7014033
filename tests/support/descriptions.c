#include "support/descriptions.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

const char *test_description(int version, const char *more, const char *variables,
                             const char *structure) {
    return test_format("<fmiModelDescription fmiVersion='%d.0' modelName='Model' %s='{1}'>\n"
                       "<CoSimulation modelIdentifier='model' canGetAndSetFMU%ctate='true'/>%s"
                       "<ModelVariables>\n%s</ModelVariables>\n"
                       "<ModelStructure>%s</ModelStructure></fmiModelDescription>\n",
                       version, version == 2 ? "guid" : "instantiationToken",
                       version == 2 ? 's' : 'S', more, variables, structure);
}

void test_write_fmu(const char *folder, const char *description) {
    test_write(test_format("%s/modelDescription.xml", folder), description);
}

const char *test_plain_description(void) {
    static const char *const variables[] = {SCALAR("u", 0, INPUT, "Real start='0'"),
                                            SCALAR("v", 1, INPUT, "Real start='0'"),
                                            SCALAR("y", 2, OUTPUT, "Real"),
                                            SCALAR("z", 3, OUTPUT, "Real"),
                                            SCALAR("k", 4, PARAMETER, "Real start='7'"),
                                            SCALAR("p.q", 5, PARAMETER, "Real start='1'")};
    const char *all = "";
    for (size_t i = 0; i < CSK_COUNT(variables); i++)
        all = test_format("%s%s", all, variables[i]);
    return test_description(
        2, "", all,
        "<Outputs><Unknown index='3' dependencies='1 5'/><Unknown index='4' dependencies=''/>"
        "</Outputs><InitialUnknowns><Unknown index='3' dependencies=''/>"
        "<Unknown index='4' dependencies=''/></InitialUnknowns>");
}

void test_write_zip(const char *path, ...) {
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    ck_assert_ptr_nonnull(zip);
    va_list arguments;
    va_start(arguments, path);
    for (const char *name = NULL; (name = va_arg(arguments, const char *)) != NULL;) {
        const char *text = va_arg(arguments, const char *);
        ck_assert_int_ge(zip_file_add(zip, name, zip_source_buffer(zip, text, strlen(text), 0), 0),
                         0);
    }
    va_end(arguments);
    ck_assert_int_eq(zip_close(zip), 0);
}

static test_import load(const char *path) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    char *text = NULL;
    const csk_status status = csk_model_load_scenario(context, path, &model);
    if (status == CSK_OK)
        ck_assert_int_eq(csk_model_to_text(model, CSK_FORMAT_CONF, &text), CSK_OK);
    const test_import result = {status, test_diagnostics(context),
                                test_format("%s", text ? text : "")};
    free(text);
    csk_model_free(model);
    csk_context_free(context);
    return result;
}

test_import test_import_file(const char *path) {
    const test_import result = load(path);
    if (result.status != CSK_OK)
        return result;
    test_write("written-copy.conf", result.conf);
    const test_import copy = load("written-copy.conf");
    ASSERT_LOADS(copy);
    ck_assert_msg(strcmp(copy.conf, result.conf) == 0, "the copy differs:\n%.2000s", copy.conf);
    if (!strstr(result.messages, "[missing-fmu]"))
        ASSERT_LACKS(copy.messages, "[missing-fmu]");
    return result;
}

test_import test_import_text(const char *path, const char *text) {
    test_write(path, text);
    return test_import_file(path);
}

void test_expect_message(const char *messages, const char *part) {
    if (part && *part)
        ASSERT_CONTAINS(messages, part);
    else
        ck_assert_str_eq(messages, "");
}

void test_expect_import(test_import import, const char *part, const char *written) {
    test_expect_message(import.messages, part);
    ck_assert_msg(import.status == (written ? CSK_OK : CSK_BAD_INPUT), "status %d after:\n%s",
                  (int)import.status, import.messages);
    ASSERT_CONTAINS(import.conf, written ? written : "");
}
