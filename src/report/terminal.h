/* Messages for a terminal or a log, in which users' text stays text. */
#ifndef CSK_REPORT_TERMINAL_H
#define CSK_REPORT_TERMINAL_H

#include "base/context.h"

#include <stdio.h>

typedef struct csk_terminal {
    FILE *stream;
    bool colour;
} csk_terminal;

typedef enum csk_style {
    CSK_STYLE_PLAIN,
    CSK_STYLE_BOLD,
    CSK_STYLE_ERROR,
    CSK_STYLE_WARNING,
    CSK_STYLE_NOTE,
    CSK_STYLE_GOOD
} csk_style;

/* Does nothing without colour. */
void csk_print_style(const csk_terminal *terminal, csk_style style);

/* Shows control characters, direction overrides and stray bytes as escapes. Returns the number of
 * columns printed; with a NULL terminal it only counts them. */
size_t csk_print_text(const csk_terminal *terminal, csk_text text);

/* The same, but with dots in place of the middle of a text that has more than `most` characters. */
size_t csk_print_abridged(const csk_terminal *terminal, const char *text, size_t most);

/* The characters shown of one message. Only an absurdly long name needs more. */
enum {
    CSK_LONGEST_MESSAGE = 2000
};

/* What csk_print_text would print. NULL if memory is short. */
const char *csk_visible_text(csk_arena *arena, const char *text);

/* `file:line:column: severity: text [code]`. Without a file, `program` stands in its place. */
void csk_print_heading(const csk_terminal *terminal, csk_context *context, const char *program,
                       const csk_message *message);

/* The source line with a caret under `position`, cut to fit. Nothing where there is no line. */
void csk_print_excerpt(const csk_terminal *terminal, csk_context *context, csk_position position);

/* Every diagnostic from the `first` on, each with its excerpt. */
void csk_print_diagnostics(const csk_terminal *terminal, csk_context *context, const char *program,
                           size_t first);

#endif
