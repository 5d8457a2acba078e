/* Taking a heading apart into its words and its scale. */
#include "io/table/heading.h"

#include "base/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char PIECES[] =
    " pc pcs pce piece pieces part parts unit units item items each ea qty stk st stck stück "
    " pièce pièces pieza piezas pezzo pezzi pz szt ks stuk stuks шт ";

static const char PER[] = " per pro je por par ";

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (unsigned char)c >= 0x80;
}

typedef struct words {
    sj_phrase letters;
    uint8_t start[sizeof(sj_phrase)]; /* of each, and then the end */
    bool slashed[sizeof(sj_phrase)];  /* a slash stands before it */
    int32_t count;
    bool bracketed;
    bool mm_ss;    /* it says min:sec */
    int32_t roman; /* the number for a capital C or M after a slash, or 0 */
} words;

/* Turn the full-width forms of East Asian text, such as its brackets, into ASCII. */
static void narrow(char *text)
{
    char *to = text;
    for (const unsigned char *c = (const unsigned char *)text; *c;) {
        int code = c[0] == 0xef && (c[1] == 0xbc || c[1] == 0xbd) && c[2]
                       ? (c[1] & 1) << 6 | (c[2] & 0x3f)
                       : 0;
        bool wide = code > 0 && code + ' ' <= '~';
        *to++ = (char)(wide ? code + ' ' : *c);
        c += wide ? 3 : 1;
    }
    *to = '\0';
}

static void split_words(words *w, const char *cell)
{
    sj_phrase plain;
    snprintf(plain.text, sizeof plain.text, "%s", cell);
    sj_compose(plain.text, sizeof plain.text);
    narrow(plain.text);
    sj_fold_case(plain.text);
    uint8_t used = 0;
    bool within = false, slash = false;
    w->count = 0;
    w->bracketed = strpbrk(plain.text, "([") != NULL;
    w->mm_ss = strstr(plain.text, "min:s") != NULL;
    w->roman = strstr(cell, "/C") ? 100 : strstr(cell, "/M") ? 1000 : 0;
    for (const char *c = plain.text; *c; c += SJ_MAX(sj_space_at(c), 1)) {
        bool letter = is_letter(*c) && !sj_space_at(c);
        if (letter && !within) {
            w->slashed[w->count] = slash;
            w->start[w->count++] = used;
        }
        slash = !letter && (slash || *c == '/');
        w->letters.text[used] = *c;
        used += within = letter;
    }
    w->letters.text[w->start[w->count] = used] = '\0';
}

static bool word_is(const words *w, int32_t i, const char *list)
{
    return sj_within(i, w->count) && sj_is_listed(list, w->letters.text + w->start[i],
                                                  (size_t)(w->start[i + 1] - w->start[i]));
}

/* Take off the last word if it is in the list, and is not the only one. */
static bool drop_word(words *w, const char *list)
{
    bool listed = w->count > 1 && word_is(w, w->count - 1, list);
    w->count -= listed;
    return listed;
}

static int32_t unit_of_word(const words *w, int32_t i)
{
    if (word_is(w, i, " stunde stunden heure heures hora horas godz uur ") ||
        (word_is(w, i, " std ") && (w->bracketed || w->slashed[i])))
        return SJ_HOUR;
    if (word_is(w, i, " minuten minutos minuti ") || word_is(w, i, " sek sekunden "))
        return word_is(w, i, " sek sekunden ") ? 1 : SJ_MINUTE;
    return sj_within(i, w->count) ? sj_unit_seconds(w->letters.text + w->start[i],
                                                    (size_t)(w->start[i + 1] - w->start[i]))
                                  : 0;
}

static int32_t drop_unit(words *w, bool counted)
{
    int32_t unit = unit_of_word(w, w->count - 1);
    if (w->count == 1) /* "Hours" says its unit, but "min" does not unless it is for each piece */
        return counted || w->start[1] > strlen("min") ? unit : 0;
    w->count -= unit > 0;
    return unit;
}

/* The words from `first` on as so many pieces: "pc", "100", "1,000 pcs", "dozen". Otherwise 0. */
static double count_pieces(const words *w, int32_t first)
{
    const char *text = w->letters.text + w->start[first];
    size_t length = (size_t)(w->start[w->count] - w->start[first]);
    size_t digits = SJ_MIN(strspn(text, "0123456789"), length);
    int32_t number = 1;
    if (digits > 0 && (digits > 7 || sj_take_digits(&(const char *){text}, &number) != (int)digits))
        return 0;
    if (digits == length || sj_is_listed(PIECES, text + digits, length - digits))
        return number;
    if (text[digits] == 'k' && sj_is_listed(PIECES, text + digits + 1, length - digits - 1))
        return number * 1e3;
    static const struct {
        const char *words;
        double pieces;
    } counts[] = {
        {" pair pairs ", 2}, {" dozen doz ", 12}, {" hundred ", 100}, {" thousand k ", 1e3}};
    for (int32_t i = 0; i < SJ_COUNT(counts); i++)
        if (sj_is_listed(counts[i].words, text + digits, length - digits))
            return number * counts[i].pieces;
    return 0;
}

