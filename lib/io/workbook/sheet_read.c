#include "io/workbook/sheet_read.h"

#include "base/date.h"
#include "base/limits.h"
#include "io/workbook/xml.h"

#include <stdlib.h>

/* A sheet's text starts with these two, for cells that have none of their own. */
static const char FIXED_TEXTS[] = "\0=?";
enum { NO_TEXT = 0, UNKNOWN_TEXT = 1 };

typedef struct place {
    int32_t row, column; /* from 1 and from 0 */
} place;

typedef struct cell {
    place at;
    uint32_t text; /* where it starts */
    uint8_t type;
    bool formula;
    bool merged; /* it replaces any other cell in its place */
} cell;

typedef struct reader {
    const sj_shared_parts *shared;
    sj_sheet *sheet;
    sj_buffer text;
    SJ_LIST(cell) cells;
    SJ_LIST(place) corners;  /* of each merged range, its first and its last */
    bool sorted, calculated; /* some formula has a value other than 0 */
    bool row_hidden;

    /* The cell that is being read. */
    cell own;
    char kind[sizeof "inlineStr"];
    int32_t style;
    bool valued, phonetic;
} reader;

/* Such as AB12. Returns what follows it, or null. */
static const char *parse_place(const char *text, place *at)
{
    int32_t column = 0;
    for (int i = 0; i < 3 && *text >= 'A' && *text <= 'Z'; i++)
        column = column * 26 + (*text++ - 'A' + 1);
    at->column = column - 1;
    return column > 0 && sj_take_digits(&text, &at->row) > 0 ? text : NULL;
}

static int compare_places(const void *left, const void *right)
{
    const place *a = left, *b = right;
    return a->row != b->row ? SJ_COMPARE(a->row, b->row) : SJ_COMPARE(a->column, b->column);
}

static int compare_cells(const void *left, const void *right)
{
    const cell *a = left, *b = right;
    int order = compare_places(&a->at, &b->at);
    return order                    ? order
           : a->merged != b->merged ? SJ_COMPARE(a->merged, b->merged)
                                    : SJ_COMPARE(a->text, b->text);
}

static sjssp_status add_cell(reader *r, cell own, sjssp_error *error)
{
    SJ_TRY_AT(sj_check_limit("columns", (size_t)own.at.column + 1, SJ_MOST_COLUMNS, error),
              "row %d", own.at.row);
    SJ_TRY(sj_check_limit("cells", (size_t)r->cells.count + 1, SJ_MOST_VALUES, error));
    if (!SJ_RESERVE(r->cells))
        return SJ_NO_MEMORY(error);
    r->sorted &= r->cells.count == 0 || compare_cells(SJ_END(r->cells) - 1, &own) < 0;
    SJ_PUSH(r->cells) = own;
    return SJSSP_OK;
}

static sjssp_status bad_cell(const reader *r, sjssp_error *error)
{
    return SJ_BAD_INPUT(error, "the workbook is damaged at cell %s%d",
                        sj_column_letters(r->own.at.column).text, r->own.at.row);
}

static sjssp_status start_cell(reader *r, const char **attributes, sjssp_error *error)
{
    const char *name = sj_xml_attribute(attributes, "r"), *kind = sj_xml_attribute(attributes, "t");
    place at = {r->own.at.row, SJ_MIN(r->own.at.column + 1, SJ_MOST_COLUMNS)};
    if ((*name && !parse_place(name, &at)) || strlen(kind) >= sizeof r->kind)
        return bad_cell(r, error);
    r->own = (cell){at, (uint32_t)r->text.size};
    memcpy(r->kind, kind, strlen(kind) + 1);
    r->style = SJ_MAX(sj_xml_index(sj_xml_attribute(attributes, "s")), 0);
    r->valued = false;
    return SJSSP_OK;
}

static sjssp_status add_merge(reader *r, const char *range, sjssp_error *error)
{
    place corners[2];
    range = parse_place(range, &corners[0]);
    if (!range || *range != ':' || !parse_place(range + 1, &corners[1]))
        return SJSSP_OK;
    for (int i = 0; i < 2; i++) {
        if (!SJ_RESERVE(r->corners))
            return SJ_NO_MEMORY(error);
        SJ_PUSH(r->corners) = corners[i];
    }
    return SJSSP_OK;
}

