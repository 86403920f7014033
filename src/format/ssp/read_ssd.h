/* Reading a System Structure Description of SSP 1.0 or 2.0, with its nested systems flattened. */
#ifndef CSK_FORMAT_SSP_READ_SSD_H
#define CSK_FORMAT_SSP_READ_SSD_H

#include "fmi/library.h"
#include "format/reader.h"

/* Fills the model's scenario from the root element of the file at `path`. */
csk_status csk_read_ssd(csk_reader *reader, csk_library *library, const char *path,
                        const csk_element *root);

#endif
