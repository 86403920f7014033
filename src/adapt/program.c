#include "adapt/program.h"

#include <inttypes.h>
#include <stdio.h>

uint64_t csk_sa_checksum(csk_text file) {
    uint64_t sum = 0xcbf29ce484222325U; /* FNV-1a, which a stored FMU relies on for ever */
    for (size_t i = offsetof(csk_sa_header, mealy); i < file.length; i++)
        sum = (sum ^ (unsigned char)file.bytes[i]) * 0x100000001b3U;
    return sum;
}

const char *csk_sa_guid(uint64_t checksum, char text[CSK_SA_GUID_SIZE]) {
    (void)snprintf(text, CSK_SA_GUID_SIZE, "{%016" PRIx64 "}", checksum);
    return text;
}
