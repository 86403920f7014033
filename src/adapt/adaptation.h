/* The inside of the public adaptation handle. */
#ifndef CSK_ADAPT_ADAPTATION_H
#define CSK_ADAPT_ADAPTATION_H

#include "adapt/check/units.h"
#include "adapt/compile/compile.h"
#include "fmi/library.h"

struct csk_adaptation {
    csk_arena arena; /* the outermost's holds the adaptations within it too */
    const char *path;
    const char *name;
    const char *target;
    csk_sa_tree tree;
    csk_sa_compiled compiled;
    csk_text model_description;
    const csk_description *description; /* that text read back, once it is an inner FMU */
    size_t height;                      /* the levels of adaptations within it */
    bool incomplete;                    /* some FMU within it is missing */
    enum {
        CSK_SA_PARSED,
        CSK_SA_CHECKING,
        CSK_SA_CHECKED,
        CSK_SA_REFUSED
    } progress;
};

/* Reading one adaptation with all those within it. Each file is read once. */
typedef struct csk_sa_loader {
    csk_context *context;
    csk_arena *arena;
    bool allow_missing;
    csk_sa_units units;
    csk_library library;
    csk_names files; /* from a real path to its index in `adaptations` */
    CSK_VECTOR(csk_adaptation *) adaptations;
    csk_adaptation *open[CSK_SA_MAX_DEPTH]; /* those being checked, the outermost first */
    size_t depth;
} csk_sa_loader;

/* Gives the adaptation in a file, parsed at least. */
csk_status csk_sa_read(csk_sa_loader *loader, const char *path, csk_position blame,
                       csk_adaptation **out);

/* Checks, reduces and compiles one that has been parsed. */
csk_status csk_sa_complete(csk_sa_loader *loader, csk_adaptation *adaptation);

/* Finds the description of each inner FMU, building those that are given as source. */
csk_status csk_sa_locate_inners(csk_sa_loader *loader, csk_adaptation *adaptation);

/* Where a path that is written in `adaptation` leads. NULL if memory is short. */
const char *csk_sa_written_path(const csk_adaptation *adaptation, csk_text written);

#endif
