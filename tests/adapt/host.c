#include "adapt/host.h"

#include "fmi/archive.h"
#include "support/fmu.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void test_link_fmus(void) {
    if (access("fmus", F_OK) == 0)
        return;
    ck_assert_int_eq(symlink(test_build_path("tests/fmus"), "fmus"), 0);
    ck_assert_int_eq(symlink(test_build_path("examples/adaptation"), "examples"), 0);
    ck_assert_int_eq(symlink(test_build_path("examples/power-window"), "window"), 0);
}

static csk_status parse(csk_context *context, const char *text, unsigned flags,
                        csk_adaptation **out) {
    test_link_fmus();
    return csk_adaptation_parse(context, "a.sa", text, strlen(text), flags, out);
}

const char *test_check_adaptation(const char *text, unsigned flags, csk_status *status) {
    csk_context *context = csk_context_new();
    csk_adaptation *adaptation = NULL;
    const csk_status result = parse(context, text, flags, &adaptation);
    ck_assert((result == CSK_OK) == (adaptation != NULL));
    if (status)
        *status = result;
    const char *diagnostics = test_diagnostics(context);
    csk_adaptation_free(adaptation);
    csk_context_free(context);
    return diagnostics;
}

static void require(csk_context *context, csk_status status) {
    ck_assert_msg(status == CSK_OK, "%s", test_diagnostics(context));
}

const char *test_explicit_form(const char *text) {
    csk_context *context = csk_context_new();
    csk_adaptation *adaptation = NULL;
    char *form = NULL;
    require(context, parse(context, text, CSK_ADAPT_ALLOW_MISSING, &adaptation));
    require(context, csk_adaptation_to_explicit(adaptation, &form));
    const char *kept = test_format("%s", form);
    free(form);
    csk_adaptation_free(adaptation);
    csk_context_free(context);
    return kept;
}

static void unpack(const char *path, test_fmu *fmu) {
    csk_context *context = csk_context_new();
    csk_archive *archive = NULL;
    const csk_fmu *read = NULL;
    char here[4096];
    char folder[] = "un packed%-XXXXXX";
    ck_assert(getcwd(here, sizeof here) && mkdtemp(folder));
    fmu->folder = test_format("%s/%s", here, folder);
    fmu->uri = test_format("file://%s/un%%20packed%%25%s/resources", here, strchr(folder, '-'));
    require(context, test_read_fmu(context, path, &read));
    require(context, csk_archive_open(context, path, CSK_NOWHERE, &archive));
    require(context, csk_archive_extract(archive, fmu->folder));
    ck_assert_str_eq(test_diagnostics(context), "");
    fmu->description = &read->description;
    csk_archive_close(archive);
    csk_context_free(context);
}

CSK_PRINTF(5)
static void keep_message(void *environment, const char *name, csk_fmi2_status status,
                         const char *category, const char *format, ...) {
    test_fmu *fmu = environment;
    va_list arguments;
    (void)category;
    va_start(arguments, format);
    fmu->log = test_format("%s%s: %d: %s\n", fmu->log, name, (int)status,
                           csk_arena_vformat(test_arena(), format, arguments));
    va_end(arguments);
}

static void find(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    ck_assert_msg(address, "%s is not exported", name);
    memcpy(function, &address, sizeof address);
}

test_fmu *test_load(const char *path) {
    test_fmu *fmu = CSK_NEW(test_arena(), test_fmu, 1);
    unpack(path, fmu);
    fmu->log = "";
    void *library =
        dlopen(test_format("%s/binaries/linux64/%s.so", fmu->folder, fmu->description->identifier),
               RTLD_NOW);
    ck_assert_msg(library, "%s", dlerror());
#define FIND(name, symbol) find(library, #symbol, &fmu->call.name);
    CSK_FMI2_FUNCTIONS(FIND)
    return fmu;
}

void test_build_file(const char *path, bool through_explicit_form) {
    csk_context *context = csk_context_new();
    csk_adaptation *adaptation = NULL;
    require(context, csk_adaptation_load(context, path, 0, &adaptation));
    if (through_explicit_form) {
        require(context, csk_adaptation_save_explicit(adaptation, "explicit.sa"));
        csk_adaptation_free(adaptation);
        ck_assert_int_eq(rename("explicit.sa", path), 0);
        require(context, csk_adaptation_load(context, path, 0, &adaptation));
    }
    require(context, csk_adaptation_build(adaptation, csk_adaptation_target(adaptation)));
    ck_assert_str_eq(test_diagnostics(context), "");
    csk_adaptation_free(adaptation);
    csk_context_free(context);
}

