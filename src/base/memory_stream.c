#include "base/memory_stream.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* open_memstream loses text without a word when memory runs out, so this stream is our own. */
static ssize_t append(void *cookie, const char *bytes, size_t size) {
    csk_memory_stream *memory = cookie;
    if (memory->size + size >= memory->capacity) {
        const size_t capacity = 2 * (memory->size + size);
        char *text = realloc(memory->text, capacity);
        if (!text)
            return 0;
        memory->text = text;
        memory->capacity = capacity;
    }
    memcpy(memory->text + memory->size, bytes, size);
    memory->size += size;
    memory->text[memory->size] = '\0';
    return (ssize_t)size;
}

csk_status csk_memory_open(csk_memory_stream *memory) {
    *memory = (csk_memory_stream){.text = calloc(1, 1), .capacity = 1};
    CSK_NEED(memory->text);
    memory->stream = fopencookie(memory, "w", (cookie_io_functions_t){.write = append});
    if (memory->stream)
        return CSK_OK;
    free(memory->text);
    memory->text = NULL;
    return CSK_NO_MEMORY;
}

csk_status csk_memory_close(csk_memory_stream *memory, csk_status status) {
    const bool failed = ferror(memory->stream) != 0;
    if ((fclose(memory->stream) != 0 || failed) && status == CSK_OK)
        status = CSK_NO_MEMORY;
    memory->stream = NULL;
    if (status != CSK_OK) {
        free(memory->text);
        memory->text = NULL;
    }
    return status;
}
