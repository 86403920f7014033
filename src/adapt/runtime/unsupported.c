/* The functions of capabilities that the model description does not claim. An importer must still
 * find them. */
#include "adapt/runtime/instance.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters,readability-non-const-parameter): FMI fixes the prototypes */

static csk_fmi2_status refuse(const sa_instance *instance, const char *function) {
    if (instance)
        sa_fail(instance, "an adapted FMU does not support %s", function);
    return CSK_FMI2_ERROR;
}

csk_fmi2_status fmi2SerializedFMUstateSize(void *instance, void *state, size_t *size) {
    return refuse(instance, __func__);
}

csk_fmi2_status fmi2SerializeFMUstate(void *instance, void *state, char *bytes, size_t size) {
    return refuse(instance, __func__);
}

csk_fmi2_status fmi2DeSerializeFMUstate(void *instance, const char *bytes, size_t size,
                                        void **state) {
    return refuse(instance, __func__);
}

csk_fmi2_status fmi2GetDirectionalDerivative(void *instance, const csk_fmi2_reference *unknowns,
                                             size_t unknown_count, const csk_fmi2_reference *knowns,
                                             size_t known_count, const double *seed,
                                             double *sensitivity) {
    return refuse(instance, __func__);
}

csk_fmi2_status fmi2SetRealInputDerivatives(void *instance, const csk_fmi2_reference *references,
                                            size_t count, const int *orders, const double *values) {
    return refuse(instance, __func__);
}

csk_fmi2_status fmi2GetRealOutputDerivatives(void *instance, const csk_fmi2_reference *references,
                                             size_t count, const int *orders, double *values) {
    return refuse(instance, __func__);
}

csk_fmi2_status fmi2CancelStep(void *instance) {
    return refuse(instance, __func__);
}

/* A status that is not available is a discard. */
csk_fmi2_status fmi2GetStatus(void *instance, csk_fmi2_status_kind kind, csk_fmi2_status *value) {
    return CSK_FMI2_DISCARD;
}

csk_fmi2_status fmi2GetIntegerStatus(void *instance, csk_fmi2_status_kind kind, int *value) {
    return CSK_FMI2_DISCARD;
}

csk_fmi2_status fmi2GetStringStatus(void *instance, csk_fmi2_status_kind kind, const char **value) {
    return CSK_FMI2_DISCARD;
}

/* NOLINTEND(misc-unused-parameters,readability-non-const-parameter) */
