/* FMUs that are only a description, and scenarios loaded from them. */
#ifndef TEST_SUPPORT_DESCRIPTIONS_H
#define TEST_SUPPORT_DESCRIPTIONS_H

#include "support/support.h"

/* A variable of FMI 2. */
#define SCALAR(name, reference, attributes, type)                                                  \
    "<ScalarVariable name='" name "' valueReference='" #reference "' " attributes "><" type        \
    "/></ScalarVariable>\n"
#define INPUT "causality='input'"
#define OUTPUT "causality='output'"
#define PARAMETER "causality='parameter'"

/* A whole description, whose FMU can save its state. `version` is 2 or 3. `more` comes before the
 * variables, which begin on line 3. */
const char *test_description(int version, const char *more, const char *variables,
                             const char *structure);

/* Writes `folder`/modelDescription.xml. */
void test_write_fmu(const char *folder, const char *description);

/* Real inputs u and v, outputs y and z, and parameters k and `p.q`. y depends on u, during steps
 * only, and z on nothing. */
const char *test_plain_description(void);

/* The arguments are the name and the text of each entry, and then NULL. */
__attribute__((sentinel)) void test_write_zip(const char *path, ...);

typedef struct test_import {
    csk_status status;
    const char *messages; /* as from test_diagnostics */
    const char *conf;     /* the scenario as it is written, or "" */
} test_import;

/* Loads a scenario. If that works, also demands that its written form reads back the same. */
test_import test_import_file(const char *path);

/* The same, after writing `text` to `path`. */
test_import test_import_text(const char *path, const char *text);

/* Demands `part` among the messages, or no message at all if it is NULL or empty. */
void test_expect_message(const char *messages, const char *part);

/* The same, and demands `written` in the scenario, or a refusal if that is NULL. */
void test_expect_import(test_import import, const char *part, const char *written);

#define ASSERT_LOADS(import) ck_assert_msg((import).status == CSK_OK, "%s", (import).messages)

#endif
