/* Numbers and words as text, the same in every locale. */
#ifndef SJ_BASE_TEXT_H
#define SJ_BASE_TEXT_H

#include "base/numeric.h"

#include <stddef.h>

#define SJ_NAME_AT(names, index)                                                                   \
    (sj_within(index, SJ_COUNT(names)) && (names)[index] ? (names)[index] : "unknown")

/* A short text by value, for use within one expression or in a local variable. */
typedef struct sj_phrase {
    char text[200];
} sj_phrase;

static inline bool sj_is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* The ASCII letters that start a text. With so many, strspn is several times as slow. */
static inline size_t sj_count_letters(const char *text)
{
    size_t count = 0;
    while (sj_is_letter(text[count]))
        count++;
    return count;
}

/* The fewest digits that read back as the same number. */
sj_phrase sj_number_text(double value);

/* Read all of `length` bytes as a finite decimal number. */
bool sj_parse_number(const char *text, size_t length, double *value);

/* The length of the UTF-8 character that starts a terminated text, or 0 if it is malformed. */
int sj_utf8_length(const char *text);
bool sj_utf8_valid(const char *text);

/* Write a character's one to four bytes, and return how many. */
int sj_utf8_encode(uint32_t code, char *out);

/* The bytes of a space of any width that starts a text, or that ends at `end`; or 0. */
size_t sj_space_at(const char *text);
size_t sj_space_before(const char *text, size_t end);

/* The text with each such space as a plain one, and without the marks of direction that Windows
 * puts in dates. It is empty if it would not fit. */
sj_phrase sj_plain_spaces(const char *text);

/* How many of `size` bytes are among those wanted. */
size_t sj_count_bytes(const char *text, size_t size, const char *wanted);

/* Lower the case of Latin-1, Greek and Cyrillic letters in place. */
void sj_fold_case(char *text);

/* The start of a text, so lowered. */
sj_phrase sj_folded(const char *text);

/*
 * A name that sj_fold_case has lowered, without its spaces, punctuation and Latin accents, and with
 * full-width characters replaced by ASCII.
 */
sj_phrase sj_bare_letters(const char *folded);

/* The index of `word` in a null-terminated list, or -1. */
int32_t sj_word_index(const char *const *words, const char *word);

/* For a word not in the list: `did you mean "due"?`, or the list itself if none is near. */
sj_phrase sj_suggest(const char *const *words, const char *word);

/* Append `lead` and a quoted item to a list, which is cut short when it gets long. */
void sj_list_item(sj_phrase *list, const char *lead, const char *item);

/* Whether a word is in a list whose words each stand between spaces. */
bool sj_is_listed(const char *list, const char *word, size_t length);

/* Whether a text has nothing but digits. The empty text counts. */
bool sj_all_digits(const char *text);

/*
 * Skip the leading zeros of a name that is all digits, as a spreadsheet would. Other names stay
 * whole.
 */
const char *sj_without_zeros(const char *name);

#endif
