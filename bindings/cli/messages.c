/* Errors, and notes on how the files were read. Both go to standard error. */
#include "cli.h"

#include <string.h>

sjssp_status fail(run *r, sjssp_status status, const char *message)
{
    snprintf(r->error.message, sizeof r->error.message, "%s", message);
    return status;
}

const char *use_flag(run *r, flag_id id)
{
    r->subject = r->args.value[id] ? flags[id].name : NULL;
    return r->args.value[id];
}

/* The library's hints say --format, but each file has a flag of its own. */
static void print_message(const run *r, const char *message)
{
    const char *usual = flags[FLAG_FORMAT].name;
    phrase copy;
    snprintf(copy.text, sizeof copy.text, "%s", message);
    char *rest = copy.text;
    for (char *hint; (hint = strstr(rest, usual)); rest = hint + strlen(usual)) {
        *hint = '\0';
        write_name(stderr, rest);
        fputs(flags[r->format_flag].name, stderr);
    }
    write_name(stderr, rest);
    fputc('\n', stderr);
}

void print_error(const run *r)
{
    const char *subject = r->subject ? r->subject + strspn(r->subject, "-") : "";
    const char *message = r->error.message;
    size_t length = strlen(subject);
    if (length > 0 && strncmp(message, subject, length) == 0 && message[length] == ':')
        message += length + strlen(": "); /* the library has named it too */
    fprintf(stderr, "sjssp: %s%s", r->subject ? r->subject : "", r->subject ? ": " : "");
    print_message(r, message);
}

void print_reading_notes(run *r, const sjssp_instance *instance)
{
    for (const char *note; !r->quiet && (note = sjssp_instance_note(instance, r->notes_shown));
         r->notes_shown++) {
        fputs("note: ", stderr);
        print_message(r, note);
    }
}
