/* Adding a coupling, whichever kind of file it comes from. */
#ifndef CSK_FORMAT_COUPLE_H
#define CSK_FORMAT_COUPLE_H

#include "fmi/measure.h"
#include "format/reader.h"

/* What is shared between lists of connections, so that each list costs only its own length. */
typedef struct csk_latest_couplings {
    csk_ids by_input;                    /* the latest coupling that feeds it */
    csk_names spellings[CSK_DIRECTIONS]; /* of declared ports, once a connection has needed them */
} csk_latest_couplings;

typedef struct csk_linear {
    double factor;
    double offset;
} csk_linear;

#define CSK_UNCHANGED ((csk_linear){1, 0})

static inline bool csk_linear_equal(csk_linear a, csk_linear b) {
    return a.factor == b.factor && a.offset == b.offset;
}

static inline bool csk_linear_changes(csk_linear linear) {
    return !csk_linear_equal(linear, CSK_UNCHANGED);
}

typedef struct csk_link {
    csk_id ports[CSK_DIRECTIONS];
    csk_position position;
    csk_linear linear;
    const csk_measure *measures[CSK_DIRECTIONS]; /* an SSD's, for an end whose FMU gives none */
    bool measures_settled;                       /* the file has seen to any difference */
} csk_link;

/* Checks the link, and appends it unless the list that began at `list_start` has it already. */
csk_status csk_couple(csk_reader *reader, const csk_link *link, csk_latest_couplings *latest,
                      csk_id list_start);

#endif
