/*
 * What an MES does with the library: it plans on a background thread while its own loop stays
 * free, shows progress, cancels when a person will wait no longer, and plans again as news comes.
 */
#include <sjssp/sjssp.h>

#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static sjssp_error error; /* the main thread's */

static void check(sjssp_status status)
{
    if (status != SJSSP_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

typedef struct task {
    const sjssp_instance *shop;
    const sjssp_schedule *old; /* null for the first plan */
    sjssp_config *config;
    /* These are read only once the thread has been joined. */
    sjssp_status status;
    sjssp_error error;
    sjssp_result *result;

    pthread_mutex_t lock; /* guards the rest */
    char stage[32];
    double value;
    bool done;
} task;

/* This runs on the background thread, so it only leaves a note. */
static int32_t note_progress(const sjssp_progress *progress, void *user_data)
{
    task *t = user_data;
    pthread_mutex_lock(&t->lock);
    snprintf(t->stage, sizeof t->stage, "%s", progress->stage);
    t->value = progress->value;
    pthread_mutex_unlock(&t->lock);
    return 0;
}

static void *work(void *argument)
{
    task *t = argument;
    t->status = t->old ? sjssp_replan(t->shop, t->old, NULL, t->config, &t->result, &t->error)
                       : sjssp_solve(t->shop, NULL, t->config, &t->result, &t->error);
    pthread_mutex_lock(&t->lock);
    t->done = true;
    pthread_mutex_unlock(&t->lock);
    return NULL;
}

static bool show_progress(task *t)
{
    pthread_mutex_lock(&t->lock);
    bool done = t->done;
    if (!done && !isnan(t->value))
        printf("  %-10s %.1f\n", t->stage, t->value);
    pthread_mutex_unlock(&t->lock);
    return done;
}

/* The person at the screen presses Stop after `patience` turns of the host's loop. */
static sjssp_result *plan(const sjssp_instance *shop, const sjssp_schedule *old,
                          sjssp_config *config, int patience)
{
    task t = {shop, old, config, .lock = PTHREAD_MUTEX_INITIALIZER, .value = NAN};
    sjssp_canceller *stop;
    pthread_t thread;
    check(sjssp_canceller_new(&stop, &error));
    check(sjssp_config_set_canceller(config, stop, &error));
    check(sjssp_config_set_progress(config, note_progress, &t, &error));
    if (pthread_create(&thread, NULL, work, &t) != 0)
        exit(EXIT_FAILURE);
    for (int turn = 0; !show_progress(&t); turn++) {
        if (turn == patience)
            sjssp_canceller_cancel(stop);
        nanosleep(&(struct timespec){.tv_nsec = 150000000}, NULL);
    }
    pthread_join(thread, NULL);
    sjssp_canceller_free(stop);
    error = t.error;
    check(t.status);
    printf("  %s; nine times in ten, all is done by %.1f\n",
           sjssp_stop_reason_name(sjssp_result_stop_reason(t.result)),
           sjssp_result_makespan_quantile(t.result, 0.9));
    return t.result;
}

/* Here the floor has kept to the plan so far. Now the first machine breaks, and a rush order comes.
 */
static sjssp_instance *take_news(const sjssp_schedule *schedule, double now)
{
    sjssp_instance *shop;
    int32_t rush;
    check(sjssp_instance_copy(sjssp_schedule_instance(schedule), &shop, &error));
    for (int32_t op = 0; op < sjssp_instance_operation_count(shop); op++) {
        if (sjssp_schedule_start(schedule, op) < now)
            check(sjssp_instance_report_start(shop, sjssp_schedule_start(schedule, op), op,
                                              sjssp_schedule_machine(schedule, op),
                                              sjssp_schedule_unit(schedule, op), &error));
        if (sjssp_schedule_end(schedule, op) < now)
            check(sjssp_instance_report_completion(shop, sjssp_schedule_end(schedule, op), op,
                                                   &error));
    }
    check(sjssp_instance_set_now(shop, now, &error));
    check(sjssp_instance_add_downtime(shop, 0, now, 1.3 * now, &error));
    check(sjssp_instance_add_job(shop, "rush order", &rush, &error));
    check(sjssp_instance_add_operation(shop, rush, sjssp_instance_machine_name(shop, 0), now / 5,
                                       NULL, &error));
    check(sjssp_instance_finish(shop, &error));
    return shop;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: mes_host INSTANCE\n", stderr);
        return 2;
    }
    sjssp_instance *shop;
    sjssp_config *config;
    sjssp_schedule *schedule;
    check(sjssp_instance_read_file(argv[1], NULL, &shop, &error));
    check(sjssp_config_new(&config, &error));

    puts("Planning until someone presses Stop");
    check(sjssp_config_set_number(config, "time_limit", INFINITY, &error));
    sjssp_result *first = plan(shop, NULL, config, 4);
    check(sjssp_result_schedule(first, &schedule, &error));

    double now = sjssp_schedule_makespan(schedule) / 3;
    printf("Planning again at time %.1f, for half a second\n", now);
    sjssp_instance *later = take_news(schedule, now);
    check(sjssp_config_set_number(config, "time_limit", 0.5, &error));
    check(sjssp_config_set_number(config, "freeze", now / 10, &error));
    check(sjssp_config_set_number(config, "change_cost", now / 200, &error));
    sjssp_result *second = plan(later, schedule, config, 100);
    int count[SJSSP_CHANGE_NEW + 1] = {0};
    for (int32_t op = 0; op < sjssp_instance_operation_count(later); op++)
        count[sjssp_result_change(second, op)]++;
    printf("  operations moved: %d, new: %d\n", count[SJSSP_CHANGE_MOVED], count[SJSSP_CHANGE_NEW]);

    sjssp_result_free(second);
    sjssp_instance_free(later);
    sjssp_schedule_free(schedule);
    sjssp_result_free(first);
    sjssp_config_free(config);
    sjssp_instance_free(shop);
}
