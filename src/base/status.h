/* Passing a failure up to the caller. */
#ifndef CSK_BASE_STATUS_H
#define CSK_BASE_STATUS_H

#include <cosimkit/core.h>

/* Returns from the calling function unless `call` gives CSK_OK. */
#define CSK_TRY(call)                                                                              \
    do {                                                                                           \
        const csk_status csk_tried = (call);                                                       \
        if (csk_tried != CSK_OK)                                                                   \
            return csk_tried;                                                                      \
    } while (0)

/* Returns CSK_NO_MEMORY from the calling function if `pointer` is null. */
#define CSK_NEED(pointer)                                                                          \
    do {                                                                                           \
        if (!(pointer))                                                                            \
            return CSK_NO_MEMORY;                                                                  \
    } while (0)

#define CSK_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define CSK_PRINTF(format_index) __attribute__((format(printf, (format_index), (format_index) + 1)))

#endif