static sjssp_status on_start(void *context, const char *name, const char **attributes,
                             sjssp_error *error)
{
    reader *r = context;
    if (strcmp(name, "c") == 0)
        return start_cell(r, attributes, error);
    if (strcmp(name, "mergeCell") == 0)
        return add_merge(r, sj_xml_attribute(attributes, "ref"), error);
    if (strcmp(name, "row") == 0) {
        int32_t number = sj_xml_index(sj_xml_attribute(attributes, "r"));
        r->own.at = (place){number > 0 ? number : r->own.at.row + 1, -1};
        r->row_hidden = sj_xml_flag(attributes, "hidden");
    }
    r->own.formula |= strcmp(name, "f") == 0;
    r->phonetic |= strcmp(name, "rPh") == 0;
    return SJSSP_OK;
}

static sjssp_status put_shared(reader *r, const char *value, sjssp_error *error)
{
    const sj_shared_parts *shared = r->shared;
    int32_t index = sj_xml_index(value);
    if (!sj_within(index, shared->string_starts.count))
        return bad_cell(r, error);
    const char *text = shared->strings.text + shared->string_starts.at[index];
    SJ_TRY(sj_zip_charge(shared->zip, strlen(text), error));
    sj_buffer_put(&r->text, text);
    return SJSSP_OK;
}

static sjssp_status put_value(reader *r, const char *value, sjssp_error *error)
{
    const sj_shared_parts *shared = r->shared;
    bool numeric = !*r->kind || strcmp(r->kind, "n") == 0;
    r->valued |= *value || strcmp(r->kind, "str") == 0;
    r->calculated |= r->own.formula && r->valued && strcmp(value, "0") != 0;
    if (!*value)
        return SJSSP_OK;
    if (strcmp(r->kind, "s") == 0)
        return put_shared(r, value, error);
    sj_number_format format = {0};
    if (r->style < shared->styles.count)
        format = shared->styles.at[r->style];
    if (numeric && sj_put_formatted(&r->text, value, format, shared->counts_from_1904))
        r->own.type = SJ_NUMBER_CELL;
    else if (strcmp(r->kind, "b") == 0)
        sj_buffer_put(&r->text, *value == '0' || *value == 'f' ? "FALSE" : "TRUE");
    else if (strcmp(r->kind, "d") == 0 && !format.time && strstr(value, "T00:00:00"))
        sj_buffer_add(&r->text, value, strcspn(value, "T"));
    else
        sj_xml_unescape(&r->text, value);
    return SJSSP_OK;
}

static sjssp_status end_cell(reader *r, sjssp_error *error)
{
    cell own = r->own;
    if (r->text.failed)
        return SJ_NO_MEMORY(error);
    char *start = r->text.text + own.text, *trimmed = sj_trim(start, r->text.text + r->text.size);
    own.text += (uint32_t)(trimmed - start);
    if (own.formula && !r->valued)
        own = (cell){own.at, UNKNOWN_TEXT, SJ_UNKNOWN_CELL};
    else if (!*trimmed)
        return SJSSP_OK;
    sj_buffer_add(&r->text, "", 1);
    r->own.text = (uint32_t)r->text.size;
    r->sheet->hidden_rows += r->row_hidden;
    r->row_hidden = false;
    return own.at.column < 0 ? bad_cell(r, error) : add_cell(r, own, error);
}

static sjssp_status on_end(void *context, const char *name, const char *text, sjssp_error *error)
{
    reader *r = context;
    if (strcmp(name, "v") == 0)
        return put_value(r, text, error);
    if (strcmp(name, "c") == 0)
        return end_cell(r, error);
    if (strcmp(name, "t") == 0 && !r->phonetic) {
        sj_xml_unescape(&r->text, text);
        r->valued = true;
    }
    r->phonetic &= strcmp(name, "rPh") != 0;
    return SJSSP_OK;
}

