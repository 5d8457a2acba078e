/* Making objectives of others. */
#include "objective/objective.h"

static sjssp_status add_terms(sjssp_objective *sum, const sjssp_objective *part, double weight,
                              sjssp_error *error)
{
    for (const sj_term *term = part->terms; term < part->terms + part->count; term++) {
        if (sum->count == SJSSP_MOST_TERMS)
            return SJ_BAD_ARGUMENT(error, "a sum has at most %d terms", SJSSP_MOST_TERMS);
        sj_term *added = &sum->terms[sum->count++];
        *added = *term;
        added->weight *= weight;
        if (!(weight >= 0 && added->weight <= SJ_LARGEST))
            return SJ_BAD_ARGUMENT(error, "a weight must be from 0 to 1e15, not %s",
                                   sj_number_text(weight >= 0 ? added->weight : weight).text);
    }
    return SJSSP_OK;
}

sjssp_status sjssp_objective_new_sum(const sjssp_objective *const *parts, const double *weights,
                                     int32_t count, sjssp_objective **sum, sjssp_error *error)
{
    SJ_REQUIRE_OUT(sum);
    SJ_REQUIRE(parts);
    sjssp_objective made = {.is_sum = true};
    for (int32_t i = 0; i < count; i++) {
        if (!parts[i])
            return SJ_BAD_ARGUMENT(error, "%s: part %d is null", __func__, i);
        SJ_TRY_AT(add_terms(&made, parts[i], weights ? weights[i] : 1, error), "%s, part %d",
                  __func__, i);
    }
    for (int32_t i = 0; i < made.count; i++)
        if (made.terms[i].weight > 0)
            return sj_objective_deliver(&made, sum, error);
    return SJ_BAD_ARGUMENT(error, "%s: a sum needs a part whose weight is above 0", __func__);
}

sjssp_status sjssp_objective_set_measure(sjssp_objective *objective, const sjssp_objective *mean,
                                         sjssp_error *error)
{
    SJ_REQUIRE(objective);
    SJ_REQUIRE(mean);
    if (objective->is_sum || objective->terms->measures.count == 0)
        return SJ_BAD_ARGUMENT(error, "objective " SJ_QUOTED " takes no measure", objective->spec);
    sjssp_objective changed = *objective;
    if (!sj_objective_is_mean(mean, &changed.terms->measures))
        return SJ_BAD_ARGUMENT(error,
                               "objective " SJ_QUOTED " cannot serve as a measure; give objective "
                               "expected without theta, or a sum of those with up to %d measures",
                               mean->spec, SJSSP_MOST_TERMS);
    return sj_objective_replace(objective, &changed, error);
}
