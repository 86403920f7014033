#include "run/recorder.h"

#include "run/csv.h"
#include "run/plot.h"
#include "run/salvage.h"

#include <errno.h>
#include <unistd.h>

csk_status csk_check_stream(csk_context *context, FILE *stream, const char *what) {
    if (!ferror(stream))
        return CSK_OK;
    return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "cannot write %s: %s", what,
                    strerror(errno ? errno : EIO));
}

csk_status csk_recorder_open(csk_system *system, csk_recorder *out) {
    const csk_run_options *options = system->options;
    *out = (csk_recorder){.system = system};
    if (options->salvage)
        options->salvage->recorder = out;
    CSK_TRY(csk_select_columns(system, &system->arena, &out->columns));
    if (options->csv) {
        out->csv = CSK_NEW(&system->arena, csk_writer, 1);
        CSK_NEED(out->csv);
        csk_writer_start(out->csv, options->csv);
        out->eager = isatty(fileno(options->csv));
    }
    if (options->plot)
        CSK_TRY(csk_curves_new(&out->columns, &system->arena, &out->curves));
    if (out->curves.left_out > 0)
        CSK_REMARK(system->context, CSK_NOWHERE,
                   "the plot shows the first %d of %zu columns; choose with --log", CSK_MAX_CURVES,
                   CSK_MAX_CURVES + out->curves.left_out);
    return CSK_OK;
}

/* A stream that has failed is given up, so that it is reported once. */
static csk_status check_csv(csk_recorder *recorder, bool flush) {
    if (flush) {
        csk_writer_flush(recorder->csv);
        (void)fflush(recorder->csv->stream);
    }
    const csk_status status =
        csk_check_stream(recorder->system->context, recorder->csv->stream, "the results");
    if (status != CSK_OK)
        recorder->csv = NULL;
    return status;
}

csk_status csk_recorder_add(csk_recorder *recorder, double time, const csk_value *outputs) {
    if (recorder->csv && !recorder->started)
        csk_csv_header(recorder->csv, &recorder->columns);
    recorder->started = true;
    if (recorder->curves.items)
        csk_curves_add(&recorder->curves, time, outputs);
    if (!recorder->csv)
        return CSK_OK;
    csk_csv_row(recorder->csv, &recorder->columns, time, outputs);
    return check_csv(recorder, recorder->eager);
}

static csk_status write_plot(const csk_recorder *recorder) {
    FILE *stream = recorder->system->options->plot;
    csk_write_plot(stream, recorder->system->scenario->name, &recorder->curves);
    (void)fflush(stream);
    return csk_check_stream(recorder->system->context, stream, "the plot");
}

csk_status csk_recorder_close(csk_recorder *recorder, csk_status status) {
    const csk_status rows = recorder->csv ? check_csv(recorder, true) : CSK_OK;
    const csk_status plot = recorder->curves.rows > 0 ? write_plot(recorder) : CSK_OK;
    recorder->csv = NULL;
    recorder->curves = (csk_curves){0};
    return status != CSK_OK ? status : rows != CSK_OK ? rows : plot;
}
