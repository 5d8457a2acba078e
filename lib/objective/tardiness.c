/* The sum over jobs of weight × (E[T] + θ Var[T]), after Bożejko et al. (2021). */
#include "objective/builtin.h"
#include "random/tails.h"

enum { THETA, MODEL, SPREAD };
enum { SIMULATION, NORMAL_COMPLETION, NORMAL_DUE, ERLANG_COMPLETION, ERLANG_DUE };

/* A job's tardiness in each lane; false if it has no due date. */
static bool find_tardiness(const sj_outcome *outcome, int32_t job, double *late)
{
    const sj_pass *pass = &outcome->workspace->pass;
    const double *due = sj_due_row(outcome, job, late);
    if (!due)
        return false;
    const double *done = pass->done + (size_t)job * (size_t)outcome->block->lanes;
    for (int32_t lane = 0; lane < outcome->block->count; lane++)
        late[lane] = sj_exceeds(done[lane], due[lane]) ? done[lane] - due[lane] : 0;
    return true;
}

/* Given each job's mean tardiness, the mean of these costs is the objective. */
static void costs(const sj_outcome *outcome, double *out)
{
    const sj_problem *problem = outcome->workspace->problem;
    double late[SJ_BLOCK], theta = outcome->means ? problem->parameter : 0;
    for (int32_t lane = 0; lane < outcome->block->count; lane++)
        out[lane] = 0;
    for (int32_t job = 0; job < problem->instance->jobs.count; job++) {
        if (!find_tardiness(outcome, job, late))
            continue;
        double weight = sj_job_hinge(problem, job).weight;
        double mean = outcome->means ? outcome->means[job] : 0;
        for (int32_t lane = 0; lane < outcome->block->count; lane++)
            out[lane] += weight * (late[lane] + theta * (late[lane] - mean) * (late[lane] - mean));
    }
}

static void gather(const sj_outcome *outcome, const double *weights, double *sums)
{
    double late[SJ_BLOCK];
    for (int32_t job = 0; job < outcome->workspace->problem->instance->jobs.count; job++) {
        if (!find_tardiness(outcome, job, late))
            continue;
        for (int32_t lane = 0; lane < outcome->block->count; lane++)
            sums[job] += (weights ? weights[lane] : 1) * late[lane];
    }
}

typedef struct closed_form {
    int model;
    double spread;
    double now; /* NaN with no progress */
} closed_form;

static sj_moments moments(closed_form form, double done, double due)
{
    if (done <= form.now)
        return (sj_moments){sj_exceeds(done, due) ? done - due : 0, 0};
    done -= fmax(form.now, 0); /* only what lies ahead is uncertain */
    due -= fmax(form.now, 0);
    switch (form.model) {
    case NORMAL_COMPLETION:
        return sj_normal_excess(done - due, form.spread * done);
    case NORMAL_DUE:
        return sj_normal_excess(done - due, form.spread * fabs(due));
    case ERLANG_COMPLETION:
        return sj_gamma_excess(done, due);
    default:
        return sj_gamma_shortfall(due, done);
    }
}

static double value(const sj_outcome *outcome)
{
    const sj_problem *problem = outcome->workspace->problem;
    double sum = 0;
    for (int32_t job = 0; job < problem->instance->jobs.count; job++) {
        sj_hinge hinge = sj_job_hinge(problem, job);
        if (isinf(hinge.due))
            continue;
        sj_moments late = moments(*(const closed_form *)problem->data,
                                  outcome->workspace->pass.done[job], hinge.due);
        sum += hinge.weight * (late.mean + problem->parameter * late.variance);
    }
    return sum;
}

/* Both moments rise with the completion in every form, and the mean is at least the tardiness. */
static double bound(const sj_problem *problem, const sj_relaxation *relaxation)
{
    return fmax(value(&relaxation->jobs), sj_measure_bound(problem, relaxation));
}

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    enum { PROPERTIES = SJ_TARDINESS | SJ_PRICED | SJ_NEVER_NEGATIVE | SJ_CONVEX };
    static const sj_measure mean_alone = {
        PROPERTIES | SJ_REGULAR, 0, costs, costs, sj_critical_if_late, .focus = SJ_ON_LATE_JOBS};
    static const sj_measure with_variance = {PROPERTIES,          0,      costs,          costs,
                                             sj_critical_if_late, gather, SJ_ON_LATE_JOBS};
    static const sj_formula formula = {value};
    problem->measure = &mean_alone;
    if (parameter[MODEL] == SIMULATION) {
        if (parameter[THETA] > 0)
            problem->measure = &with_variance;
        return sj_fill_simulated(problem, &sj_mean_risk, parameter[THETA]);
    }
    SJ_TRY(sj_require_features(
        problem->instance, SJ_PASS_FEATURES & ~(SJ_OPTIONAL_ORDERS | SJ_OPTIONAL_STEPS), error));
    closed_form *form = SJ_ARRAY(arena, closed_form, 1);
    if (!form)
        return SJ_NO_MEMORY(error);
    *form = (closed_form){(int)parameter[MODEL], parameter[SPREAD], problem->instance->now};
    problem->formula = &formula;
    problem->data = form;
    problem->parameter = parameter[THETA];
    problem->bound = bound;
    return SJSSP_OK;
}

static const char *const models[] = {"simulation",        "normal-completion", "normal-due",
                                     "erlang-completion", "erlang-due",        NULL};
static const sjssp_option theta =
    SJ_NUMBER("theta", REAL, 0, 0, SJ_LARGEST, "the weight of the variance");
static const sjssp_option model = SJ_CHOICE("model", models, "how the moments are found");
static const sjssp_option spread =
    SJ_NUMBER("spread", REAL, 0.1, 0, 1000, "sd/mean in the normal models");
static const sjssp_option *const parameters[] = {&theta, &model, &spread, NULL};

const sj_builtin sj_tardiness = {"tardiness",
                                 "each job's mean tardiness plus theta x its variance, weighted",
                                 parameters, fill, .simulates = true};
