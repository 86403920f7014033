#include "run/plot.h"

#include "base/number.h"
#include "run/visible.h"

#include <math.h>

/* In pixels. */
enum {
    WIDTH = 900,
    LEFT = 84,
    RIGHT = 690,
    TOP = 44,
    BOTTOM = 26,
    GAP = 34,
    LEAST_PANEL_HEIGHT = 150,
    LONE_PANEL_HEIGHT = 340,
    LEGEND_ROW = 18,
    LEGEND_CHARACTERS = 26,
    TITLE_CHARACTERS = 90,
    WANTED_TICKS = 6
};

/* Ranges stay finite below this, so larger values are left out as infinite ones are. */
static const double largest_shown = 1e300;

#define PIXELS(value) CSK_NUMBER(round((value)*10) / 10)

typedef struct axis {
    double least, greatest;
    double from, to; /* in pixels */
    double tick;
} axis;

typedef struct panel {
    const csk_curve *curves[CSK_MAX_CURVES];
    size_t count;
    double height;
} panel;

typedef struct drawing {
    FILE *stream;
    const csk_curves *curves;
    axis time;
    axis value;
} drawing;

static void write_text(FILE *stream, const char *string, size_t most) {
    char buffer[CSK_VISIBLE_SIZE];
    csk_text rest = csk_text_of(string);
    const size_t count = csk_utf8_count(rest);
    for (size_t i = 0; rest.length > 0; i++) {
        const csk_text character = csk_take_visible(&rest, buffer);
        if (count > most && i >= most / 2 && i < count - most / 2)
            (void)fputs(i == most / 2 ? "&#8230;" : "", stream);
        else if (strchr("<>&", *character.bytes))
            (void)fprintf(stream, "&#%d;", *character.bytes);
        else
            (void)fwrite(character.bytes, 1, character.length, stream);
    }
}

static void write_label(FILE *stream, double x, double y, const char *attributes, const char *text,
                        size_t most) {
    (void)fprintf(stream, "<text x=\"%s\" y=\"%s\"%s>", PIXELS(x), PIXELS(y), attributes);
    write_text(stream, text, most);
    (void)fputs("</text>\n", stream);
}

/* Ticks are 1, 2 or 5 times a power of ten apart. A range narrower than `finest` of its
 * size would need labels too long to fit, and is widened.
 */
static axis axis_over(double least, double greatest, double margin, double finest, double from,
                      double to) {
    const double size = fmax(fabs(least), fabs(greatest));
    const bool flat = !(greatest - least > fmax(size * finest, 1 / largest_shown));
    const double padding =
        flat ? (size > 1 / largest_shown ? size / 10 : 1) : margin * (greatest - least);
    const double rough = (greatest - least + 2 * padding) / WANTED_TICKS;
    const double power = pow(10, floor(log10(rough)));
    const double multiple = rough / power < 1.5   ? 1
                            : rough / power < 3.5 ? 2
                            : rough / power < 7.5 ? 5
                                                  : 10;
    return (axis){least - padding, greatest + padding, from, to, multiple * power};
}

static double place(const axis *along, double value) {
    return along->from +
           (value - along->least) / (along->greatest - along->least) * (along->to - along->from);
}

/* Written from its digits, so that a tick never reads 0.30000000000000004. */
static double tick_value(const axis *along, int64_t index) {
    char text[2 * CSK_NUMBER_TEXT_SIZE];
    double value = 0;
    const int exponent = (int)floor(log10(along->tick) + 0.1);
    (void)snprintf(text, sizeof text, "%llde%d", index * llround(along->tick / pow(10, exponent)),
                   exponent);
    return csk_number_parse(csk_text_of(text), &value) ? value : 0;
}

static void write_ticks(const drawing *draw, bool of_time) {
    const axis *along = of_time ? &draw->time : &draw->value;
    const int64_t last = (int64_t)floor(along->greatest / along->tick + 1e-9);
    for (int64_t i = (int64_t)ceil(along->least / along->tick - 1e-9); i <= last; i++) {
        const double value = tick_value(along, i);
        const double at = place(along, value);
        (void)fprintf(draw->stream, of_time ? "<path d=\"M%s %sV%s\"" : "<path d=\"M%s %sH%s\"",
                      PIXELS(of_time ? at : LEFT), PIXELS(of_time ? draw->value.to : at),
                      PIXELS(of_time ? draw->value.from : RIGHT));
        (void)fputs(" stroke=\"#e4e4e4\"/>\n", draw->stream);
        write_label(draw->stream, of_time ? at : LEFT - 6, of_time ? draw->value.from + 16 : at + 4,
                    of_time ? " text-anchor=\"middle\"" : " text-anchor=\"end\"", CSK_NUMBER(value),
                    SIZE_MAX);
    }
}

/* The colours of Okabe and Ito, with dashes to tell apart curves that coincide. */
static void end_stroke(FILE *stream, size_t index) {
    static const char *const colours[] = {"#0072b2", "#e69f00", "#d55e00", "#009e73",
                                          "#cc79a7", "#56b4e9", "#000000"};
    static const char *const dashes[] = {"none", "7 5", "none", "2 3"};
    (void)fprintf(stream,
                  "\" fill=\"none\" stroke=\"%s\" stroke-dasharray=\"%s\" stroke-width=\"1.8\" "
                  "stroke-linejoin=\"round\"/>\n",
                  colours[index % CSK_COUNT(colours)], dashes[index % CSK_COUNT(dashes)]);
}

