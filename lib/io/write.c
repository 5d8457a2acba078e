/* The public functions that write: from the writer of a format to a file or memory. */
#include "base/file.h"
#include "base/limits.h"
#include "evaluate/result.h"
#include "io/formats.h"
#include "report/answer_views.h"
#include "report/page.h"

#include <sjssp/io.h>

/* What to write: an instance, durations, a policy, an answer, a schedule with any result, or the
 * template. */
typedef struct document {
    const sjssp_instance *instance;
    const sjssp_schedule *schedule;
    const sjssp_result *result;
    const sjssp_durations *durations;
    const sjssp_policy *policy;
    const sjssp_answer *answer;
    const char *table; /* of the answer */
    bool is_template;
} document;

static void write_json(document what, sj_buffer *out)
{
    if (what.instance)
        sj_write_instance_json(out, NULL, what.instance);
    else if (what.durations)
        sj_write_durations_json(out, what.durations);
    else if (what.answer)
        sj_write_answer_json(out, what.answer);
    else if (what.policy)
        sj_write_policy_json(out, what.policy);
    else
        sj_write_schedule_json(out, NULL, what.schedule, what.result);
}

static sjssp_status write_cells(document what, sj_table_writer *writer, sjssp_error *error)
{
    if (what.durations || what.policy)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "%s can be saved only as JSON",
                       what.policy ? "a policy" : "fitted durations");
    if (what.answer)
        return sj_write_answer_tables(writer, what.answer, what.table, error);
    if (what.instance)
        return sj_write_orders_table(writer, what.instance, error);
    if (what.is_template)
        sj_write_template(writer);
    else
        sj_write_schedule_tables(writer, what.schedule, what.result);
    return SJSSP_OK;
}

static sjssp_status write_csv(document what, const sj_spec *format, bool tabs, sj_buffer *out,
                              sjssp_error *error)
{
    sj_dialect dialect;
    what.table = sj_spec_value(format, "table");
    SJ_TRY_AT(sj_dialect_of(format, &dialect, error), "format csv");
    if (tabs && !dialect.delimiter)
        dialect.delimiter = '\t';
    sj_table_writer writer = sj_writer_of_csv(out, dialect);
    return sj_writer_end(&writer, write_cells(what, &writer, error), error);
}

static sjssp_status write_workbook(document what, sj_buffer *out, sjssp_error *error)
{
    sj_table_writer writer;
    sjssp_status status = sj_writer_of_workbook(out, &writer, error);
    return sj_writer_end(&writer, status == SJSSP_OK ? write_cells(what, &writer, error) : status,
                         error);
}

enum { LONGEST_ENDING = sizeof ".parquet" - 1 };

static bool ends_in(const char *path, const char *ending)
{
    char own[LONGEST_ENDING + 1] = "";
    if (strlen(path) >= strlen(ending))
        memcpy(own, path + strlen(path) - strlen(ending), strlen(ending));
    sj_fold_case(own);
    return strcmp(own, ending) == 0;
}

/*
 * A file with one of these endings would mislead other programs. Refusing them also leaves later
 * versions free to write those formats.
 */
static sjssp_status check_ending(const char *path, sjssp_error *error)
{
    static const char foreign[][LONGEST_ENDING + 1] = {
        ".xlsm", ".xlsb", ".xls",     ".ods",     ".pdf",    ".docx", ".doc",   ".odt",  ".rtf",
        ".pptx", ".mpp",  ".png",     ".jpg",     ".jpeg",   ".gif",  ".svg",   ".gz",   ".tgz",
        ".bz2",  ".xz",   ".zst",     ".zip",     ".7z",     ".tar",  ".xml",   ".yaml", ".yml",
        ".toml", ".ics",  ".parquet", ".feather", ".sqlite", ".pkl",  ".pickle"};
    for (int32_t i = 0; i < SJ_COUNT(foreign); i++)
        if (ends_in(path, foreign[i]))
            return SJ_FAIL(
                error, SJSSP_ERROR_UNSUPPORTED,
                "%s is not a format that can be written; use .json, .csv, .tsv or .xlsx, or "
                "for a report .html",
                foreign[i]);
    return SJSSP_OK;
}