test_fmu *test_build(const char *text) {
    csk_context *context = csk_context_new();
    csk_adaptation *adaptation = NULL;
    require(context, parse(context, text, 0, &adaptation));
    const char *path = test_format("%s", csk_adaptation_target(adaptation));
    require(context, csk_adaptation_build(adaptation, path));
    csk_adaptation_free(adaptation);
    csk_context_free(context);
    return test_load(path);
}

test_fmu *test_instantiate(test_fmu *loaded) {
    test_fmu *fmu = csk_arena_copy(test_arena(), loaded, 1, sizeof *loaded);
    fmu->callbacks = (csk_fmi2_callbacks){keep_message, calloc, free, NULL, fmu};
    fmu->time = 0;
    fmu->instance = fmu->call.instantiate("a", CSK_FMI2_CO_SIMULATION, fmu->description->token,
                                          fmu->uri, &fmu->callbacks, 0, 0);
    loaded->log = fmu->log;
    return fmu->instance ? fmu : NULL;
}

static void succeed(const test_fmu *fmu, csk_fmi2_status status) {
    ck_assert_msg(status == CSK_FMI2_OK, "status %d: %s", (int)status, fmu->log);
}

void test_enter_initialization(test_fmu *fmu) {
    ck_assert_ptr_nonnull(fmu);
    succeed(fmu, fmu->call.setup_experiment(fmu->instance, 0, 0, fmu->time, 0, 0));
    succeed(fmu, fmu->call.enter_initialization_mode(fmu->instance));
}

void test_exit_initialization(test_fmu *fmu) {
    succeed(fmu, fmu->call.exit_initialization_mode(fmu->instance));
}

test_fmu *test_begin(const char *text) {
    test_fmu *fmu = test_instantiate(test_build(text));
    test_enter_initialization(fmu);
    return fmu;
}

test_fmu *test_start(const char *text) {
    test_fmu *fmu = test_begin(text);
    test_exit_initialization(fmu);
    return fmu;
}

void test_free(test_fmu *fmu) {
    fmu->call.free_instance(fmu->instance);
}

static const csk_variable *variable_named(const test_fmu *fmu, const char *name) {
    const csk_id id = csk_find_variable(fmu->description, csk_text_of(name));
    ck_assert_msg(id != CSK_NONE, "there is no variable %s", name);
    return &fmu->description->variables.items[id];
}

csk_fmi2_reference test_reference(const test_fmu *fmu, const char *name) {
    return variable_named(fmu, name)->reference;
}

csk_fmi2_status test_try_set(test_fmu *fmu, const char *name, double value) {
    const csk_variable *variable = variable_named(fmu, name);
    if (variable->type == CSK_TYPE_FLOAT64)
        return fmu->call.set_real(fmu->instance, &variable->reference, 1, &value);
    const int whole = (int)value;
    return (variable->type == CSK_TYPE_BOOLEAN ? fmu->call.set_boolean : fmu->call.set_integer)(
        fmu->instance, &variable->reference, 1, &whole);
}

csk_fmi2_status test_try_get(test_fmu *fmu, const char *name, double *out) {
    const csk_variable *variable = variable_named(fmu, name);
    if (variable->type == CSK_TYPE_FLOAT64)
        return fmu->call.get_real(fmu->instance, &variable->reference, 1, out);
    int whole = 0;
    const csk_fmi2_status status =
        (variable->type == CSK_TYPE_BOOLEAN ? fmu->call.get_boolean : fmu->call.get_integer)(
            fmu->instance, &variable->reference, 1, &whole);
    *out = whole;
    return status;
}

void test_set(test_fmu *fmu, const char *name, double value) {
    succeed(fmu, test_try_set(fmu, name, value));
}

double test_get(test_fmu *fmu, const char *name) {
    double value = 0;
    succeed(fmu, test_try_get(fmu, name, &value));
    return value;
}

csk_fmi2_status test_try_step(test_fmu *fmu, double size) {
    const csk_fmi2_status status = fmu->call.do_step(fmu->instance, fmu->time, size, 0);
    if (status == CSK_FMI2_DISCARD)
        succeed(fmu, fmu->call.get_real_status(fmu->instance, CSK_FMI2_LAST_SUCCESSFUL_TIME,
                                               &fmu->time));
    else
        fmu->time += size;
    return status;
}

void test_step(test_fmu *fmu, double size) {
    succeed(fmu, test_try_step(fmu, size));
}

const char *test_feedthrough(const test_fmu *fmu, const char *output, csk_phase phase) {
    const csk_description *description = fmu->description;
    const csk_dependencies *dependencies =
        &description->feedthrough[variable_named(fmu, output)->port].in[phase];
    const char *names = "";
    ck_assert(!dependencies->all);
    for (csk_id i = dependencies->listed.first; i < dependencies->listed.end; i++)
        names = test_format(
            "%s%s%s", names, *names ? " " : "",
            description->variables.items[description->dependencies.items[i]].name.bytes);
    return names;
}
