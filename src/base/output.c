#include "base/output.h"

#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NAMES_TO_TRY = 100
};

static csk_status unwritable(csk_context *context, const csk_output_file *file) {
    return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "cannot write %s: %s", file->name,
                    strerror(errno ? errno : EIO));
}

/* A stream does not keep why a write failed, and a later call may have changed errno. */
static csk_status unwritten(csk_context *context, const csk_output_file *file) {
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EPIPE || errno == EBADF ||
        errno == EIO)
        return unwritable(context, file);
    return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE,
                    "cannot write %s: part of it was refused; is the disk full?", file->name);
}

static bool is_input(const csk_context *context, const struct stat *file) {
    for (size_t i = 0; i < context->inputs.count; i++)
        if (context->inputs.items[i].device == file->st_dev &&
            context->inputs.items[i].inode == file->st_ino)
            return true;
    return false;
}

static const char *link_to(csk_context *context, int descriptor) {
    return csk_arena_format(&context->arena, "/proc/self/fd/%d", descriptor);
}

/* Gives the open file a new temporary name, or creates one if `*descriptor` is negative. It lies
 * beside the target, because a rename cannot cross file systems. */
static csk_status name_temporary(csk_context *context, csk_output_file *file, int *descriptor) {
    const bool exists = *descriptor >= 0;
    const char *link = exists ? link_to(context, *descriptor) : "";
    CSK_NEED(link);
    for (int attempt = 0; attempt < NAMES_TO_TRY; attempt++) {
        const char *name = csk_arena_format(&context->arena, "%s/.cosimkit-%ld-%d.tmp",
                                            file->folder, (long)getpid(), attempt);
        CSK_NEED(name);
        if (!exists)
            *descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (exists ? linkat(AT_FDCWD, link, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0
                   : *descriptor >= 0) {
            file->temporary = name;
            return CSK_OK;
        }
        if (errno != EEXIST)
            break;
    }
    return unwritable(context, file);
}

/* A file without a name leaves nothing behind if the process is killed. Negative where the system
 * cannot make one, or could not name it later. */
static int open_unnamed(const char *folder) {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        return open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
#endif
    (void)folder;
    return -1;
}

static void remove_temporary(const csk_output_file *file) {
    if (file->temporary && *file->temporary)
        (void)unlink(file->temporary);
}

static csk_status open_temporary(csk_context *context, const struct stat *old,
                                 csk_output_file *file) {
    file->folder = csk_path_folder(&context->arena, file->target);
    CSK_NEED(file->folder);
    file->temporary = "";
    int descriptor = open_unnamed(file->folder);
    if (descriptor < 0)
        CSK_TRY(name_temporary(context, file, &descriptor));
    if (old)
        (void)fchmod(descriptor, old->st_mode & 0777U);
    file->stream = fdopen(descriptor, "w");
    if (file->stream)
        return CSK_OK;
    (void)close(descriptor);
    remove_temporary(file);
    return CSK_NO_MEMORY;
}

/* The descriptor that `path` stands for, or -1. Following such a path to its file would replace a
 * log that the shell is appending to. */
static int named_descriptor(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    for (size_t i = 0; i < CSK_COUNT(folders); i++) {
        if (strncmp(path, folders[i], strlen(folders[i])) != 0)
            continue;
        const char *number = path + strlen(folders[i]);
        const size_t digits = strspn(number, "0123456789");
        if (digits && digits < 10 && !number[digits])
            return (int)strtol(number, NULL, 10);
    }
    return strcmp(path, "/dev/stderr") == 0 ? STDERR_FILENO : -1;
}

static csk_status open_descriptor(csk_context *context, const char *path, int descriptor,
                                  csk_output_file *out) {
    const bool standard = descriptor == STDOUT_FILENO;
    *out = standard ? (csk_output_file){.stream = stdout, .name = "standard output"}
                    : (csk_output_file){.name = path, .target = path};
    struct stat file;
    if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) && is_input(context, &file)) {
        out->stream = NULL;
        return CSK_ERROR(context, CSK_NOWHERE, "%s goes to an input file; send it to another",
                         out->name);
    }
    if (standard)
        return CSK_OK;
    const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    out->stream = copy < 0 ? NULL : fdopen(copy, "w");
    if (out->stream)
        return CSK_OK;
    const csk_status status = errno == ENOMEM ? CSK_NO_MEMORY : unwritable(context, out);
    if (copy >= 0)
        (void)close(copy);
    return status;
}

csk_status csk_output_open(csk_context *context, const char *path, csk_output_file *out) {
    const int descriptor = named_descriptor(path);
    if (descriptor >= 0)
        return open_descriptor(context, path, descriptor, out);
    if (!*path)
        return CSK_ERROR(context, CSK_NOWHERE, "the output file's name is empty");
    *out = (csk_output_file){.name = path, .target = path};
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? open_temporary(context, NULL, out) : unwritable(context, out);
    if (!S_ISREG(old.st_mode)) {
        out->stream = fopen(path, "we");
        return out->stream ? CSK_OK : unwritable(context, out);
    }
    if (is_input(context, &old))
        return CSK_ERROR(context, CSK_NOWHERE,
                         "%s is an input, so it will not be overwritten; name another file", path);
    out->target = csk_path_real(&context->arena, path);
    if (!out->target && errno == ENOMEM)
        return CSK_NO_MEMORY;
    if (!out->target || access(path, W_OK) != 0)
        return unwritable(context, out);
    return open_temporary(context, &old, out);
}

csk_status csk_output_close(csk_context *context, csk_output_file *file, csk_status status) {
    /* Files hold messages and line numbers too, so one that was lost may be missing from it. */
    if (status == CSK_OK && context->lost_messages)
        status = CSK_NO_MEMORY;
    if ((fflush(file->stream) != 0 || ferror(file->stream)) && status == CSK_OK)
        status = unwritten(context, file);
    int descriptor = fileno(file->stream);
    if (status == CSK_OK && file->temporary && !*file->temporary)
        status = name_temporary(context, file, &descriptor);
    if (file->target && fclose(file->stream) != 0 && status == CSK_OK)
        status = unwritable(context, file);
    file->stream = NULL;
    if (!file->temporary)
        return status;
    if (status == CSK_OK && rename(file->temporary, file->target) != 0)
        status = unwritable(context, file);
    if (status != CSK_OK)
        remove_temporary(file);
    return status;
}
