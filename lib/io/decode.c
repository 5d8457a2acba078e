/* Decoding a file's bytes: UTF-16, byte-order marks, line ends and legacy code pages. */
#include "io/decode.h"

#include "base/charset.h"
#include "base/text.h"

static void put_code_point(sj_buffer *out, uint32_t code)
{
    char bytes[4];
    sj_buffer_add(out, bytes, (size_t)sj_utf8_encode(code, bytes));
}

static uint32_t unit_at(const unsigned char *bytes, bool big_endian)
{
    return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

static sjssp_status from_utf16(const unsigned char *bytes, size_t size, bool big_endian,
                               sj_buffer *out, sjssp_error *error)
{
    if (size % 2 != 0)
        return SJ_BAD_INPUT(error, "the UTF-16 text is cut off in the middle of a character");
    for (size_t i = 0; i < size; i += 2) {
        uint32_t code = unit_at(bytes + i, big_endian);
        if (code >= 0xd800 && code < 0xe000) {
            uint32_t low = i + 2 < size ? unit_at(bytes + i + 2, big_endian) : 0;
            if (code >= 0xdc00 || low < 0xdc00 || low >= 0xe000)
                return SJ_BAD_INPUT(error, "byte %zu: the UTF-16 text is damaged", i);
            code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
            i += 2;
        }
        put_code_point(out, code);
    }
    return SJSSP_OK;
}

static void normalise_line_ends(sj_buffer *buffer)
{
    char *text = buffer->text;
    size_t from = 0, to = 0, size = buffer->size;
    while (strncmp(text + from, "\xef\xbb\xbf", 3) == 0)
        from += 3;
    /* DOS ends a file with Ctrl-Z, and callers may count a string's terminator. */
    while (size > from && (text[size - 1] == '\x1a' || text[size - 1] == '\0'))
        size--;
    if (from == 0) { /* nothing moves before the first carriage return */
        const char *first = memchr(text, '\r', size);
        from = to = first ? (size_t)(first - text) : size;
    }
    for (; from < size; from++) {
        if (text[from] != '\r')
            text[to++] = text[from];
        else if (text[from + 1] != '\n')
            text[to++] = '\n';
    }
    text[buffer->size = to] = '\0';
}

sjssp_status sj_decode(sj_buffer *text, bool *marked, sjssp_error *error)
{
    const unsigned char *bytes = (const unsigned char *)text->text;
    size_t size = text->size;
    /* Every format starts with an ASCII character, so UTF-16 shows even without its mark. */
    bool big = size >= 2 && (unit_at(bytes, true) == 0xfeff || (bytes[0] == 0 && bytes[1] != 0));
    bool little =
        size >= 2 && (unit_at(bytes, false) == 0xfeff || (bytes[0] != 0 && bytes[1] == 0));
    *marked = big || little || strncmp(text->text, "\xef\xbb\xbf", 3) == 0;
    if (big || little) {
        sj_buffer wide = *text;
        *text = (sj_buffer){0};
        sjssp_status status = from_utf16(bytes, size, big, text, error);
        sj_free(wide.text);
        SJ_TRY(status);
    }
    if (text->failed)
        return SJ_NO_MEMORY(error);
    normalise_line_ends(text);
    if (strlen(text->text) < text->size)
        return SJ_BAD_INPUT(error, "this is not text in UTF-8 or UTF-16: it holds a null byte");
    if (strspn(text->text, " \t\n") == text->size)
        return SJ_BAD_INPUT(error, "the input is empty");
    return SJSSP_OK;
}

/* This is done without iconv, whose tables a statically linked host may lack. */
static void from_windows_1252(const char *text, sj_buffer *out)
{
    static const uint16_t upper[] = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                     0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                     0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                     0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        put_code_point(out, sj_within(*c - 0x80, SJ_COUNT(upper)) ? upper[*c - 0x80] : *c);
}

sjssp_status sj_recode(sj_buffer *text, const char *encoding, bool marked, sj_recoding *recoding,
                       sjssp_error *error)
{
    enum { ESCAPE = 0x1b }; /* ASCII is the same in any encoding that does not shift by this */
    size_t good = 0, bad = 0, line = 1;
    for (const char *c = text->text; *c;) {
        int length = (unsigned char)*c < 0x80 ? 1 : sj_utf8_length(c);
        good += length > 1;
        bad += length == 0;
        line += *c == '\n' && bad == 0;
        c += SJ_MAX(length, 1);
    }
    *recoding = bad > 0 && !encoding ? SJ_GUESSED_1252 : SJ_AS_EXPECTED;
    if (bad == 0 && (!encoding || marked || (good == 0 && !strchr(text->text, ESCAPE)))) {
        *recoding = encoding && good > 0 ? SJ_MARK_PREVAILS : SJ_AS_EXPECTED;
        return SJSSP_OK;
    }
    if (!encoding && good >= bad)
        return SJ_BAD_INPUT(error,
                            "line %zu: the text is mostly UTF-8, but not here; if it is in another "
                            "encoding, name that, as in --format csv:encoding=1250",
                            line);
    sj_buffer out = {0};
    if (encoding)
        SJ_TRY(sj_charset_decode(encoding, text->text, &out.text, error));
    else
        from_windows_1252(text->text, &out);
    if (bad == 0 && good > 0 && out.text && strcmp(out.text, text->text) != 0)
        *recoding = SJ_ALSO_UTF8;
    sj_free(text->text);
    *text = out;
    return out.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
