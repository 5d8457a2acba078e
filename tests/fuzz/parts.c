#include "parts.h"

#include "io/formats.h"
#include "io/workbook/zip.h"
#include "use.h"

enum { MOST_PARTS = 24 };

static int split(fuzz_input input, sj_zip_member *parts)
{
    int count = 0;
    for (const char *at = input.data, *end = at + strnlen(at, input.size); at < end;) {
        const char *next = memchr(at, '\n', (size_t)(end - at));
        size_t length = (size_t)((next ? next + 1 : end) - at);
        if (length > 4 && strncmp(at, "--- ", 4) == 0 && count < MOST_PARTS) {
            memcpy(parts[count].name, at + 4, SJ_MIN(length - 5, sizeof parts->name - 1));
            sj_buffer_put(&parts[count++].content, "");
        } else if (count > 0) {
            sj_buffer_add(&parts[count - 1].content, at, length);
        }
        at += length;
    }
    return count;
}

static void free_parts(sj_zip_member *parts)
{
    for (int i = 0; i < MOST_PARTS; i++)
        sj_free(parts[i].content.text);
}

sjssp_status load_as_files(fuzz_input input, sjssp_instance *shop)
{
    sj_zip_member parts[MOST_PARTS] = {0};
    sj_spec format;
    sj_book book = {0};
    sjssp_status status = sj_spec_parse(&format, input.format, &fuzz_error);
    for (int i = 0, count = split(input, parts); status == SJSSP_OK && i <= count; i++) {
        if (i < count && strcmp(parts[i].name, "next") != 0) {
            status = sj_book_add_text(&book, SJ_FROM_FOLDER, parts[i].name, &parts[i].content,
                                      false, &format, &fuzz_error);
        } else if (book.sheets.count > 0) {
            status = sj_load_tables(&book, &format, false, shop, &fuzz_error);
            sj_book_free(&book);
            book = (sj_book){0};
        }
    }
    sj_book_free(&book);
    free_parts(parts);
    return status;
}

sjssp_status load_as_archive(fuzz_input input, sjssp_instance *shop)
{
    sj_zip_member parts[MOST_PARTS] = {0};
    sj_buffer archive = {0};
    must(sj_zip_pack(parts, split(input, parts), &archive, &fuzz_error));
    sjssp_status status =
        sjssp_instance_load_memory(shop, archive.text, archive.size, input.format, &fuzz_error);
    sj_free(archive.text);
    free_parts(parts);
    return status;
}
