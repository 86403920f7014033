/* Reading HOCON, and so JSON, into a resolved tree with a position on every value. */
#ifndef CSK_FORMAT_HOCON_DOCUMENT_H
#define CSK_FORMAT_HOCON_DOCUMENT_H

#include "format/hocon/value.h"

/* Linear in the text and in what its substitutions expand to. Release the document whatever the
 * status. After a refused include, and no other error, the rest of the tree is still complete. */
csk_status csk_document_parse(csk_context *context, const csk_source *source, csk_document *out);
void csk_document_release(csk_document *document);

/* Where a field that is marked `repeated` was written again. */
csk_position csk_document_repeat(const csk_document *document, const csk_field *field);

#endif
