/* Scenarios from other tools' files, each recognised by its content. These fill and seal the
 * model's scenario. */
#ifndef CSK_FORMAT_IMPORT_H
#define CSK_FORMAT_IMPORT_H

#include "base/decode.h"
#include "format/hocon/document.h"
#include "model/model.h"

/* Whether `path` is a folder or a zip file, or leads into a zip file. */
bool csk_is_package(const char *path);

/* An SSP package, an SSD in one, or a lone FMU, which becomes a scenario of one unit. */
csk_status csk_import_package(csk_model *model, const char *path);

/* An SSD or a model description. The bytes are as csk_decode_source takes them. */
csk_status csk_import_xml(csk_model *model, const char *name, csk_bytes bytes);

csk_status csk_import_multimodel(csk_model *model, const csk_document *document);

#endif
