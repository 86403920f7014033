#include "format/layout.h"

void csk_put_line(csk_layout *layout) {
    csk_put(layout, "\n");
    for (size_t i = 0; i < layout->depth; i++)
        csk_put(layout, "  ");
}

void csk_put_member(csk_layout *layout, bool first) {
    if (layout->json && !first)
        csk_put(layout, ",");
    csk_put_line(layout);
}

void csk_put_name(csk_layout *layout, csk_text name) {
    if (layout->json)
        csk_write_quoted(&layout->writer, name);
    else
        csk_write_name(&layout->writer, name);
}

void csk_put_key(csk_layout *layout, csk_text key) {
    csk_put_name(layout, key);
    csk_put(layout, layout->json ? ": " : " = ");
}

void csk_put_open(csk_layout *layout, const char *bracket) {
    csk_put(layout, bracket);
    layout->depth++;
}

void csk_put_close(csk_layout *layout, const char *bracket, bool empty) {
    layout->depth--;
    if (!empty)
        csk_put_line(layout);
    csk_put(layout, bracket);
}

static void put_port(csk_layout *layout, csk_direction direction, csk_id id, bool quoted) {
    const csk_scenario *scenario = &layout->model->scenario;
    const csk_port *port = csk_port_at(scenario, direction, id);
    const csk_text unit = scenario->units.items[port->unit].name;
    quoted = quoted || !csk_is_plain(unit) || !csk_is_plain(port->name);
    if (quoted)
        csk_put(layout, "\"");
    csk_write_escaped(&layout->writer, unit);
    csk_put(layout, ".");
    csk_write_escaped(&layout->writer, port->name);
    if (quoted)
        csk_put(layout, "\"");
}

void csk_put_port(csk_layout *layout, csk_direction direction, csk_id port) {
    put_port(layout, direction, port, layout->json);
}

void csk_put_quoted_port(csk_layout *layout, csk_direction direction, csk_id port) {
    put_port(layout, direction, port, true);
}

void csk_put_rational(csk_layout *layout, csk_rational value) {
    char text[CSK_RATIONAL_TEXT_SIZE];
    if (strchr(csk_rational_format(value, text), '/'))
        csk_write_quoted(&layout->writer, csk_text_of(text));
    else
        csk_put(layout, text);
}
