#include "base/output.h"

#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NAMES_TO_TRY = 100
};

static csk_status unwritable(csk_context *context, const csk_output_file *file) {
    return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "cannot write %s: %s", file->name,
                    strerror(errno ? errno : EIO));
}

static bool is_input(const csk_context *context, const struct stat *file) {
    for (size_t i = 0; i < context->inputs.count; i++)
        if (context->inputs.items[i].device == file->st_dev &&
            context->inputs.items[i].inode == file->st_ino)
            return true;
    return false;
}

/* The temporary file lies beside the target, because a rename cannot cross file systems. */
static csk_status open_temporary(csk_context *context, const struct stat *old,
                                 csk_output_file *file) {
    const char *folder = csk_path_folder(&context->arena, file->target);
    CSK_NEED(folder);
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0; attempt++) {
        file->temporary = csk_arena_format(&context->arena, "%s/.cosimkit-%ld-%d.tmp", folder,
                                           (long)getpid(), attempt);
        CSK_NEED(file->temporary);
        descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && (errno != EEXIST || attempt == NAMES_TO_TRY))
            return unwritable(context, file);
    }
    if (old)
        (void)fchmod(descriptor, old->st_mode & 0777U);
    file->stream = fdopen(descriptor, "w");
    if (file->stream)
        return CSK_OK;
    (void)close(descriptor);
    (void)unlink(file->temporary);
    return CSK_NO_MEMORY;
}

csk_status csk_output_open(csk_context *context, const char *path, csk_output_file *out) {
    if (!path || strcmp(path, "-") == 0) {
        *out = (csk_output_file){.stream = stdout, .name = "standard output"};
        return CSK_OK;
    }
    *out = (csk_output_file){.name = path, .target = path};
    struct stat old;
    if (stat(path, &old) != 0)
        return open_temporary(context, NULL, out);
    if (!S_ISREG(old.st_mode)) {
        out->stream = fopen(path, "we");
        return out->stream ? CSK_OK : unwritable(context, out);
    }
    if (is_input(context, &old))
        return CSK_ERROR(context, CSK_NOWHERE,
                         "%s is an input, so it will not be overwritten; name another file", path);
    out->target = csk_path_real(&context->arena, path);
    if (!out->target || access(path, W_OK) != 0)
        return unwritable(context, out);
    return open_temporary(context, &old, out);
}

csk_status csk_output_close(csk_context *context, csk_output_file *file, csk_status status) {
    if ((fflush(file->stream) != 0 || ferror(file->stream)) && status == CSK_OK)
        status = unwritable(context, file);
    if (file->target && fclose(file->stream) != 0 && status == CSK_OK)
        status = unwritable(context, file);
    file->stream = NULL;
    if (!file->temporary)
        return status;
    if (status == CSK_OK && rename(file->temporary, file->target) != 0)
        status = unwritable(context, file);
    if (status != CSK_OK)
        (void)unlink(file->temporary);
    return status;
}
