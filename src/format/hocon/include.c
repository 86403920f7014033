#include "format/hocon/include.h"

#include "base/input.h"
#include "base/limits.h"
#include "base/path.h"

#include <sys/stat.h>

typedef struct statement {
    csk_text name;
    csk_position position;
    bool required;
    const char *refused; /* the kind of include, if it is not a file */
} statement;

bool csk_include_is_next(const csk_scanner *scanner) {
    csk_scanner ahead = *scanner;
    if (!csk_scan_literal(&ahead, "include"))
        return false;
    const char *after_word = ahead.at;
    (void)csk_scan_blank(&ahead);
    return *ahead.at == '"' || (ahead.at > after_word && !strchr("=:{+", *ahead.at));
}

static bool open_wrapper(csk_scanner *scanner, const char *word, size_t *open) {
    if (!csk_scan_literal(scanner, word))
        return false;
    (void)csk_scan_blank(scanner);
    ++*open;
    return true;
}

static bool has_scheme(csk_text name) {
    for (size_t i = 0; i + 3 <= name.length; i++)
        if (memcmp(name.bytes + i, "://", 3) == 0)
            return true;
    return false;
}

static csk_status parse_statement(csk_scanner *scanner, statement *out) {
    *out = (statement){.position = csk_scan_position(scanner)};
    (void)csk_scan_literal(scanner, "include");
    (void)csk_scan_blank(scanner);
    size_t open = 0;
    out->required = open_wrapper(scanner, "required(", &open);
    if (open_wrapper(scanner, "url(", &open))
        out->refused = "URL";
    else if (open_wrapper(scanner, "classpath(", &open))
        out->refused = "classpath";
    else
        (void)open_wrapper(scanner, "file(", &open);
    if (*scanner->at != '"')
        return CSK_UNEXPECTED(scanner, "a file name in quotes after include");
    CSK_TRY(csk_scan_quoted(scanner, &out->name));
    if (!out->refused && has_scheme(out->name))
        out->refused = "URL";
    for (; open; open--) {
        (void)csk_scan_blank(scanner);
        if (!csk_scan_literal(scanner, ")"))
            return CSK_UNEXPECTED(scanner, "')'");
    }
    return CSK_OK;
}

static csk_status refuse(csk_parser *parser, const statement *include, const char *kind,
                         csk_text name) {
    (void)CSK_ERROR(parser->document->context, include->position,
                    "%s includes are not supported (%.*s); include a local HOCON or JSON file",
                    kind, CSK_SHOW(name));
    parser->refused_include = true;
    return CSK_OK;
}

static csk_status check_includable(const csk_parser *parser, const statement *include,
                                   const char *path, const csk_open_file *file) {
    csk_context *context = parser->document->context;
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return CSK_ERROR(context, include->position, "%s is not a regular file", path);
    for (const csk_open_file *open = file->includer; open; open = open->includer)
        if (file->real_path && open->real_path && strcmp(open->real_path, file->real_path) == 0)
            return CSK_ERROR(context, include->position, "%s includes itself", path);
    if (parser->include_depth == CSK_MAX_INCLUDE_DEPTH)
        return CSK_FAIL(context, CSK_LIMIT, include->position,
                        "the include depth limit of %d files is exceeded here",
                        CSK_MAX_INCLUDE_DEPTH);
    if (parser->include_count == CSK_MAX_INCLUDES)
        return CSK_FAIL(context, CSK_LIMIT, include->position,
                        "the limit of %d includes is exceeded here", CSK_MAX_INCLUDES);
    return CSK_OK;
}

static csk_status include_file(csk_parser *parser, const statement *include, const char *path) {
    if (csk_text_ends_with(csk_text_of(path), ".properties"))
        return refuse(parser, include, ".properties", csk_text_of(path));
    const csk_open_file file = {csk_path_real(&parser->scratch, path), parser->file};
    CSK_TRY(check_includable(parser, include, path, &file));
    const csk_source *source = NULL;
    CSK_TRY(csk_read_source(parser->document->context, strcmp(path, "-") ? path : "./-",
                            include->position, &source));
    const csk_scanner outer = parser->scanner;
    const size_t outer_prefix = parser->include_prefix;
    parser->include_prefix = parser->open_lists ? 0 : parser->path.count;
    parser->file = &file;
    parser->include_depth++;
    parser->include_count++;
    const csk_status status = csk_parse_file_fields(parser, source);
    parser->include_depth--;
    parser->file = file.includer;
    parser->include_prefix = outer_prefix;
    parser->scanner = outer;
    return status;
}

/* A name without a known extension stands for every file that has one, the last taking priority. */
static csk_status include_each(csk_parser *parser, const statement *include, const char *path,
                               bool *found) {
    static const char *const extensions[] = {".properties", ".json", ".conf"};
    for (size_t i = 0; i < CSK_COUNT(extensions); i++) {
        if (csk_text_ends_with(include->name, extensions[i]))
            break;
        const char *candidate = csk_arena_format(&parser->scratch, "%s%s", path, extensions[i]);
        CSK_NEED(candidate);
        if (csk_path_exists(candidate)) {
            *found = true;
            CSK_TRY(include_file(parser, include, candidate));
        }
    }
    if (*found || !(csk_path_exists(path) || csk_text_ends_with(include->name, extensions[0])))
        return CSK_OK;
    *found = true;
    return include_file(parser, include, path);
}

csk_status csk_parse_include(csk_parser *parser) {
    csk_context *context = parser->document->context;
    statement include;
    CSK_TRY(parse_statement(&parser->scanner, &include));
    if (include.refused)
        return refuse(parser, &include, include.refused, include.name);
    const char *path =
        csk_path_beside(&parser->scratch, parser->scanner.source->name, include.name);
    CSK_NEED(path);
    bool found = false;
    CSK_TRY(include_each(parser, &include, path, &found));
    if (!found && include.required)
        return CSK_ERROR(context, include.position, "the required file %s does not exist", path);
    if (!found)
        CSK_WARN(context, "missing-include", include.position,
                 "%s does not exist, so nothing is included", path);
    return CSK_OK;
}
