/* The runtime's shared object, whose bytes the build places in the library. */
#ifndef CSK_ADAPT_PACKAGE_RUNTIME_IMAGE_H
#define CSK_ADAPT_PACKAGE_RUNTIME_IMAGE_H

#include <stddef.h>

extern const unsigned char csk_sa_runtime_image[];
extern const size_t csk_sa_runtime_image_size;

#endif
