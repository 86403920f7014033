#include "support/fmu.h"

#include "fmi/library.h"
#include "support/support.h"

csk_status test_read_fmu(csk_context *context, const char *path, const csk_fmu **out) {
    csk_library library = {.context = context, .arena = test_arena()};
    const csk_status status = csk_library_fmu(&library, path, CSK_NOWHERE, out);
    csk_library_release(&library);
    return status;
}
