/* The names in a table's cells, which people spell in many ways and exports sometimes damage. */
#ifndef SJ_IO_TABLE_NAMES_H
#define SJ_IO_TABLE_NAMES_H

#include "io/table/table.h"

/* Whether a text is how exports say that there is no value, such as NULL or #N/A. */
bool sj_is_missing(const char *text);

/* A cell, or "" if it says that there is no value. */
const char *sj_cell_text(const sj_table *table, int32_t row, sj_column column);

/* Refuse a cell that is a spreadsheet's error, such as #REF!, or a formula with no value. */
sjssp_status sj_check_calculated(const sj_table *table, int32_t row, sj_column column,
                                 sjssp_error *error);

/*
 * A cell as a name. If it differs only in letter case or Unicode form from a known name, or from an
 * earlier one in the column, it takes that spelling. It is null if the cell is empty and the column
 * is not required.
 */
sjssp_status sj_cell_name(sj_table *table, int32_t row, sj_column column, const char **name,
                          sjssp_error *error);

/* Respell in the same way a text that lasts as long as the table. */
sjssp_status sj_table_spell(sj_table *table, sj_column column, const char *text, const char **name,
                            sjssp_error *error);

/* The same for a text that does not last. */
sjssp_status sj_table_spell_copy(sj_table *table, sj_column column, const char *text,
                                 const char **name, sjssp_error *error);

/* Fail because a cell has no name in it. */
sjssp_status sj_cell_lacks(const sj_table *table, int32_t row, sj_column column,
                           sjssp_error *error);

/* The known name that a text spells, or null. The text is not remembered. */
sjssp_status sj_table_look_up(sj_table *table, sj_column column, const char *text,
                              const char **name, sjssp_error *error);

/* Cut the next item from a list with any of some marks between its items. Null after the last. */
char *sj_next_item(char **rest, const char *marks);

/* 1 for a text such as "x" or "yes", 0 for one such as "no", and -1 for any other. */
int32_t sj_flag_of(const char *text);

/* Add notes on names that were respelt, and on machines that look alike. */
sjssp_status sj_note_names(const sj_table *table, sjssp_error *error);

#endif
