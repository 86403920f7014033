/* The inside of an archive, for the files that implement it. */
#ifndef CSK_FMI_ARCHIVE_INSIDE_H
#define CSK_FMI_ARCHIVE_INSIDE_H

#include "fmi/archive.h"
#include "fmi/zip.h"

struct csk_archive {
    csk_context *context;
    csk_position blame;
    csk_arena arena;
    const char *path;        /* of its top folder or zip file, as messages show it */
    const char *description; /* the file that stands for modelDescription.xml, or NULL */
    const csk_zip *zip;      /* NULL for a folder on disk */
    const char *prefix;      /* its folder within `zip`, with a slash at the end, or "" */
    csk_zip opened[CSK_MAX_ARCHIVE_DEPTH];
    size_t opened_count;
};

#endif
