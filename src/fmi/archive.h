/* The files of an FMU or an SSP package, zipped or in a folder. A path may lead through a zip file
 * as if it were a folder, as in `system.ssp/resources/tank.fmu`. */
#ifndef CSK_FMI_ARCHIVE_H
#define CSK_FMI_ARCHIVE_H

#include "base/decode.h"

/* The stated limits on one archive. */
enum {
    CSK_MAX_ARCHIVE_ENTRIES = 100000,
    CSK_MAX_ARCHIVE_MIB = 4096, /* unpacked */
    CSK_MAX_ENTRY_MIB = 1024,   /* of an entry that is read into memory */
    CSK_MAX_XML_MIB = 256,      /* of an entry that is XML */
    CSK_MAX_ARCHIVE_DEPTH = 4
};

#define CSK_DESCRIPTION_ENTRY "modelDescription.xml"

typedef struct csk_archive csk_archive;

/* How much of `path` names a file or a folder on disk, where the rest leads on into that file. 0 if
 * it is neither there nor leads into a file. */
size_t csk_path_on_disk(const char *path);

/* Opens a zip file or a folder. An XML file stands for its folder, in which it is the entry
 * `modelDescription.xml`. `blame` is the place that named the path. On failure `*out` is NULL. */
csk_status csk_archive_open(csk_context *context, const char *path, csk_position blame,
                            csk_archive **out);

/* The same for an entry of `outer`, which is a zip file and must stay open for as long. */
csk_status csk_archive_enter(const csk_archive *outer, const char *entry, csk_position blame,
                             csk_archive **out);

/* Takes NULL too. */
void csk_archive_close(csk_archive *archive);

/* The folder in which its files already lie, or NULL if they have to be extracted. */
const char *csk_archive_folder(const csk_archive *archive);

/* Whether `entry`, a path with slashes, is a file or a folder in it. */
bool csk_archive_has(csk_archive *archive, const char *entry);

/* The same, but also true if `entry` goes on into a file, which may be a zip file in turn. */
bool csk_archive_reaches(csk_archive *archive, const char *entry);

/* The bytes live in `arena`, and are followed by a null byte. */
csk_status csk_archive_read(csk_archive *archive, const char *entry, csk_arena *arena,
                            csk_bytes *out);

/* Reads and decodes an entry that is XML. Messages call it by the path that leads to it. */
csk_status csk_archive_read_xml(csk_archive *archive, const char *entry, const csk_source **out);

/* Receives a file's path below the archive, and bytes that last only for the call. */
typedef csk_status csk_entry_visitor(void *data, const char *entry, csk_bytes bytes);

/* Reads every file in turn, in an order that depends only on the archive. */
csk_status csk_archive_visit(csk_archive *archive, csk_entry_visitor *visit, void *data);

/* Writes every file below `folder`, which must exist and be empty. Nothing is written outside it,
 * and no link is made. */
csk_status csk_archive_extract(csk_archive *archive, const char *folder);

#endif
