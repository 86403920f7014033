/* The adapted FMU's modelDescription.xml. */
#ifndef CSK_ADAPT_PACKAGE_DESCRIBE_H
#define CSK_ADAPT_PACKAGE_DESCRIBE_H

#include "adapt/compile/compile.h"

/* The text lives in the tree's arena. */
csk_status csk_sa_write_description(const csk_sa_tree *tree, const csk_sa_compiled *compiled,
                                    csk_text *out);

#endif
