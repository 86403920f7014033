#include "report/trace_table.h"

enum {
    MOST_COLUMNS = 8,
    ROOM_FOR_COLUMNS = 48, /* units that are not involved get a column only if all fit in this */
    LEAST_LABEL = 38,
    MOST_HEADING = 44, /* a longer one has a line to itself */
    MOST_LABEL = 64,
    MOST_COLUMN = 24,
    LONGEST_UNIT = 33, /* characters of a column's heading */
    LONGEST_CELL = 200,
    GAP = 3
};

typedef struct table {
    const csk_terminal *terminal; /* NULL while measuring */
    csk_entry *entry;
    csk_id units[MOST_COLUMNS];
    size_t widths[MOST_COLUMNS];
    size_t columns;
    size_t label_width;
    int number_width;
    size_t step;   /* of the latest row */
    size_t number; /* the same */
    size_t column; /* characters on the present line */
} table;

static size_t width_of(const char *text) {
    return csk_print_abridged(NULL, text, LONGEST_UNIT);
}

static void widen(size_t *width, size_t wanted, size_t most) {
    if (wanted > *width && wanted <= most)
        *width = wanted;
}

static void choose_columns(table *state) {
    const csk_scenario *scenario = &state->entry->result->model->scenario;
    size_t needed = scenario->units.count > MOST_COLUMNS ? SIZE_MAX : 0;
    for (csk_id unit = 0; needed <= ROOM_FOR_COLUMNS && unit < scenario->units.count; unit++)
        needed += width_of(csk_unit_name(scenario, unit)) + GAP;
    for (csk_id unit = 0; unit < scenario->units.count; unit++) {
        if (needed > ROOM_FOR_COLUMNS && !csk_is_involved(&state->entry->scene, unit))
            continue;
        state->units[state->columns] = unit;
        state->widths[state->columns++] = width_of(csk_unit_name(scenario, unit)) + GAP;
    }
}

/* Text never touches the text before it, even where that has overrun its column. */
static void put_abridged(table *state, size_t column, const char *text, size_t most) {
    const size_t spaces = column > state->column ? column - state->column : state->column ? 2 : 0;
    if (state->terminal)
        (void)fprintf(state->terminal->stream, "%*s", (int)spaces, "");
    state->column += spaces + csk_print_abridged(state->terminal, text, most);
}

static void put_at(table *state, size_t column, const char *text) {
    put_abridged(state, column, text, LONGEST_CELL);
}

static void end_line(table *state) {
    if (state->terminal)
        (void)fputc('\n', state->terminal->stream);
    state->column = 0;
}

static void end_label(table *state, size_t most) {
    if (!state->terminal)
        widen(&state->label_width, state->column + 2, most);
}

static void put_header(table *state, size_t step) {
    csk_wording *words = &state->entry->words;
    end_line(state);
    put_at(state, 2, csk_say(words, "%s:", csk_say_step(&state->entry->story, step)));
    end_label(state, MOST_HEADING);
    if (state->column + 2 > state->label_width)
        end_line(state);
    for (size_t i = 0, column = state->label_width; i < state->columns;
         column += state->widths[i++])
        put_abridged(state, column, csk_say_unit(words, state->units[i]), LONGEST_UNIT);
    end_line(state);
}

static void put_label(table *state, const csk_row *row) {
    char number[sizeof "18446744073709551615"];
    (void)snprintf(number, sizeof number, "%zu", row->number);
    put_at(state, (size_t)state->number_width - strlen(number), number);
    const size_t column = state->column + 2 + 2 * row->depth;
    /* The targets of get, set and step line up. */
    if (row->target && strlen(row->action) < strlen("step")) {
        put_at(state, column, row->action);
        put_at(state, column + strlen("step "), row->target);
    } else {
        put_at(state, column, row->text);
    }
    end_label(state, MOST_LABEL);
}

static void put_times(table *state, const csk_row *row, const double *times) {
    csk_arena arena = {0};
    csk_wording words = state->entry->words;
    words.arena = &arena;
    size_t column = state->label_width;
    bool shown = false;
    for (size_t i = 0; i < state->columns; column += state->widths[i++]) {
        const char *time = csk_say_time(&words, times[state->units[i]]);
        if (!state->terminal)
            widen(&state->widths[i], width_of(time) + GAP, MOST_COLUMN);
        put_at(state, column, time);
        shown |= state->units[i] == row->unit;
    }
    if (row->remark)
        put_at(state, column, row->remark);
    else if (!shown && row->time)
        put_at(state, column, csk_say(&words, "at %s", row->time));
    state->entry->words.short_of_memory |= words.short_of_memory;
    csk_arena_release(&arena);
}

static csk_status put_row(void *data, const csk_row *row, const double *times) {
    table *state = data;
    if (row->step != state->step) {
        put_header(state, row->step);
        state->number = 0;
    }
    if (row->number != state->number + 1) {
        put_at(state, (size_t)state->number_width + 2, "...");
        end_line(state);
    }
    state->step = row->step;
    state->number = row->number;
    put_label(state, row);
    if (row->failed && state->terminal) {
        csk_print_style(state->terminal, CSK_STYLE_ERROR);
        put_at(state, state->label_width, "deadlock");
        csk_print_style(state->terminal, CSK_STYLE_PLAIN);
    } else if (!row->failed) {
        put_times(state, row, times);
    }
    end_line(state);
    return CSK_OK;
}

static void put_legend(const table *state, const bool *kept) {
    const csk_entry *entry = state->entry;
    const csk_model *model = entry->result->model;
    FILE *stream = state->terminal->stream;
    char size[CSK_RATIONAL_TEXT_SIZE];
    for (size_t i = 0; i < model->algorithm.requests.count; i++)
        if (model->algorithm.requests.items[i].by.numerator) {
            (void)fprintf(stream, "  (h is %s, the max-possible-step-size)\n",
                          csk_rational_format(model->scenario.max_step, size));
            break;
        }
    if (kept && entry->cut.omitted)
        (void)fprintf(stream, "  (%zu left out; --trace shows the whole trace)\n",
                      entry->cut.omitted);
}

csk_status csk_print_trace(const csk_terminal *terminal, csk_entry *entry) {
    const bool *kept = entry->flags & CSK_REPORT_WHOLE_TRACE ? NULL : entry->cut.kept;
    const int digits = snprintf(NULL, 0, "%zu", csk_story_length(&entry->story));
    table state = {.entry = entry,
                   .label_width = LEAST_LABEL,
                   .number_width = digits > 3 ? digits + 2 : 5,
                   .step = SIZE_MAX};
    choose_columns(&state);
    CSK_TRY(csk_visit_rows(&entry->story, kept, put_row, &state));
    state.terminal = terminal;
    state.step = SIZE_MAX;
    CSK_TRY(csk_visit_rows(&entry->story, kept, put_row, &state));
    put_legend(&state, kept);
    return csk_wording_status(&entry->words);
}
