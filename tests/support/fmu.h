/* Reading one FMU on its own, outside any scenario. */
#ifndef TEST_SUPPORT_FMU_H
#define TEST_SUPPORT_FMU_H

#include "fmi/fmu.h"

/* `path` is an .fmu, an unpacked folder or a modelDescription.xml. */
csk_status test_read_fmu(csk_context *context, const char *path, const csk_fmu **out);

#endif
