/* A model is a scenario and, once it is read or synthesized, an algorithm for it. A path of `-`
 * is standard input or output. On failure `*out` is NULL. */
#ifndef COSIMKIT_MODEL_H
#define COSIMKIT_MODEL_H

#include <cosimkit/context.h>

#include <stdbool.h>

typedef struct csk_model csk_model;

typedef enum csk_model_format {
    CSK_FORMAT_JSON = 0, /* the algorithm alone */
    CSK_FORMAT_CONF = 1  /* the whole model */
} csk_model_format;

/* Reads a scenario with the algorithm in `algorithm_path`, or, if that is NULL, with any that the
 * scenario's own file holds. The scenario may be HOCON or JSON, an SSP package or SSD, a Maestro
 * multi-model or a lone FMU, and is recognised by its content. No code of an FMU runs. */
CSK_API csk_status csk_model_load(csk_context *context, const char *scenario_path,
                                  const char *algorithm_path, csk_model **out);

/* Reads a scenario, and ignores any algorithm in its file. */
CSK_API csk_status csk_model_load_scenario(csk_context *context, const char *path, csk_model **out);

/* Reads a model from `size` bytes of HOCON, JSON or SSD. Messages and relative paths use
 * `name`. */
CSK_API csk_status csk_model_parse(csk_context *context, const char *name, const char *text,
                                   size_t size, csk_model **out);

/* Replaces the algorithm with one from memory. On failure the model has none. */
CSK_API csk_status csk_model_parse_algorithm(csk_model *model, const char *name, const char *text,
                                             size_t size);

CSK_API void csk_model_free(csk_model *model);

/* Declares the input `unit.port` reactive, wherever no configuration says otherwise. */
CSK_API csk_status csk_model_set_reactive(csk_model *model, const char *input);
CSK_API csk_status csk_model_set_can_reject(csk_model *model, const char *unit);

CSK_API size_t csk_model_unit_count(const csk_model *model);

/* NULL if there is no such unit. */
CSK_API const char *csk_model_unit_name(const csk_model *model, size_t index);
CSK_API size_t csk_model_connection_count(const csk_model *model);
CSK_API bool csk_model_has_algorithm(const csk_model *model);

/* Writes the whole file or leaves the old one, and never replaces a file that was read. */
CSK_API csk_status csk_model_save(const csk_model *model, csk_model_format format,
                                  const char *path);

/* The same text in memory, with paths relative to the working folder. Release it with free(). */
CSK_API csk_status csk_model_to_text(const csk_model *model, csk_model_format format, char **out);

#endif
