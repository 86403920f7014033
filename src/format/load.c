/* The public ways to obtain a model. */
#include "base/input.h"
#include "fmi/xml.h"
#include "fmi/zip.h"
#include "format/import.h"
#include "format/maestro/read_multimodel.h"
#include "format/read_model.h"

static csk_status read_source(csk_model *model, const csk_source *source, csk_parts parts) {
    csk_document document;
    csk_status status = csk_document_parse(model->context, source, &document);
    if (status == CSK_OK)
        status = parts != CSK_READ_ALGORITHM && csk_is_multimodel(&document)
                     ? csk_import_multimodel(model, &document)
                     : csk_read_model(model, &document, parts);
    csk_document_release(&document);
    return status;
}

static csk_status refuse_algorithm(csk_model *model, const char *name) {
    return CSK_ERROR(model->context, CSK_NOWHERE,
                     "%s is not an algorithm, which is a JSON or HOCON file; name the scenario "
                     "first, and then the algorithm",
                     name);
}

static csk_status read_bytes(csk_model *model, const char *name, csk_bytes bytes, csk_parts parts) {
    const csk_source *source = NULL;
    if (csk_is_zip(bytes))
        return CSK_ERROR(model->context, CSK_NOWHERE,
                         "%s is a zip file, which must be given by its path", name);
    if (csk_is_xml(bytes))
        return parts == CSK_READ_ALGORITHM ? refuse_algorithm(model, name)
                                           : csk_import_xml(model, name, bytes);
    CSK_TRY(csk_decode_source(model->context, name, bytes, &source));
    return read_source(model, source, parts);
}

static csk_status read_file(csk_model *model, const char *path, csk_parts parts) {
    csk_bytes bytes;
    if (strcmp(path, "-") != 0 && csk_is_package(path))
        return parts == CSK_READ_ALGORITHM ? refuse_algorithm(model, path)
                                           : csk_import_package(model, path);
    CSK_TRY(csk_read_file(model->context, path, CSK_NOWHERE, &bytes));
    return read_bytes(model, csk_input_name(path), bytes, parts);
}

static csk_status read_text(csk_model *model, const char *name, csk_text text, csk_parts parts) {
    csk_bytes bytes;
    CSK_TRY(csk_copy_bytes(model->context, name, text, &bytes));
    return read_bytes(model, name, bytes, parts);
}

static csk_status keep_if_sound(csk_status status, csk_model **model) {
    if (status == CSK_OK && (*model)->context->lost_messages)
        status = CSK_NO_MEMORY;
    if (status != CSK_OK) {
        csk_model_free(*model);
        *model = NULL;
    }
    return status;
}

csk_status csk_model_load(csk_context *context, const char *scenario_path,
                          const char *algorithm_path, csk_model **out) {
    *out = NULL;
    if (algorithm_path && strcmp(scenario_path, "-") == 0 && strcmp(algorithm_path, "-") == 0)
        return CSK_ERROR(context, CSK_NOWHERE,
                         "standard input can be the scenario or the algorithm, but not both");
    *out = csk_model_new(context);
    CSK_NEED(*out);
    csk_status status =
        read_file(*out, scenario_path, algorithm_path ? CSK_READ_SCENARIO : CSK_READ_BOTH);
    if (status == CSK_OK && algorithm_path)
        status = read_file(*out, algorithm_path, CSK_READ_ALGORITHM);
    return keep_if_sound(status, out);
}

csk_status csk_model_load_scenario(csk_context *context, const char *path, csk_model **out) {
    *out = csk_model_new(context);
    CSK_NEED(*out);
    return keep_if_sound(read_file(*out, path, CSK_READ_SCENARIO), out);
}

csk_status csk_model_parse(csk_context *context, const char *name, const char *text, size_t size,
                           csk_model **out) {
    *out = csk_model_new(context);
    CSK_NEED(*out);
    return keep_if_sound(read_text(*out, name, (csk_text){text, size}, CSK_READ_BOTH), out);
}

csk_status csk_model_parse_algorithm(csk_model *model, const char *name, const char *text,
                                     size_t size) {
    csk_algorithm_release(&model->algorithm);
    const csk_status status = read_text(model, name, (csk_text){text, size}, CSK_READ_ALGORITHM);
    if (status != CSK_OK)
        csk_algorithm_release(&model->algorithm);
    return status;
}
