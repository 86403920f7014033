#include "fmi/binary.h"

#include "base/path.h"
#include "base/temporary.h"
#include "fmi/archive.h"
#include "fmi/value.h"

#include <dlfcn.h>
#include <stdio.h>

#if defined(__x86_64__)
#define ARCHITECTURE "x86_64"
#elif defined(__aarch64__)
#define ARCHITECTURE "aarch64"
#elif defined(__i386__)
#define ARCHITECTURE "x86"
#elif defined(__arm__)
#define ARCHITECTURE "aarch32"
#elif defined(__powerpc64__)
#define ARCHITECTURE "ppc64"
#else
#define ARCHITECTURE "unknown"
#endif

typedef struct loader {
    csk_context *context;
    csk_position blame;
    csk_arena *arena;
    csk_binary *binary;
    const csk_description *description;
} loader;

static csk_status refuse_platform(const loader *load, csk_archive *archive, const char *entry) {
    static const char *const others[] = {"win64",        "win32",         "darwin64",
                                         "linux32",      "linux64",       "x86_64-windows",
                                         "x86-windows",  "x86_64-darwin", "aarch64-darwin",
                                         "x86_64-linux", "aarch64-linux", "x86-linux"};
    const char *found = "";
    for (size_t i = 0; i < CSK_COUNT(others); i++) {
        const char *folder = csk_arena_format(load->arena, "binaries/%s", others[i]);
        CSK_NEED(folder);
        if (csk_archive_has(archive, folder))
            found = csk_arena_format(load->arena, "%s%s%s", found,
                                     *found ? ", " : "; it has folders for ", others[i]);
        CSK_NEED(found);
    }
    return CSK_ERROR(load->context, load->blame,
                     "%s has no binary for this platform: %s is missing%s", load->binary->fmu->path,
                     entry, found);
}

/* Some FMI 2 exporters use FMI 3's folder names, which tell processors apart. */
static csk_status find_entry(const loader *load, csk_archive *archive, const char **out) {
    const char *identifier = load->description->identifier;
    *out = csk_arena_format(load->arena, "binaries/" ARCHITECTURE "-linux/%s.so", identifier);
    CSK_NEED(*out);
    if (load->description->version == CSK_FMI_2 && !csk_archive_has(archive, *out))
        *out = csk_arena_format(load->arena, "binaries/linux%zu/%s.so", 8 * sizeof(void *),
                                identifier);
    CSK_NEED(*out);
    return csk_archive_has(archive, *out) ? CSK_OK : refuse_platform(load, archive, *out);
}

static csk_status unpack(const loader *load, csk_archive *archive, const char **folder) {
    const char *own = csk_archive_folder(archive);
    if (own && !load->description->capabilities.once_per_process) {
        *folder = csk_path_real(load->arena, own);
        return *folder ? CSK_OK : CSK_NO_MEMORY;
    }
    CSK_TRY(csk_temporary_folder(load->context, load->arena, &load->binary->temporary));
    *folder = load->binary->temporary;
    return csk_archive_extract(archive, *folder);
}

static const char *percent_encoded(csk_arena *arena, const char *path) {
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
    char *encoded = csk_arena_zeroed(arena, strlen(path) + 1, 3);
    for (char *at = encoded; at && *path; path++)
        at += sprintf(at, strchr(plain, *path) ? "%c" : "%%%02X", (unsigned char)*path);
    return encoded;
}

