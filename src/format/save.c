/* The public ways to write a model. */
#include "base/memory_stream.h"
#include "base/output.h"
#include "base/path.h"
#include "format/write_algorithm.h"
#include "format/write_scenario.h"

static csk_status write_model(const csk_model *model, csk_model_format format, FILE *stream,
                              const char *folder) {
    csk_layout layout = {.model = model, .json = format == CSK_FORMAT_JSON};
    csk_writer_start(&layout.writer, stream);
    if (layout.json)
        csk_put_open(&layout, "{");
    else
        CSK_TRY(csk_write_scenario(&layout, folder));
    if (layout.json || csk_model_has_algorithm(model))
        csk_write_algorithm(&layout);
    if (layout.json)
        csk_put_close(&layout, "}", false);
    csk_put(&layout, "\n");
    csk_writer_flush(&layout.writer);
    return CSK_OK;
}

csk_status csk_model_save(const csk_model *model, csk_model_format format, const char *path) {
    csk_context *context = model->context;
    csk_output_file file;
    CSK_TRY(csk_output_open(context, path, &file));
    const char *folder = file.temporary ? csk_path_folder(&context->arena, path) : ".";
    return csk_output_close(
        context, &file, folder ? write_model(model, format, file.stream, folder) : CSK_NO_MEMORY);
}

csk_status csk_model_to_text(const csk_model *model, csk_model_format format, char **out) {
    csk_memory_stream memory;
    *out = NULL;
    CSK_TRY(csk_memory_open(&memory));
    CSK_TRY(csk_memory_close(&memory, write_model(model, format, memory.stream, ".")));
    *out = memory.text;
    return CSK_OK;
}