#define UNREADABLE "this could not be read back"

enum { AUTO, JSON, CSV, XLSX, HTML, ARCHIVE, RUNS, TEXT };

static sjssp_status write_text(document what, const char *name, const char *path, sj_buffer *out,
                               sjssp_error *error)
{
    static const char *const names[] = {"auto",    "json", "csv",  "xlsx", "html",
                                        "archive", "runs", "text", NULL};
    static const char *const keys[TEXT + 1][3] = {
        [CSV] = {"delimiter", "decimal"}, [HTML] = {"title", "deadline"}, [RUNS] = {"count"}};
    static const char *const answer_keys[TEXT + 1][4] = {[CSV] = {"delimiter", "decimal", "table"}};
    sj_spec format;
    SJ_TRY(sj_format_parse(name, names, &format, error));
    bool tabs = ends_in(path, ".tsv");
    int32_t kind = sj_word_index(names, format.name);
    if (kind == AUTO)
        kind = tabs || ends_in(path, ".csv")                     ? CSV
               : ends_in(path, ".xlsx")                          ? XLSX
               : ends_in(path, ".html") || ends_in(path, ".htm") ? HTML
               : what.answer && ends_in(path, ".txt")            ? TEXT
               : what.is_template                                ? XLSX
                                                                 : JSON;
    if (kind != XLSX && (what.is_template || ends_in(path, ".xlsx")))
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "%s must be a workbook, and not %s",
                       what.is_template ? "the template" : "a file that ends in .xlsx",
                       names[kind]);
    SJ_TRY_AT(sj_spec_check_keys(&format, what.answer ? answer_keys[kind] : keys[kind], error),
              "format %s", names[kind]);
    if (kind == TEXT && !what.answer)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "only the answer to a question can be written as text");
    if (kind >= HTML && !what.result && !(what.answer && (kind == HTML || kind == TEXT)))
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "only the result of solving or evaluating can be written as %s",
                       names[kind]);
    if (kind == CSV)
        SJ_TRY(write_csv(what, &format, tabs, out, error));
    else if (kind == XLSX)
        SJ_TRY(write_workbook(what, out, error));
    else if (kind == TEXT)
        sj_write_answer_text(out, what.answer);
    else if (kind == HTML && what.answer)
        sj_write_answer_page(out, what.answer);
    else if (kind == HTML)
        SJ_TRY(sj_write_page(out, what.result, sj_spec_value(&format, "title"),
                             sj_spec_value(&format, "deadline"), error));
    else if (kind == ARCHIVE)
        sj_write_archive(out, what.result);
    else if (kind == RUNS)
        SJ_TRY(sj_write_runs(out, what.result, sj_spec_value(&format, "count"), error));
    else
        write_json(what, out);
    if (out->failed)
        return SJ_NO_MEMORY(error);
    size_t values;
    if (what.answer) /* it is never read back */
        return SJSSP_OK;
    if (kind != HTML && kind != RUNS)
        SJ_TRY_AT(sj_check_limit("bytes", out->size, SJ_MOST_BYTES, error), UNREADABLE);
    if (kind == JSON || kind == ARCHIVE)
        SJ_TRY_AT(sj_json_count(out->text, &values, error), UNREADABLE);
    return SJSSP_OK;
}

static sjssp_status write_memory(document what, const char *format, const char *path, char **text,
                                 size_t *size, sjssp_error *error)
{
    sj_buffer out = {0};
    sjssp_status status = write_text(what, format, path, &out, error);
    if (status != SJSSP_OK) {
        sj_free(out.text);
        return status;
    }
    *text = out.text;
    SJ_GIVE(size, out.size);
    return SJSSP_OK;
}

static sjssp_status write_file(document what, const char *path, const char *format,
                               sjssp_error *error)
{
    char *text;
    size_t size;
    SJ_TRY(sj_in_file(check_ending(path, error), path, error));
    SJ_TRY(write_memory(what, format, path, &text, &size, error));
    sjssp_status status = sj_file_write(path, text, size, error);
    sj_free(text);
    return sj_in_file(status, path, error);
}

