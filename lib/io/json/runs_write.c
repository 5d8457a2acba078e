/* The format "runs": a result's first scenarios, each with all operations, setups and its cost. */
#include "evaluate/final.h"
#include "evaluate/replay.h"
#include "io/formats.h"
#include "io/json/output.h"
#include "model/bookings.h"
#include "model/schedule.h"

enum { USUAL_COUNT = 20 };

typedef struct writer {
    sj_buffer *out;
    const sjssp_result *result;
    const sjssp_instance *instance;
    sj_rerun rerun;
    sj_run_log *log;
} writer;

/* An operation, or with NaN for its `work` a setup. `holds` is a link in the log. */
static void write_row(const writer *w, int32_t mode, int32_t unit, sj_interval time, double work,
                      int32_t holds)
{
    const sj_usage *usage = &w->instance->network.usages[mode];
    sj_out_open_line(w->out, 3, NULL, "{");
    sj_out_operation(w->out, w->instance, usage->op);
    sj_out_text(w->out, "machine", sjssp_instance_machine_name(w->instance, usage->machine));
    sj_out_number(w->out, "unit", unit);
    sj_out_number(w->out, "mode", sj_mode_index(w->instance, mode));
    sj_out_number(w->out, "start", time.start);
    sj_out_number(w->out, "end", time.end);
    sj_out_number(w->out, "work", work);
    sj_out_open(w->out, "held", "[");
    sj_out_holds(w->out, w->instance, w->log, holds);
    sj_buffer_put(w->out, "]}");
}

/* Work that has begun has its reported start, and counts what was done before now. Paused work is
 * only what is left of it. */
static void write_operation(const writer *w, int32_t op, const double *values)
{
    const sjssp_instance *instance = w->instance;
    const sj_simulation *run = w->rerun.executor.run;
    const sj_detail *detail = &instance->details.at[op];
    int32_t mode = run->taken.mode[op], holds = w->log->work[op].holds;
    double work = values[instance->network.usages[mode].variate];
    if (instance->operations.at[op].state == SJSSP_STATE_PLANNED) {
        write_row(w, mode, sj_unit_number(instance, run->taken.unit[op]),
                  (sj_interval){run->start[op], run->end[op]}, work, holds);
    } else if (!isnan(detail->start)) {
        work += sj_worked_since(instance, mode, -INFINITY);
        write_row(w, mode, detail->unit, (sj_interval){detail->start, run->end[op]}, work, holds);
    }
}

static void write_run(writer *w, const sj_scenarios *set, int32_t scenario)
{
    const sj_simulation *run = w->rerun.executor.run;
    const double *weights = w->result->profile.makespan.weight;
    sj_out_open_line(w->out, 1, NULL, "{");
    sj_out_open(w->out, "setups", "[");
    const double *values = sj_rerun_scenario(&w->rerun, set, scenario);
    for (const sj_logged_setup *setup = w->log->setups.at; setup != SJ_END(w->log->setups); setup++)
        write_row(w, setup->mode, sj_unit_number(w->instance, setup->unit), setup->time, NAN,
                  setup->holds);
    w->out->failed |= w->log->failed;
    sj_buffer_put(w->out, "]");
    sj_out_open_line(w->out, 2, "operations", "[");
    for (int32_t i = 0; i < run->taken.count; i++)
        write_operation(w, run->taken.order[i], values);
    sj_buffer_put(w->out, "]");
    sj_out_line(w->out, 2);
    sj_out_number(w->out, "cost", w->result->costs ? w->result->costs[scenario] : NAN);
    sj_out_number(w->out, "probability", weights ? weights[scenario] : NAN);
    sj_buffer_put(w->out, "}");
}

static sjssp_status write_runs(writer *w, int32_t count, sj_arena *arena, sjssp_error *error)
{
    SJ_TRY_AT(sj_require_features(w->instance, SJ_SIMULATED, error), "format runs");
    w->rerun = sj_rerun_new(arena, w->result);
    if (arena->failed || !w->log)
        return SJ_NO_MEMORY(error);
    w->rerun.executor.run->log = w->log;
    sj_series all = w->result->profile.makespan;
    sj_scenarios set =
        sj_final_sample(w->instance, sj_isa_widest(), w->result->seed, SJ_MIN(count, all.count));
    set.exact = all.weight != NULL;
    sj_out_begin(w->out, NULL, SJ_RUNS_FORMAT, SJ_FORMAT_VERSION);
    sj_out_open(w->out, "runs", "[");
    for (int32_t scenario = 0; scenario < set.count && !w->out->failed; scenario++) {
        write_run(w, &set, scenario);
        SJ_TRY_AT(sj_check_limit("bytes", w->out->size, SJ_MOST_BYTES, error),
                  "ask for fewer runs");
    }
    sj_buffer_put(w->out, "]}\n");
    return SJSSP_OK;
}

sjssp_status sj_write_runs(sj_buffer *out, const sjssp_result *result, const char *count,
                           sjssp_error *error)
{
    static const sjssp_option option =
        SJ_NUMBER("count", INTEGER, USUAL_COUNT, 1, SJ_MOST_SCENARIOS, "how many runs");
    static const sjssp_option *const table[] = {&option, NULL};
    sj_options options = sj_options_defaults(table);
    SJ_TRY_AT(sj_options_set(&options, "count", count, error), "format runs");
    sj_arena arena = {0};
    writer w = {out, result, result->schedule->instance,
                .log = sj_run_log_new(result->schedule->instance)};
    sjssp_status status = write_runs(&w, (int32_t)options.value[0], &arena, error);
    sj_arena_free(&arena);
    sj_run_log_free(w.log);
    return status;
}
