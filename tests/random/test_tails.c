/* The tails that call on GSL, on a finer grid than whole shops could be solved on. */
#include "random/tails.h"
#include "support/check.h"

#include <gsl/gsl_errno.h>

static int gsl_errors;

static void count_error(const char *reason, const char *file, int line, int code)
{
    (void)reason, (void)file, (void)line, (void)code;
    gsl_errors++;
}

static void check_gamma(double shape, double x)
{
    sj_tails tails = sj_gamma_tails(shape, x);
    EXPECT(tails.below >= 0 && tails.above >= 0 && fabs(tails.below + tails.above - 1) < 1e-12 &&
               tails.height >= 0 && isfinite(tails.height),
           "shape %.17g at %.17g has tails %g and %g, and height %g", shape, x, tails.below,
           tails.above, tails.height);
    /* A NaN that a maximum turned into 0 would break this identity. */
    sj_moments over = sj_gamma_excess(shape, x), under = sj_gamma_shortfall(shape, x);
    EXPECT(fabs(over.mean - under.mean - (shape - x)) <= 1e-9 * (shape + x) + 1e-99 &&
               over.variance + under.variance <= shape * (1 + 1e-6) + 1e-12,
           "shape %.17g at %.17g has means %g and %g, and variances %g and %g", shape, x, over.mean,
           under.mean, over.variance, under.variance);
    EXPECT(gsl_errors == 0, "shape %.17g at %.17g reaches GSL's error handler", shape, x);
}

static void check_shape(double shape)
{
    for (int power = -323; power <= 30; power += power < -20 ? 7 : 1)
        check_gamma(shape, pow(10, power));
    for (int step = -80; step <= 80; step++)
        check_gamma(shape, fmax(shape + step * sqrt(shape) / 2, 0));
    for (int step = 0; step <= 80; step++)
        check_gamma(shape, shape + 10 * step);
    check_gamma(shape, nextafter(shape, 0));
    check_gamma(shape, nextafter(shape, INFINITY));
}

TEST(gamma_tails_are_chances_at_any_shape)
{
    static const double edges[] = {5e-324, 1e-100, 0.1, 0.2, 0.5, 1, 10, 500, 1e6};
    gsl_set_error_handler(count_error);
    for (int i = 0; i < COUNT(edges); i++) {
        check_shape(edges[i]);
        check_shape(edges[i] * (1 - 1e-15));
    }
    for (int tenths = -3200; tenths <= 200; tenths += (tenths < -200 ? 20 : 1) * STRIDE)
        check_shape(pow(10, tenths / 10.0));
}

TEST(normal_excess_is_a_number_at_any_size)
{
    for (int mean = -323; mean <= 30; mean += STRIDE) {
        for (int sd = -324; sd <= 30; sd += 3) {
            double size = pow(10, mean), spread = pow(10, sd);
            sj_moments over = sj_normal_excess(size, spread),
                       under = sj_normal_excess(-size, spread);
            NEAR(over.mean - under.mean, size, 1e-12 * (size + spread) + 1e-322);
            assert_true(over.variance + under.variance <= spread * spread * (1 + 1e-9) + 1e-320);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(gamma_tails_are_chances_at_any_shape),
        RUN(normal_excess_is_a_number_at_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
