/* A trace as the frames that its page plays: what each row changes, and what is then enabled. */
#ifndef CSK_REPORT_FRAMES_H
#define CSK_REPORT_FRAMES_H

#include "report/json.h"
#include "report/story.h"
#include "report/view.h"

enum {
    CSK_MOST_FRAMES = 3000
};

/* Adds `frames`, `steps` and `rowCount` to the document. Rows on units that are not drawn are left
 * out, and so are the earliest where there are too many. */
csk_status csk_add_frames(csk_json *json, const csk_story *story, const csk_view *view);

#endif
