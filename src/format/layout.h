/* What the writers of model files share. */
#ifndef CSK_FORMAT_LAYOUT_H
#define CSK_FORMAT_LAYOUT_H

#include "format/hocon/print.h"
#include "model/model.h"

typedef struct csk_layout {
    csk_writer writer;
    const csk_model *model;
    bool json;
    size_t depth;
} csk_layout;

static inline void csk_put(csk_layout *layout, const char *string) {
    csk_write_string(&layout->writer, string);
}

/* Begins a line at the present depth. */
void csk_put_line(csk_layout *layout);

/* Begins a member of an object or a list, on a line of its own. */
void csk_put_member(csk_layout *layout, bool first);

/* `key = ` or `"key": `. */
void csk_put_key(csk_layout *layout, csk_text key);

void csk_put_open(csk_layout *layout, const char *bracket);
void csk_put_close(csk_layout *layout, const char *bracket, bool empty);

void csk_put_name(csk_layout *layout, csk_text name);
void csk_put_port(csk_layout *layout, csk_direction direction, csk_id port);

/* `unit.port` in quotes, as a key needs it. */
void csk_put_quoted_port(csk_layout *layout, csk_direction direction, csk_id port);
void csk_put_rational(csk_layout *layout, csk_rational value);

#endif