/* The first of some sorted cells that is not before a place. */
static int32_t find_cell(const cell *cells, int32_t count, place at)
{
    int32_t low = 0;
    for (int32_t high = count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (compare_places(&cells[middle].at, &at) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/*
 * A merged cell holds for each row that it covers, if that has anything else in it. To its right it
 * leaves marks, by which a header of two rows is understood. `count` cells are sorted.
 */
static sjssp_status spread_merge(reader *r, int32_t count, place first, place last,
                                 sjssp_error *error)
{
    int32_t i = find_cell(r->cells.at, count, first);
    if (i == count || compare_places(&r->cells.at[i].at, &first) != 0)
        return SJSSP_OK;
    cell anchor = r->cells.at[i];
    size_t size = sizeof anchor + strlen(r->text.text + anchor.text);
    SJ_TRY(sj_zip_charge(r->shared->zip, size, error));
    for (; i < count && r->cells.at[i].at.row <= last.row;
         i = find_cell(r->cells.at, count, (place){r->cells.at[i].at.row + 1, 0})) {
        for (int32_t c = first.column; c <= SJ_MIN(last.column, SJ_MOST_COLUMNS - 1); c++) {
            cell own = c == first.column ? anchor : (cell){.type = SJ_MERGED_CELL};
            own.at = (place){r->cells.at[i].at.row, c};
            own.merged = true;
            SJ_TRY(sj_zip_charge(r->shared->zip, sizeof own, error));
            SJ_TRY(add_cell(r, own, error));
        }
        SJ_TRY(sj_zip_charge(r->shared->zip, size, error));
    }
    return SJSSP_OK;
}

static sjssp_status lay_out(const reader *r, sj_cell_grid *grid, sjssp_error *error)
{
    int32_t width = 0;
    for (const cell *own = r->cells.at; own != SJ_END(r->cells); own++) {
        if (!SJ_RESERVE(grid->records))
            return SJ_NO_MEMORY(error);
        if (own == r->cells.at || own->at.row != own[-1].at.row)
            SJ_PUSH(grid->records) = (sj_record){own->at.row, grid->cells.count};
        sj_record *record = SJ_END(grid->records) - 1;
        for (; record->count <= own->at.column; record->count++) {
            if (record->count < own->at.column)
                SJ_TRY(sj_zip_charge(r->shared->zip, sizeof *grid->cells.at, error));
            if (!SJ_RESERVE(grid->cells) || !SJ_RESERVE(grid->types))
                return SJ_NO_MEMORY(error);
            SJ_PUSH(grid->cells) = grid->text + NO_TEXT;
            SJ_PUSH(grid->types) = SJ_TEXT_CELL;
        }
        /* Programs that do not calculate store 0 for every formula. */
        bool unknown = own->formula && r->shared->uncalculated && !r->calculated;
        SJ_END(grid->cells)[-1] = grid->text + (unknown ? UNKNOWN_TEXT : own->text);
        SJ_END(grid->types)[-1] = unknown ? SJ_UNKNOWN_CELL : own->type;
        width = SJ_MAX(width, record->count);
    }
    for (int32_t i = 0; i < grid->records.count; i++)
        grid->records.at[i].width = width;
    return SJSSP_OK;
}

static void sort_cells(reader *r)
{
    if (!r->sorted)
        SJ_SORT(r->cells, compare_cells);
    r->sorted = true;
}

static sjssp_status read_sheet(reader *r, const char *part, sjssp_error *error)
{
    sj_buffer_add(&r->text, FIXED_TEXTS, sizeof FIXED_TEXTS);
    r->own.text = sizeof FIXED_TEXTS;
    SJ_TRY(sj_xml_read(r->shared->zip, part, (sj_xml_handlers){on_start, on_end}, r, error));
    if (r->text.failed)
        return SJ_NO_MEMORY(error);
    sort_cells(r);
    for (int32_t i = 0, count = r->cells.count; i < r->corners.count; i += 2)
        SJ_TRY(spread_merge(r, count, r->corners.at[i], r->corners.at[i + 1], error));
    sort_cells(r);
    r->sheet->grid.text = r->text.text;
    r->text.text = NULL;
    return lay_out(r, &r->sheet->grid, error);
}

sjssp_status sj_sheet_read(const sj_shared_parts *shared, const char *part, sj_sheet *sheet,
                           sjssp_error *error)
{
    reader r = {shared, sheet, .sorted = true};
    sheet->counts_from_1904 = shared->counts_from_1904;
    sjssp_status status = read_sheet(&r, part, error);
    sj_free(r.text.text);
    sj_free(r.cells.at);
    sj_free(r.corners.at);
    return status;
}
