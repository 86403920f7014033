/* Reading a Maestro multi-model. */
#ifndef CSK_FORMAT_MAESTRO_READ_MULTIMODEL_H
#define CSK_FORMAT_MAESTRO_READ_MULTIMODEL_H

#include "fmi/library.h"
#include "format/reader.h"

/* It has no `scenario`, and its `fmus` gives paths or it wraps a `multiModel`. */
bool csk_is_multimodel(const csk_document *document);

/* Fills the model's scenario from the reader's document. */
csk_status csk_read_multimodel(csk_reader *reader, csk_library *library);

#endif
