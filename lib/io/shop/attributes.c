/* The free columns of a table of orders, which become the attributes of its jobs. */
#include "io/shop/routings.h"

/* The text that a job's rows have at a position. Null if they differ, and "" if none has any. */
static const char *common_text(const sj_table *t, sj_lines lines, int32_t position)
{
    const char *kept = "";
    for (int32_t i = 0; i < lines.count; i++) {
        const char *own = sj_cell_at(t, lines.at[i].row, position);
        if (sj_is_missing(own))
            continue;
        if (*kept && strcmp(kept, own) != 0)
            return NULL;
        kept = own;
    }
    return kept;
}

/* The name under which a position is kept, or null if it is no free column. */
static const char *name_at(const sj_table *t, int32_t position)
{
    const char *heading = sj_table_heading(t, position);
    sj_column column = sj_column_at(t, position);
    if (column == SJ_COLUMN_PART || column == SJ_COLUMN_QUANTITY)
        return sj_columns[column].key;
    if (!sj_is_unused(t, position) || !*heading)
        return NULL;
    bool marked = strncmp(heading, SJ_ATTRIBUTE_MARK, strlen(SJ_ATTRIBUTE_MARK)) == 0 &&
                  heading[strlen(SJ_ATTRIBUTE_MARK)];
    return marked ? heading + strlen(SJ_ATTRIBUTE_MARK) : heading;
}

/* A heading that calls itself an attribute needs no note. False when out of memory. */
static bool mark_kept(sj_table *t, int32_t position, const char *name)
{
    if (name != sj_table_heading(t, position))
        return sj_table_claim(t, position);
    t->shown = t->shown ? t->shown : SJ_ARRAY(&t->memory, bool, SJ_MOST_COLUMNS);
    return t->shown && (t->shown[position] = true);
}

sjssp_status sj_read_attributes(sj_table *t, const sj_groups *jobs, int32_t first_job,
                                sjssp_instance *instance, sjssp_error *error)
{
    int32_t count = jobs->names.list.count;
    for (int32_t position = 0; position < sj_table_width(t); position++) {
        const char *name = name_at(t, position);
        bool room = instance->attribute_names.list.count < SJ_MOST_ATTRIBUTES ||
                    sj_names_find(&instance->attribute_names, name) >= 0;
        int32_t job = 0;
        while (name && room && job < count && common_text(t, sj_group_lines(jobs, job), position))
            job++;
        if (job < count) /* it says something of each step, and not of the order */
            continue;
        for (job = 0; job < count; job++)
            SJ_TRY(sjssp_instance_set_attribute(instance, first_job + job, name,
                                                common_text(t, sj_group_lines(jobs, job), position),
                                                error));
        if (sj_is_unused(t, position) && !mark_kept(t, position, name))
            return SJ_NO_MEMORY(error);
    }
    return SJSSP_OK;
}
