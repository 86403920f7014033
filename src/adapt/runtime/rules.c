/* Reading the compiled rules. They lie beside executable code and are trusted as much, so the
 * checksum guards only against damage. */
#include "adapt/runtime/instance.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

/* Importers write file:///path, file:/path, file://localhost/path, or the path alone. */
static const char *path_in(const char *uri) {
    static const char *const prefixes[] = {"file://localhost/", "file:///", "file:/"};
    for (size_t i = 0; i < CSK_COUNT(prefixes); i++)
        if (strncmp(uri, prefixes[i], strlen(prefixes[i])) == 0)
            return uri + strlen(prefixes[i]) - 1;
    return uri;
}

static void decode(const char *path, char *out) {
    while (*path) {
        if (path[0] == '%' && csk_hexadecimal_digit(path[1]) >= 0 &&
            csk_hexadecimal_digit(path[2]) >= 0) {
            *out++ = (char)(csk_hexadecimal_digit(path[1]) * 16 + csk_hexadecimal_digit(path[2]));
            path += 3;
        } else {
            *out++ = *path++;
        }
    }
}

static bool read_stream(sa_instance *instance, FILE *stream, csk_text *out) {
    struct stat file;
    if (fstat(fileno(stream), &file) != 0)
        return sa_fail(instance, "cannot read the rules: %s", strerror(errno));
    char *bytes = sa_allocate(instance, (size_t)file.st_size, 1);
    if (bytes)
        *out = (csk_text){bytes, fread(bytes, 1, (size_t)file.st_size, stream)};
    return bytes;
}

static bool read_file(sa_instance *instance, const char *folder, csk_text *out) {
    const char *path = csk_arena_format(&instance->arena, "%s/" CSK_SA_RULES_FILE, folder);
    if (!path)
        return sa_fail(instance, "out of memory");
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return sa_fail(instance, "cannot read %s: %s", path, strerror(errno));
    const bool read = read_stream(instance, stream, out);
    (void)fclose(stream);
    return read;
}

static bool check_file(const sa_instance *instance, csk_text file) {
    const csk_sa_header *header = (const void *)file.bytes;
    if (file.length < sizeof *header ||
        memcmp(header->magic, CSK_SA_MAGIC, sizeof header->magic) != 0)
        return sa_fail(instance, CSK_SA_RULES_FILE " does not hold compiled rules");
    if (header->version != CSK_SA_FORMAT_VERSION)
        return sa_fail(
            instance, CSK_SA_RULES_FILE " has format version %u, and this runtime reads version %d",
            header->version, CSK_SA_FORMAT_VERSION);
    return header->checksum == csk_sa_checksum(file) ||
           sa_fail(instance, CSK_SA_RULES_FILE " is damaged");
}

static bool take_sections(sa_instance *instance, const csk_sa_header *header) {
    const void *sections[CSK_SA_SECTIONS];
    const char *end = (const char *)(header + 1);
    for (size_t i = 0; i < CSK_SA_SECTIONS; i++) {
        sections[i] = end;
        end += header->sizes[i];
    }
    instance->rules = (sa_rules){
        .header = header,
        .registers = sections[CSK_SA_SECTION_REGISTERS],
        .code = sections[CSK_SA_SECTION_CODE],
        .lines = sections[CSK_SA_SECTION_LINES],
        .variables = sections[CSK_SA_SECTION_VARIABLES],
        .units = sections[CSK_SA_SECTION_UNITS],
        .ports = sections[CSK_SA_SECTION_PORTS],
        .port_names = sections[CSK_SA_SECTION_PORT_NAMES],
        .register_count = header->sizes[CSK_SA_SECTION_REGISTERS] / sizeof(double),
        .variable_count = header->sizes[CSK_SA_SECTION_VARIABLES] / sizeof(csk_sa_variable),
        .unit_count = header->sizes[CSK_SA_SECTION_UNITS] / sizeof(csk_sa_unit)};
    double number = 0;
    for (const char *at = sections[CSK_SA_SECTION_STRINGS]; at < end; at += strlen(at) + 1)
        if (!sa_intern(instance, at, &number))
            return false;
    return true;
}

bool sa_load_rules(sa_instance *instance, const char *resource_uri, const char **folder) {
    if (!resource_uri)
        return sa_fail(instance, "the importer gave no resource location");
    char *decoded = sa_allocate(instance, strlen(resource_uri) + 1, 1);
    if (!decoded)
        return false;
    decode(path_in(resource_uri), decoded);
    *folder = decoded;
    csk_text file = CSK_LITERAL("");
    return read_file(instance, decoded, &file) && check_file(instance, file) &&
           take_sections(instance, (const void *)file.bytes);
}
