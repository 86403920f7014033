/* A zip file whose entries have been checked: within the limits, and none outside its folder. */
#ifndef CSK_FMI_ZIP_H
#define CSK_FMI_ZIP_H

#include "base/decode.h"
#include "base/names.h"

#include <stdio.h>

typedef struct csk_zip_entry {
    csk_text name; /* with slashes, and no empty, `.` or `..` part; no null byte follows */
    uint64_t index;
    uint64_t size;
    bool folder; /* folders that the zip file only implies are entries too */
} csk_zip_entry;

typedef struct csk_zip {
    csk_context *context;
    const char *name; /* for messages */
    csk_position blame;
    struct zip *handle;
    csk_arena arena;
    CSK_VECTOR(csk_zip_entry) entries; /* each folder comes before what is in it */
    csk_names names;
} csk_zip;

bool csk_is_zip(csk_bytes bytes);

/* Opens the file `zip->name`, or, if `outer` is not NULL, its `entry`. Set the first three members
 * and zero the rest. Close it whatever the status. */
csk_status csk_zip_open(csk_zip *zip, const csk_zip *outer, const csk_zip_entry *entry);
void csk_zip_close(csk_zip *zip);

/* NULL if there is none. O(1). */
const csk_zip_entry *csk_zip_find(const csk_zip *zip, csk_text name);

/* The bytes live in `arena`, and are followed by a null byte. */
csk_status csk_zip_read(const csk_zip *zip, const csk_zip_entry *entry, int most_mib,
                        csk_arena *arena, csk_bytes *out);

/* A failure to write stays in the stream's error flag. */
csk_status csk_zip_copy(const csk_zip *zip, const csk_zip_entry *entry, FILE *stream);

/* Drops empty and `.` parts, resolves `..`, and turns backslashes into slashes, in place. False if
 * the path leads above where it starts. */
bool csk_tidy_entry(char *path);

#endif
