#include "base/text.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Replace the locale's decimal separator, which may take several bytes. */
static void use_decimal_point(char *text)
{
    char *separator = text + strspn(text, "-0123456789");
    size_t length = strcspn(separator, "0123456789e");
    if (length > 0) {
        *separator = '.';
        memmove(separator + 1, separator + length, strlen(separator + length) + 1);
    }
}

sj_phrase sj_number_text(double value)
{
    sj_phrase out;
    if (!isfinite(value)) {
        snprintf(out.text, sizeof out.text, "%s",
                 isnan(value) ? "NaN"
                 : value > 0  ? "infinity"
                              : "-infinity");
        return out;
    }
    if (value >= 1 && value < 1e15 && value == floor(value)) { /* the usual case, and far faster */
        snprintf(out.text, sizeof out.text, "%lld", (long long)value);
        return out;
    }
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(out.text, sizeof out.text, "%.*g", digits, value);
        if (strtod(out.text, NULL) == value)
            break;
    }
    use_decimal_point(out.text);
    return out;
}

static bool parse_exponent(const char *text, const char *end, long *exponent)
{
    bool negative = text < end && *text == '-';
    text += text < end && (*text == '-' || *text == '+');
    if (text == end)
        return false;
    long size = 0;
    for (; text < end && is_digit(*text); text++)
        size = SJ_MIN(size * 10 + (*text - '0'), 100000);
    *exponent += negative ? -size : size;
    return text == end;
}

/*
 * The value of digits × 10^exponent. If both factors are exact as doubles, one multiplication or
 * division rounds correctly (Clinger 1990). Other cases go to strtod.
 */
static double value_of(char *digits, size_t count, size_t capacity, long exponent)
{
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    if (count > DBL_DIG || exponent <= -SJ_COUNT(powers) || exponent >= SJ_COUNT(powers) ||
        FLT_EVAL_METHOD != 0) {
        snprintf(digits + count, capacity - count, "e%ld", exponent);
        return strtod(digits, NULL);
    }
    int64_t whole = 0;
    for (size_t i = 0; i < count; i++)
        whole = 10 * whole + (digits[i] - '0');
    return exponent < 0 ? (double)whole / powers[-exponent] : (double)whole * powers[exponent];
}

/* strtod wants the locale's separator, so it gets none: 1.25e3 goes in as 125e1. */
bool sj_parse_number(const char *text, size_t length, double *value)
{
    char digits[128];
    if (length == 0 || length > sizeof digits - 16)
        return false;
    const char *end = text + length;
    bool negative = *text == '-', fraction = false;
    text += *text == '-' || *text == '+';
    size_t count = 0;
    long exponent = 0;
    for (; text < end && (is_digit(*text) || (*text == '.' && !fraction)); text++) {
        if (*text == '.') {
            fraction = true;
        } else {
            digits[count++] = *text;
            exponent -= fraction;
        }
    }
    if (count == 0)
        return false;
    if (text < end && !((*text == 'e' || *text == 'E') && parse_exponent(text + 1, end, &exponent)))
        return false;
    double size = value_of(digits, count, sizeof digits, exponent);
    *value = negative ? -size : size;
    return isfinite(size);
}

