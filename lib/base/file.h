/* Whole files in and out. */
#ifndef SJ_BASE_FILE_H
#define SJ_BASE_FILE_H

#include "base/buffer.h"
#include "base/error.h"

/* Fill an empty buffer, which is to be freed even on failure. Errors do not name the file. */
sjssp_status sj_file_read(const char *path, sj_buffer *out, sjssp_error *error);

/* Replace a regular file whole or not at all. Devices and pipes are written to directly. */
sjssp_status sj_file_write(const char *path, const char *data, size_t size, sjssp_error *error);

#endif
