#include "io/table/grid.h"

#include "base/text.h"

bool sj_grid_borrow(sj_cell_grid *grid, const sj_cell_grid *other)
{
    return SJ_LIST_COPY(grid->cells, other->cells) && SJ_LIST_COPY(grid->types, other->types) &&
           SJ_LIST_COPY(grid->records, other->records);
}

void sj_grid_free(sj_cell_grid *grid)
{
    sj_free(grid->text);
    sj_free(grid->cells.at);
    sj_free(grid->types.at);
    sj_free(grid->records.at);
    *grid = (sj_cell_grid){0};
}

static bool is_printable_ascii(char c)
{
    return c > ' ' && c < 0x7f;
}

char *sj_trim(char *text, char *end)
{
    *end = '\0';
    while (!is_printable_ascii(*text) && sj_space_at(text))
        text += sj_space_at(text);
    while (end > text && !is_printable_ascii(end[-1]) &&
           sj_space_before(text, (size_t)(end - text)))
        *(end -= sj_space_before(text, (size_t)(end - text))) = '\0';
    return text;
}

sj_letters sj_column_letters(int32_t position)
{
    sj_letters out = {""};
    for (; position >= 0; position = position / 26 - 1) {
        memmove(out.text + 1, out.text, sizeof out.text - 2);
        out.text[0] = (char)('A' + position % 26);
    }
    return out;
}
