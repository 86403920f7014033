#include "run/times.h"

#include "base/number.h"

#include <math.h>

static const double largest_exact = 9007199254740992.0;

static double first_given(double option, csk_rational scenario, csk_rational fmu) {
    if (!isnan(option))
        return option;
    const csk_rational chosen = scenario.denominator ? scenario : fmu;
    return chosen.denominator ? csk_rational_value(chosen) : NAN;
}

csk_status csk_choose_times(csk_context *context, const csk_scenario *scenario,
                            const csk_run_options *options, csk_times *out) {
    const csk_experiment *own = &scenario->experiment;
    const csk_fmu *lone = scenario->units.count == 1 ? scenario->units.items[0].fmu : NULL;
    const csk_experiment fallback = lone ? lone->description.experiment : (csk_experiment){0};
    *out = (csk_times){first_given(options->start, own->start, fallback.start),
                       first_given(options->stop, own->stop, fallback.stop),
                       first_given(options->step, own->step, fallback.step)};
    out->start = isnan(out->start) ? 0 : out->start;
    if (isnan(out->stop))
        return CSK_ERROR(context, CSK_NOWHERE,
                         "there is no stop time: give --stop, or stop-time in the scenario");
    if (!isfinite(out->stop - out->start))
        return CSK_ERROR(context, CSK_NOWHERE, "the start and stop times must be finite");
    if (out->stop < out->start)
        return CSK_ERROR(context, CSK_NOWHERE, "the stop time, %s, is before the start time, %s",
                         CSK_NUMBER(out->stop), CSK_NUMBER(out->start));
    return CSK_OK;
}

/* The convergents of the continued fraction, whose denominators grow at least as Fibonacci's. */
bool csk_simplest_fraction(double value, csk_rational *out) {
    double numerators[] = {0, 1};
    double denominators[] = {1, 0};
    for (long double rest = fabs(value);; rest = 1 / (rest - floorl(rest))) {
        const double whole = (double)floorl(rest);
        const double numerator = whole * numerators[1] + numerators[0];
        const double denominator = whole * denominators[1] + denominators[0];
        if (!(numerator < largest_exact && denominator < largest_exact))
            return false;
        if (numerator / denominator == fabs(value))
            return csk_rational_make((int64_t)copysign(numerator, value), (int64_t)denominator,
                                     out);
        numerators[0] = numerators[1];
        numerators[1] = numerator;
        denominators[0] = denominators[1];
        denominators[1] = denominator;
    }
}

double csk_round_off(double value, double error) {
    const double scale = pow(10, 10 - ceil(log10(fabs(value))));
    const double rounded = round(value * scale) / scale;
    return fabs(rounded - value) <= error ? rounded : value;
}

csk_grid csk_grid_from(double origin, double step) {
    const csk_grid plain = {origin, step, 1};
    csk_rational first;
    csk_rational stride;
    int64_t common = 0;
    if (!csk_simplest_fraction(origin, &first) || !csk_simplest_fraction(step, &stride) ||
        !csk_lcm(first.denominator, stride.denominator, &common))
        return plain;
    const double scale = (double)common;
    const csk_grid exact = {(double)first.numerator * (scale / (double)first.denominator),
                            (double)stride.numerator * (scale / (double)stride.denominator), scale};
    return fmax(scale, fmax(fabs(exact.first), exact.stride)) < largest_exact ? exact : plain;
}