/* Take off an ending such as "/pc", "per 100 pcs (h)", "/lot" or "pcs per hour". */
static void drop_ratio(words *w, sj_scale *scale)
{
    int32_t below = w->count - 1, all = w->count;
    while (below > 0 && !w->slashed[below] && !word_is(w, below - 1, PER))
        below--;
    if (below <= 0)
        return;
    int32_t above = below - !w->slashed[below];
    /* In (m/h) the m is metres, and in (h/m) too; but (h/M) is for a thousand, as (h/C) for 100. */
    bool metres = word_is(w, above - 1, " m ") && !word_is(w, below, " m ");
    if (below == all - 1 && unit_of_word(w, below) && (metres || !unit_of_word(w, above - 1))) {
        bool pieces = word_is(w, above - 1, PIECES), named = pieces || (w->bracketed && above > 1);
        /* A slash may also just give the unit, as in "Duration / min". */
        bool rate = named || above < below || word_is(w, above - 1, " rate speed output ");
        *scale = (sj_scale){unit_of_word(w, below), .rate = rate, .foreign = rate && !pieces};
        w->count = above - named;
        if (pieces && w->bracketed && w->count > 1 &&
            (scale->pieces = count_pieces(w, w->count - 1)) > 0)
            w->count--; /* as in (100 pcs/h) */
        return;
    }
    int32_t unit = below < all - 1 ? drop_unit(w, true) : 0;
    drop_word(w, unit && below < w->count - 1 ? " in " : "");
    double pieces = count_pieces(w, below);
    if (below == w->count - 1 && unit_of_word(w, above - 1) && w->roman > 0 &&
        word_is(w, below, " c m "))
        pieces = w->roman;
    bool whole = below == w->count - 1 &&
                 word_is(w, below, " lot batch order job op operation step setup los auftrag ");
    bool foreign = !pieces && !whole && w->bracketed && unit_of_word(w, above - 1);
    int32_t number = 0;
    if (foreign) /* as in (min/100 kg) */
        pieces = sj_take_digits(&(const char *){w->letters.text + w->start[below]}, &number) > 0 &&
                         number > 0
                     ? number
                     : 1;
    if (pieces > 0 || whole)
        *scale = (sj_scale){unit, .pieces = pieces, .foreign = foreign, .whole = whole};
    w->count = pieces > 0 || whole ? above : all;
}

static sj_scale drop_scale(words *w)
{
    sj_scale scale = {0};
    bool seconds = drop_word(w, w->mm_ss ? " s sec sek " : " ss ");
    bool minutes = drop_word(w, w->mm_ss ? " min " : seconds ? " mm m " : " mm ");
    if (minutes) {
        scale.clock = drop_word(w, " h hh hhh ") ? SJ_HOUR : seconds ? SJ_MINUTE : 0;
        return scale;
    }
    if (word_is(w, w->count - 1, " pph uph ")) {
        w->count--;
        return (sj_scale){SJ_HOUR, .rate = true};
    }
    drop_ratio(w, &scale);
    if (!scale.pieces && !scale.rate && unit_of_word(w, w->count - 2) && drop_word(w, PIECES))
        scale.pieces = 1;
    if (!scale.unit)
        scale.unit = drop_unit(w, scale.pieces > 0);
    return scale;
}

static void find_qualifiers(sj_heading *h)
{
    static const char OF_LENGTHS[] =
        " expected planned plan estimated est standard std target routing "
        "mean average avg manual manuelle default soll ";
    static const char OF_NAMES[] = " id no nr num nbr number nummer code name ref reference ";
    const char *text = h->stem.text;
    size_t length = strlen(text);
    for (size_t cut = 2; cut < SJ_MIN(length, sizeof "reference"); cut++) {
        h->name_endings |= (unsigned)sj_is_listed(OF_NAMES, text + length - cut, cut) << cut;
        h->length_endings |= (unsigned)sj_is_listed(OF_LENGTHS, text + length - cut, cut) << cut;
        h->length_beginnings |= (unsigned)sj_is_listed(OF_LENGTHS, text, cut) << cut;
    }
}

sj_heading sj_heading_of(const char *cell)
{
    words w = {0};
    split_words(&w, cell);
    sj_heading h = {cell, w.letters, w.letters, drop_scale(&w)};
    drop_word(&w, " in ");
    if (h.scale.unit || h.scale.clock || h.scale.pieces > 0 || h.scale.whole ||
        (w.bracketed && drop_word(&w, PIECES)))
        h.stem.text[w.start[w.count]] = '\0';
    h.scale.percent = strchr(cell, '%') != NULL;
    find_qualifiers(&h);
    return h;
}

bool sj_counts_pieces(const char *cell)
{
    words w = {0};
    split_words(&w, cell);
    for (int32_t i = 1; i < w.count; i++)
        if (word_is(&w, i - 1, PIECES) && (w.slashed[i] || word_is(&w, i, PER)))
            return true;
    return false;
}

bool sj_has_word(const char *cell, const char *list)
{
    words w = {0};
    split_words(&w, cell);
    for (int32_t i = 0; i < w.count; i++)
        if (word_is(&w, i, list))
            return true;
    return false;
}