sjssp_status sjssp_instance_write_file(const sjssp_instance *instance, const char *path,
                                       const char *format, sjssp_error *error)
{
    SJ_REQUIRE_FINISHED(instance);
    SJ_REQUIRE(path);
    return write_file((document){.instance = instance}, path, format, error);
}

sjssp_status sjssp_instance_write_memory(const sjssp_instance *instance, const char *format,
                                         char **text, size_t *size, sjssp_error *error)
{
    SJ_REQUIRE_OUT(text);
    SJ_REQUIRE_FINISHED(instance);
    return write_memory((document){.instance = instance}, format, "", text, size, error);
}

sjssp_status sjssp_schedule_write_file(const sjssp_schedule *schedule, const char *path,
                                       const char *format, sjssp_error *error)
{
    SJ_REQUIRE(schedule);
    SJ_REQUIRE(path);
    return write_file((document){.schedule = schedule}, path, format, error);
}

sjssp_status sjssp_schedule_write_memory(const sjssp_schedule *schedule, const char *format,
                                         char **text, size_t *size, sjssp_error *error)
{
    SJ_REQUIRE_OUT(text);
    SJ_REQUIRE(schedule);
    return write_memory((document){.schedule = schedule}, format, "", text, size, error);
}

sjssp_status sjssp_result_write_file(const sjssp_result *result, const char *path,
                                     const char *format, sjssp_error *error)
{
    SJ_REQUIRE(result);
    SJ_REQUIRE(path);
    return write_file((document){NULL, result->schedule, result}, path, format, error);
}

sjssp_status sjssp_result_write_memory(const sjssp_result *result, const char *format, char **text,
                                       size_t *size, sjssp_error *error)
{
    SJ_REQUIRE_OUT(text);
    SJ_REQUIRE(result);
    return write_memory((document){NULL, result->schedule, result}, format, "", text, size, error);
}

sjssp_status sjssp_durations_write_file(const sjssp_durations *durations, const char *path,
                                        const char *format, sjssp_error *error)
{
    SJ_REQUIRE(durations);
    SJ_REQUIRE(path);
    return write_file((document){.durations = durations}, path, format, error);
}

sjssp_status sjssp_durations_write_memory(const sjssp_durations *durations, const char *format,
                                          char **text, size_t *size, sjssp_error *error)
{
    SJ_REQUIRE_OUT(text);
    SJ_REQUIRE(durations);
    return write_memory((document){.durations = durations}, format, "", text, size, error);
}

sjssp_status sjssp_policy_write_file(const sjssp_policy *policy, const char *path,
                                     const char *format, sjssp_error *error)
{
    SJ_REQUIRE(policy);
    SJ_REQUIRE(path);
    return write_file((document){.policy = policy}, path, format, error);
}

sjssp_status sjssp_policy_write_memory(const sjssp_policy *policy, const char *format, char **text,
                                       size_t *size, sjssp_error *error)
{
    SJ_REQUIRE_OUT(text);
    SJ_REQUIRE(policy);
    return write_memory((document){.policy = policy}, format, "", text, size, error);
}

sjssp_status sjssp_answer_write_file(const sjssp_answer *answer, const char *path,
                                     const char *format, sjssp_error *error)
{
    SJ_REQUIRE(answer);
    SJ_REQUIRE(path);
    return write_file((document){.answer = answer}, path, format, error);
}

sjssp_status sjssp_answer_write_memory(const sjssp_answer *answer, const char *format, char **text,
                                       size_t *size, sjssp_error *error)
{
    SJ_REQUIRE_OUT(text);
    SJ_REQUIRE(answer);
    return write_memory((document){.answer = answer}, format, "", text, size, error);
}

sjssp_status sjssp_template_write_file(const char *path, const char *format, sjssp_error *error)
{
    SJ_REQUIRE(path);
    return write_file((document){.is_template = true}, path, format, error);
}

sjssp_status sjssp_template_write_memory(const char *format, char **text, size_t *size,
                                         sjssp_error *error)
{
    SJ_REQUIRE_OUT(text);
    return write_memory((document){.is_template = true}, format, "", text, size, error);
}

void sjssp_text_free(char *text)
{
    sj_free(text);
}