/* As sj_utf8_length(), with the character's code. */
static int decode(const char *text, uint32_t *out)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)text;
    *out = byte[0];
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xc0 || byte[0] >= 0xf8)
        return 0;
    int length = byte[0] < 0xe0 ? 2 : byte[0] < 0xf0 ? 3 : 4;
    uint32_t code = byte[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((byte[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (byte[i] & 0x3fU);
    }
    bool surrogate = code >= 0xd800 && code < 0xe000;
    *out = code;
    return code >= least[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

int sj_utf8_encode(uint32_t code, char *out)
{
    static const unsigned char lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    int length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (int i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(lead[length] | code);
    return length;
}

int sj_utf8_length(const char *text)
{
    uint32_t code;
    return decode(text, &code);
}

bool sj_utf8_valid(const char *text)
{
    for (int length; *text; text += length) {
        length = sj_utf8_length(text);
        if (length == 0)
            return false;
    }
    return true;
}

size_t sj_space_at(const char *text)
{
    uint32_t code;
    size_t length = (size_t)decode(text, &code);
    bool space = code == ' ' || code == '\t' || code == '\n' || code == 0xa0 ||
                 (code >= 0x2000 && code <= 0x200b) || code == 0x202f || code == 0x3000;
    return space ? length : 0;
}

size_t sj_space_before(const char *text, size_t end)
{
    for (size_t length = 1; length <= SJ_MIN(end, 3); length++)
        if (sj_space_at(text + end - length) == length)
            return length;
    return 0;
}

sj_phrase sj_plain_spaces(const char *text)
{
    sj_phrase out;
    size_t used = 0;
    for (; *text && used + 1 < sizeof out.text; used++) {
        while (text[0] == '\xe2' && text[1] == '\x80' && (text[2] & 0xfe) == 0x8e)
            text += 3;
        if (!*text)
            break;
        size_t space = (unsigned char)*text < 0x80 ? 0 : sj_space_at(text);
        out.text[used] = *(space ? " " : text);
        text += space ? space : 1;
    }
    out.text[*text ? 0 : used] = '\0';
    return out;
}

int32_t sj_word_index(const char *const *words, const char *word)
{
    for (int32_t i = 0; words[i]; i++)
        if (strcmp(words[i], word) == 0)
            return i;
    return -1;
}

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

void sj_fold_case(char *text)
{
    for (unsigned char *c = (unsigned char *)text; *c; c++) {
        *c = (unsigned char)lower((char)*c);
        uint32_t code;
        if (decode((const char *)c, &code) != 2)
            continue;
        bool upper = (code >= 0xc0 && code <= 0xde && code != 0xd7) ||
                     (code >= 0x391 && code <= 0x3a9) || (code >= 0x410 && code <= 0x42f);
        c += sj_utf8_encode(code + (upper ? 0x20 : 0), (char *)c) - 1;
    }
}

/* The ASCII character under an accent or a full-width form, or 0. */
static int ascii_form(uint32_t code)
{
    /* From U+00E0 to the end of Latin Extended-A; a dot where a letter has no separable accent. */
    static const char bases[] =
        "aaaaaa.ceeeeiiii.nooooo..uuuuy.yaaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiii"
        "i...jjkk.llllll....nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";
    if (code >= 0xff01 && code <= 0xff5e)
        return lower((char)(code - 0xff01 + '!'));
    if (code >= 0xe0 && code < 0x180 && bases[code - 0xe0] != '.')
        return bases[code - 0xe0];
    return code < 0x80 ? (int)code : 0;
}

sj_phrase sj_folded(const char *text)
{
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "%s", text);
    sj_fold_case(out.text);
    return out;
}

sj_phrase sj_bare_letters(const char *folded)
{
    sj_phrase out = {""};
    size_t used = 0;
    for (size_t length; *folded && used + 4 < sizeof out.text; folded += length) {
        uint32_t code;
        int decoded = decode(folded, &code), ascii = ascii_form(code);
        bool accent = code >= 0x300 && code < 0x370;
        length = (size_t)SJ_MAX(decoded, 1);
        if (ascii && !strchr(" .,-_'", ascii)) {
            out.text[used++] = (char)ascii;
        } else if (!ascii && !accent) {
            memcpy(out.text + used, folded, length);
            used += length;
        }
    }
    return out;
}

/*
 * The edit distance between two words, ignoring case and all but their first letters. Swapping two
 * neighbours counts as one edit (Damerau 1964).
 */
static size_t edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 31 };
    size_t rows = SJ_MIN(strlen(a), LONGEST), columns = SJ_MIN(strlen(b), LONGEST);
    size_t edits[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                size_t replace = edits[i - 1][j - 1] + (lower(a[i - 1]) != lower(b[j - 1]));
                best = SJ_MIN(replace, SJ_MIN(edits[i - 1][j], edits[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = SJ_MIN(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    return edits[rows][columns];
}

sj_phrase sj_suggest(const char *const *words, const char *word)
{
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (int32_t i = 0; words[i]; i++) {
        size_t distance = edit_distance(words[i], word);
        bool part = strlen(word) > 2 && (strstr(word, words[i]) || strstr(words[i], word));
        if ((part || distance <= 1 + strlen(words[i]) / 4) && distance < least) {
            least = distance;
            nearest = words[i];
        }
    }
    sj_phrase out = {"there are none"};
    if (nearest) {
        snprintf(out.text, sizeof out.text, "did you mean \"%s\"?", nearest);
        return out;
    }
    size_t used = 0;
    for (int32_t i = 0; words[i] && used < sizeof out.text; i++) {
        const char *lead = i == 0 ? "use " : words[i + 1] ? ", " : " or ";
        used += (size_t)snprintf(out.text + used, sizeof out.text - used, "%s%s", lead, words[i]);
    }
    return out;
}

void sj_list_item(sj_phrase *list, const char *lead, const char *item)
{
    size_t used = strlen(list->text), spare = sizeof list->text - used;
    if (used >= 3 && strcmp(list->text + used - 3, "...") == 0)
        return;
    if (strlen(lead) + strlen(item) + sizeof ", \"\", ..." > spare)
        snprintf(list->text + used, spare, "%s...", used ? ", " : "");
    else
        snprintf(list->text + used, spare, "%s%s\"%s\"", used ? ", " : "", lead, item);
}

bool sj_is_listed(const char *list, const char *word, size_t length)
{
    for (const char *at = list; length > 0 && at && *at && (at = strchr(at + 1, *word)) && *at;)
        if (at[-1] == ' ' && strncmp(at, word, length) == 0 && at[length] == ' ' &&
            !memchr(word, ' ', length))
            return true;
    return false;
}

bool sj_all_digits(const char *text)
{
    return !text[strspn(text, "0123456789")];
}

const char *sj_without_zeros(const char *name)
{
    bool digits = sj_all_digits(name);
    while (digits && name[0] == '0' && name[1])
        name++;
    return name;
}

/* The count within a stretch fits a byte, which lets the compiler vectorise the inner loop. */
size_t sj_count_bytes(const char *text, size_t size, const char *wanted)
{
    enum { STRETCH = 192 };
    size_t count = 0;
    for (; size >= STRETCH; text += STRETCH, size -= STRETCH) {
        for (const char *byte = wanted; *byte; byte++) {
            unsigned char own = 0;
            for (int i = 0; i < STRETCH; i++)
                own += text[i] == *byte;
            count += own;
        }
    }
    for (size_t i = 0; i < size; i++)
        count += text[i] && strchr(wanted, text[i]);
    return count;
}
