/* A HOCON document as one line of text, for comparing. */
#ifndef TEST_FORMAT_TREE_H
#define TEST_FORMAT_TREE_H

#include "format/hocon/document.h"

/* Keys are sorted and bare, and strings are in single quotes: `{a:[1,'x'],b:null}`. */
const char *test_tree(const csk_value *value);

/* Reads a file that must exist. Release the document whatever the status. */
csk_status test_parse_file(csk_context *context, const char *path, csk_document *out);

#endif