static void write_curve(const drawing *draw, const csk_curve *curve) {
    const bool held = curve->column->channel->variable->variability != CSK_VARIABILITY_CONTINUOUS &&
                      draw->curves->rows_per_stretch == 1;
    bool drawn = false;
    double earlier = NAN;
    (void)fputs("<path d=\"", draw->stream);
    for (size_t i = 0; i < csk_curve_point_count(draw->curves); i++) {
        const csk_point point = csk_curve_point(draw->curves, curve, i);
        if (point.time == earlier)
            continue;
        const bool shown = fabs(point.value) < largest_shown;
        if (shown)
            (void)fprintf(draw->stream,
                          !drawn ? "M%s %sh0.1"
                          : held ? "H%sV%s"
                                 : "L%s %s",
                          PIXELS(place(&draw->time, point.time)),
                          PIXELS(place(&draw->value, point.value)));
        drawn = shown;
        earlier = point.time;
    }
}

static axis value_axis(const csk_curves *curves, const panel *group, double top) {
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t i = 0; i < group->count; i++) {
        for (size_t j = 0; j < csk_curve_point_count(curves); j++) {
            const double value = csk_curve_point(curves, group->curves[i], j).value;
            least = fabs(value) < largest_shown ? fmin(least, value) : least;
            greatest = fabs(value) < largest_shown ? fmax(greatest, value) : greatest;
        }
    }
    return axis_over(isinf(least) ? 0 : least, isinf(greatest) ? 0 : greatest, 0.05, 1e-7,
                     top + group->height, top);
}

static void write_panel(drawing *draw, const panel *group, double top) {
    const char *unit = group->curves[0]->column->channel->variable->unit;
    draw->value = value_axis(draw->curves, group, top);
    write_ticks(draw, true);
    write_ticks(draw, false);
    (void)fprintf(
        draw->stream,
        "<rect x=\"%d\" y=\"%s\" width=\"%d\" height=\"%s\" fill=\"none\" stroke=\"#888\"/>\n",
        LEFT, PIXELS(top), RIGHT - LEFT, PIXELS(group->height));
    if (unit)
        write_label(draw->stream, -top - group->height / 2, 18,
                    " transform=\"rotate(-90)\" text-anchor=\"middle\"", unit, LEGEND_CHARACTERS);
    for (size_t i = 0; i < group->count; i++) {
        const double y = top + 10 + LEGEND_ROW * (double)i;
        write_curve(draw, group->curves[i]);
        (void)fprintf(draw->stream, "M%d %sh22", RIGHT + 10, PIXELS(y));
        end_stroke(draw->stream, i);
        write_label(draw->stream, RIGHT + 38, y + 4, "", group->curves[i]->column->name,
                    LEGEND_CHARACTERS);
    }
}

static bool belong_together(const csk_curve *a, const csk_curve *b) {
    const csk_variable *first = a->column->channel->variable;
    const csk_variable *second = b->column->channel->variable;
    if (first->unit && second->unit)
        return strcmp(first->unit, second->unit) == 0;
    return !first->unit && !second->unit && csk_text_equal(first->name, second->name);
}

static size_t arrange(const csk_curves *curves, panel *panels) {
    size_t count = 0;
    for (size_t i = 0; i < curves->count; i++) {
        size_t index = 0;
        while (index < count && !belong_together(panels[index].curves[0], &curves->items[i]))
            index++;
        count += index == count;
        panels[index].curves[panels[index].count++] = &curves->items[i];
    }
    for (size_t i = 0; i < count; i++)
        panels[i].height = fmax(count == 1 ? LONE_PANEL_HEIGHT : LEAST_PANEL_HEIGHT,
                                LEGEND_ROW * (double)panels[i].count);
    return count;
}

static void write_opening(FILE *stream, const char *title, double height) {
    (void)fprintf(
        stream,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%s\" viewBox=\"0 0 %d "
        "%s\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">\n<title>",
        WIDTH, PIXELS(height), WIDTH, PIXELS(height));
    write_text(stream, title, SIZE_MAX);
    (void)fputs("</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", stream);
    write_label(stream, LEFT, 26, " font-size=\"15\" font-weight=\"bold\"", title,
                TITLE_CHARACTERS);
}

void csk_write_plot(FILE *stream, const char *title, const csk_curves *curves) {
    panel panels[CSK_MAX_CURVES] = {0};
    const size_t count = arrange(curves, panels);
    drawing draw = {stream, curves,
                    .time = axis_over(curves->start, curves->end, 0, 1e-13, LEFT, RIGHT)};
    double height = TOP + BOTTOM;
    for (size_t i = 0; i < count; i++)
        height += panels[i].height + GAP;
    write_opening(stream, title ? title : "Results", height);
    double top = TOP;
    for (size_t i = 0; i < count; top += panels[i++].height + GAP)
        write_panel(&draw, &panels[i], top);
    write_label(stream, (LEFT + RIGHT) / 2.0, top + 6, " text-anchor=\"middle\"",
                count ? "time" : "No numbers were recorded.", SIZE_MAX);
    (void)fputs("</svg>\n", stream);
}