static csk_status locate_resources(const loader *load, const char *folder) {
    const bool uri = load->description->version == CSK_FMI_2;
    const char *written = uri ? percent_encoded(load->arena, folder) : folder;
    CSK_NEED(written);
    load->binary->resources =
        csk_arena_format(load->arena, uri ? "file://%s/resources" : "%s/resources/", written);
    return load->binary->resources ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status open_library(const loader *load, csk_archive *archive) {
    const char *entry = NULL;
    const char *folder = NULL;
    CSK_TRY(find_entry(load, archive, &entry));
    CSK_TRY(unpack(load, archive, &folder));
    CSK_TRY(locate_resources(load, folder));
    const char *path = csk_arena_format(load->arena, "%s/%s", folder, entry);
    CSK_NEED(path);
    load->binary->library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (load->binary->library)
        return CSK_OK;
    const char *reason = dlerror();
    if (strncmp(reason, path, strlen(path)) == 0)
        reason += strlen(folder) + 1;
    return CSK_ERROR(load->context, load->blame, "cannot load the binary of %s: %s",
                     load->binary->fmu->path, reason);
}

typedef struct symbol {
    const char *name;
    size_t offset;
} symbol;

#define FMI2_SYMBOL(name, symbol)                                                                  \
    {#symbol, offsetof(csk_binary, fmi2) + offsetof(csk_fmi2_functions, name)},
#define FMI3_SYMBOL(name, symbol)                                                                  \
    {#symbol, offsetof(csk_binary, fmi3) + offsetof(csk_fmi3_functions, name)},
static const symbol fmi2_symbols[] = {CSK_FMI2_FUNCTIONS(FMI2_SYMBOL)};
static const symbol fmi3_symbols[] = {CSK_FMI3_FUNCTIONS(FMI3_SYMBOL)};

static bool is_accessor(const csk_description *description, const csk_variable *variable,
                        const char *name) {
    const csk_variable_type type = csk_channel_of(description, variable, 1).type;
    return (strncmp(name, "Get", 3) == 0 || strncmp(name, "Set", 3) == 0) &&
           strcmp(name + 3, csk_type_name(description->version, type)) == 0;
}

/* `name` has no prefix. Real FMUs leave out functions that they have no use for. */
static bool is_needed(const csk_description *description, const char *name) {
    static const char *const always[] = {"Instantiate",
                                         "InstantiateCoSimulation",
                                         "FreeInstance",
                                         "SetupExperiment",
                                         "EnterInitializationMode",
                                         "ExitInitializationMode",
                                         "DoStep",
                                         "Terminate"};
    for (size_t i = 0; i < CSK_COUNT(always); i++)
        if (strcmp(name, always[i]) == 0)
            return true;
    for (size_t i = 0; i < description->variables.count; i++) {
        const csk_variable *variable = &description->variables.items[i];
        if (is_accessor(description, variable, name) ||
            (variable->causality == CSK_CAUSALITY_STRUCTURAL_PARAMETER &&
             strstr(name, "ConfigurationMode")))
            return true;
    }
    return description->capabilities.can_save && strcasestr(name, "FMUState") &&
           !strstr(name, "erialize");
}

static csk_status bind(const loader *load, const symbol *symbols, size_t count) {
    csk_status status = CSK_OK;
    for (size_t i = 0; i < count && status == CSK_OK; i++) {
        void *address = dlsym(load->binary->library, symbols[i].name);
        memcpy((char *)load->binary + symbols[i].offset, &address, sizeof address);
        if (!address && is_needed(load->description, symbols[i].name + strlen("fmi2")))
            status = CSK_ERROR(load->context, load->blame, "the binary of %s lacks the function %s",
                               load->binary->fmu->path, symbols[i].name);
    }
    return status;
}

csk_status csk_binary_load(csk_context *context, const csk_fmu *fmu, csk_position blame,
                           csk_arena *arena, csk_binary *out) {
    const loader load = {context, blame, arena, out, &fmu->description};
    csk_archive *archive = NULL;
    *out = (csk_binary){.fmu = fmu};
    CSK_TRY(csk_archive_open(context, fmu->path, blame, &archive));
    const csk_status status = open_library(&load, archive);
    csk_archive_close(archive);
    CSK_TRY(status);
    return fmu->description.version == CSK_FMI_2
               ? bind(&load, fmi2_symbols, CSK_COUNT(fmi2_symbols))
               : bind(&load, fmi3_symbols, CSK_COUNT(fmi3_symbols));
}

void csk_binary_unload(csk_binary *binary) {
    if (binary->library && !binary->fatal)
        (void)dlclose(binary->library);
    csk_remove_folder(binary->temporary);
    binary->library = NULL;
    binary->temporary = NULL;
}
