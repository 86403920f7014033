#include "base/input.h"

#include "base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const size_t largest_file = (size_t)CSK_MAX_FILE_MIB << 20U;

const char *csk_input_name(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

static csk_status unreadable(csk_context *context, const char *path, csk_position blame) {
    return CSK_FAIL(context, CSK_IO_ERROR, blame, "cannot read %s: %s", csk_input_name(path),
                    strerror(errno));
}

static csk_status too_large(csk_context *context, const char *path, csk_position blame) {
    return CSK_FAIL(context, CSK_LIMIT, blame, "%s is larger than the file size limit of %d MiB",
                    csk_input_name(path), CSK_MAX_FILE_MIB);
}

static csk_status protect(csk_context *context, const struct stat *file) {
    return CSK_PUSH(&context->arena, &context->inputs,
                    (csk_file_identity){file->st_dev, file->st_ino});
}

csk_status csk_protect_input(csk_context *context, const char *path) {
    struct stat file;
    return stat(path, &file) == 0 ? protect(context, &file) : CSK_OK;
}

static csk_status read_all(csk_context *context, int descriptor, const char *path,
                           csk_position blame, csk_bytes *out) {
    struct stat file;
    if (fstat(descriptor, &file) != 0)
        return unreadable(context, path, blame);
    const size_t expected = S_ISREG(file.st_mode) ? (size_t)file.st_size : 0;
    if (expected > largest_file)
        return too_large(context, path, blame);
    CSK_TRY(protect(context, &file));
    CSK_VECTOR(char) bytes = {0};
    for (size_t room = expected + 1; bytes.count <= largest_file; room = 1) {
        CSK_TRY(CSK_RESERVE(&context->arena, &bytes, room));
        const ssize_t got =
            read(descriptor, bytes.items + bytes.count, bytes.capacity - bytes.count);
        if (got == 0) {
            *out = (csk_bytes){bytes.items, bytes.count};
            return CSK_OK;
        }
        if (got < 0 && errno != EINTR)
            return unreadable(context, path, blame);
        bytes.count += got > 0 ? (size_t)got : 0;
    }
    return too_large(context, path, blame);
}

csk_status csk_read_file(csk_context *context, const char *path, csk_position blame,
                         csk_bytes *out) {
    if (strcmp(path, "-") == 0)
        return read_all(context, STDIN_FILENO, path, blame, out);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return unreadable(context, path, blame);
    const csk_status status = read_all(context, descriptor, path, blame, out);
    (void)close(descriptor);
    return status;
}

csk_status csk_read_source(csk_context *context, const char *path, csk_position blame,
                           const csk_source **out) {
    csk_bytes bytes;
    CSK_TRY(csk_read_file(context, path, blame, &bytes));
    return csk_decode_source(context, csk_input_name(path), bytes, out);
}

csk_status csk_copy_bytes(csk_context *context, const char *name, csk_text text, csk_bytes *out) {
    if (text.length > largest_file)
        return too_large(context, name, CSK_NOWHERE);
    *out = (csk_bytes){csk_arena_string(&context->arena, text.bytes, text.length), text.length};
    return out->data ? CSK_OK : CSK_NO_MEMORY;
}

csk_status csk_copy_source(csk_context *context, const char *name, csk_text text,
                           const csk_source **out) {
    csk_bytes bytes;
    CSK_TRY(csk_copy_bytes(context, name, text, &bytes));
    return csk_decode_source(context, name, bytes, out);
}
