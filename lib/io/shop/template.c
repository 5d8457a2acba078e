/* A small shop that has every table, for a planner to fill in. */
#include "io/shop/shop.h"

typedef struct example {
    const char *name;
    const char *rows; /* with | between cells */
} example;

static const example examples[] = {
    {"read me",
     "Sheet|What goes in it\n"
     "all|Replace the example rows. You may leave a cell empty, and delete or add columns and "
     "sheets.\n"
     "all|An uncertain time is a range such as 40 to 70, or a mean and its sd such as 50 ± 10.\n"
     "settings|origin is when the plan begins. Other rows can name your columns, as orders.due and "
     "then its heading.\n"
     "settings|time_zone is like Europe/Berlin. shop_shifts names the usual shifts, if they are "
     "not all.\n"
     "orders|One row for each order. Weight is its importance. After lists the orders that must "
     "end first.\n"
     "orders|Customer, and any column that you add, is shown in lists and reports.\n"
     "orders|A due date with no time of day means the end of that day.\n"
     "routings|The steps of each part, or of one order. A step takes setup + quantity × run.\n"
     "routings|Rows with the same step are alternatives. Lag is a wait after the step, as for "
     "cooling.\n"
     "routings|Step probability is the chance that the step is needed, as for rework. Unbroken "
     "work may not pause.\n"
     "routings|Transfer is the share after which the next step may start. Needs are skills or "
     "tools, as setter for 30.\n"
     "machines|Count may be unlimited, for a subcontractor. Shifts is empty for the shop's, 24/7, "
     "or names of shifts.\n"
     "machines|Attended is how long an operator stays after the setup. Batch is how many orders "
     "fit in one load.\n"
     "machines|MTBF and MTTR are the mean working time between breakdowns, and the time of a "
     "repair.\n"
     "setups|The time to change a machine from one family to another. * stands for any other.\n"
     "shifts|The weekly hours. A shift that ends before it starts runs into the next day.\n"
     "people|People and tools. A machine that is among someone's skills needs one such person.\n"
     "holidays|Days on which the whole shop is closed.\n"
     "downtime|When a machine or a person is not available.\n"
     "overtime|Extra hours for a machine, a person, or with neither for the whole shop.\n"},
    {"settings", "Setting|Value\norigin|2027-03-01 "
                 "06:00\ntime_unit|minute\ntime_zone\nshop_shifts\n"},
    {"orders", "Order|Part|Quantity|Family|Release|Due|Weight|After|Customer\n"
               "WO-1|shaft|60|steel||2027-03-02|1||stock\n"
               "WO-2|housing|25|aluminium||2027-03-03|2||stock\n"
               "WO-3|shaft|120|brass|2027-03-02|2027-03-04|1||shipyard\n"
               "WO-4|gearbox|25|||2027-03-05|3|WO-1; WO-2|brewery\n"
               "WO-5|shaft|90|steel||2027-03-03|1||dairy\n"
               "WO-6|housing|40|aluminium||2027-03-04|1||shipyard\n"
               "WO-7|shaft|100|steel|2027-03-03|2027-03-05|2||brewery\n"
               "WO-8|housing|30|aluminium|2027-03-02|2027-03-05|1||dairy\n"},
    {"routings", "Part|Order|Step|Operation|Machine|Setup (min)|Run (min/pc)|Lag (min)|Step "
                 "probability|Unbroken|Transfer|Needs|Step release|Pinned|Size\n"
                 "shaft||10|cut|saw|10|1.5||||50%\n"
                 "shaft||20|turn|lathe|30|5 to 8\n"
                 "shaft||30|harden|oven|200 to 260|0|60||yes\n"
                 "housing||10|cut|saw|10|2\n"
                 "housing||20|mill|mill|45|14 ± 3|||||setter for 30\n"
                 "housing||30|rework|mill|20|2||15%\n"
                 "housing||40|anodise|plater|1440|0\n"
                 "gearbox||10|assemble|bench|15|12\n"},
    {"machines", "Machine|Count|Shifts|Attended (min)|Batch|MTBF (h)|MTTR (h)\n"
                 "saw|1\nlathe|2||20\nmill|1||||120|2 to "
                 "6\noven|1|24/7|10|2\nplater|unlimited|24/7\nbench|1\n"},
    {"setups", "Machine|From|To|Time (min)\nlathe|*|*|20\nlathe|steel|brass|45\n"},
    {"shifts", "Shift|Days|From|To\nearly|mon-fri|06:00|14:00\nlate|mon-fri|14:00|22:00\n"},
    {"people", "Person|Count|Shifts|Skills|Absent\n"
               "operator 1|1|early|saw; lathe; mill; oven\n"
               "operator 2|1|late|saw; lathe; mill; oven; bench|2027-03-03\n"
               "setter|1|early|bench\n"},
    {"holidays", "From|To\n2027-03-26|2027-03-29\n"},
    {"downtime", "Machine|Person|From|To\nmill||2027-03-02 08:00|2027-03-02 12:00\n"},
    {"overtime", "Machine|Person|From|To\n||2027-03-06 06:00|2027-03-06 12:00\n"},
};

/* Numbers and dates are written as such, so that what is typed below them gets their format. */
static void put_cell(sj_table_writer *out, const char *text)
{
    double number;
    sj_date date;
    if (sj_parse_number(text, strlen(text), &number))
        sj_put_value(out, SJ_NUMERIC, NULL, number);
    else if (sj_date_parse(text, SJ_ANY_ORDER, &date) == SJ_ONE_DATE)
        sj_put_date(out, date);
    else
        sj_put_text(out, text);
}

void sj_write_template(sj_table_writer *out)
{
    for (const example *own = examples; own < examples + SJ_COUNT(examples); own++) {
        sj_put_sheet(out, own->name);
        for (const char *at = own->rows; *at; at++) {
            sj_phrase cell = {""};
            size_t length = strcspn(at, "|\n");
            put_cell(out, memcpy(cell.text, at, length));
            if (*(at += length) == '\n')
                sj_end_row(out);
        }
    }
}
