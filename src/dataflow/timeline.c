#include "dataflow/timeline.h"

#include <math.h>

bool csk_timeline_make(const csk_rates *rates, const csk_times *times, csk_timeline *out) {
    const double tick = csk_rational_value(rates->tick);
    const double reach = fmax(fabs(times->start), fabs(times->stop));
    if (!(reach / tick < 0x1p48) || rates->iteration_ticks > INT64_C(1) << 56)
        return false;
    *out = (csk_timeline){.grid = csk_grid_from(times->start, tick), .stop = times->stop};
    const double ticks = (times->stop - times->start) / tick;
    const double miss = csk_grid_time(&out->grid, round(ticks)) - times->stop;
    out->between_ticks = fabs(miss) > 2 * csk_time_rounding(reach, 0);
    out->stop_tick = (int64_t)(out->between_ticks ? ceil(ticks) : round(ticks));
    return true;
}
