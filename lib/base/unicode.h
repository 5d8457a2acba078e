/* Unicode's two ways to write one letter: as one character, or as a base and its accents. */
#ifndef SJ_BASE_UNICODE_H
#define SJ_BASE_UNICODE_H

#include <stddef.h>

/* The most by which composing multiplies the bytes of a text. */
enum { SJ_COMPOSED_GROWTH = 3 };

/*
 * Bring a text to the composed form, NFC, in a buffer of `size` bytes. It stays as it is if it is
 * not valid, has over 1,024 characters or would not fit, and in a build without utf8proc.
 */
void sj_compose(char *text, size_t size);

#endif
