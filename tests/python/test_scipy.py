"""SciPy's distributions as quantities."""

import unittest
import warnings

import sjssp
from tools import require

require("numpy", "scipy")
from scipy import stats  # noqa: E402

EXACT = [
    (stats.norm(10, 1), sjssp.Normal),
    (stats.Normal(mu=10, sigma=1), sjssp.Normal),
    (stats.lognorm(0.4, scale=7), sjssp.Lognormal),
    (stats.gamma(2.5, scale=3), sjssp.Gamma),
    (stats.erlang(3, scale=2), sjssp.Erlang),
    (stats.expon(scale=4), sjssp.Exponential),
    (stats.uniform(2, 3), sjssp.Uniform),
    (stats.triang(0.25, 1, 8), sjssp.Triangular),
    (stats.beta(2, 4, 1, 8), sjssp.Pert),
    (stats.binom(6, 0.3, 1), sjssp.Discrete),
    (stats.rv_discrete(values=([1.5, 4], [0.25, 0.75])), sjssp.Discrete),
]
OTHERS = [
    stats.weibull_min(1.5, scale=9),
    stats.lognorm(0.5, 3, 2),
    stats.beta(2, 2),
    stats.poisson(4),
]


def shop_with(duration):
    shop = sjssp.Instance()
    shop.add_job("a", [("m", duration)])
    return shop


class SciPy(unittest.TestCase):
    def check_law(self, given, shop):
        makespan = sjssp.solve(shop, solver="dispatch").makespan
        for share in 0.5, 0.9, 1.1, 1.6:
            time = share * given.mean()
            self.assertAlmostEqual(makespan.probability(time), given.cdf(time), delta=0.012)

    def test_those_that_we_have_keep_their_law(self):
        for given, kind in EXACT:
            with self.subTest(kind), warnings.catch_warnings():
                warnings.simplefilter("error")
                shop = shop_with(given)
                self.assertIsInstance(shop.operations[0].duration, kind)
                self.check_law(given, shop)

    def test_others_keep_their_quantiles_and_mean_and_say_so(self):
        for given in OTHERS:
            with self.subTest(given.dist.name):
                with self.assertWarnsRegex(UserWarning, given.dist.name):
                    self.check_law(given, shop_with(given))
                self.assertAlmostEqual(sjssp.from_scipy(given).moments()[0] / given.mean(), 1, 3)

    def test_any_quantity_takes_one(self):
        shop = sjssp.Instance()
        job = shop.add_job("a", due=stats.norm(9, 1))
        wear = shop.add_variable("wear", stats.uniform(1, 1))
        self.assertEqual((job.due, wear.value), (sjssp.Normal(9, 1), sjssp.Uniform(1, 2)))

    def test_what_is_no_time_is_refused(self):
        for given, kind, message in [
            (stats.cauchy(5), sjssp.InputError, "finite mean"),
            (stats.logistic(1), sjssp.InputError, "below 0"),
            (stats.norm([1, 2]), sjssp.InputError, "arrays"),
            (stats.norm, TypeError, "needs its parameters"),
            (3, TypeError, "scipy.stats"),
        ]:
            self.assertRaisesRegex(kind, message, sjssp.from_scipy, given)


if __name__ == "__main__":
    unittest.main()
