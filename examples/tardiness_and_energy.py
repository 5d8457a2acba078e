"""Plan for the worst tenth of weeks, by what lateness and electricity cost together:

    python3 tardiness_and_energy.py examples/data/plant.json

Tardiness is built in, and the energy is a function. Times are minutes from a midnight.
"""

import sys

import numpy as np
import sjssp
from numpy.typing import ArrayLike
from sjssp import Objective


def energy(view: sjssp.ScenarioView) -> ArrayLike:
    """Work and setups are billed at the rate of the hour in which the work starts."""
    hour = view.start / 60 % 24
    rate = np.where((hour >= 8) & (hour < 16), 0.4, 0.1)
    kilowatts = 20 + 10 * view.machine
    costs: ArrayLike = (rate * kilowatts * (view.duration + view.setup) / 60).sum(axis=0)
    return costs


def main(path: str) -> None:
    late = Objective("expected", measure="tardiness")
    power = Objective.from_scenarios(energy, operations=True)
    objective = Objective("cvar", level=0.9, measure=0.05 * late + power)
    result = sjssp.plan(
        sjssp.read(path), objective, iteration_limit=3000, scenarios=2000, threads=2
    )
    print(objective)
    print(f"{result.value:.0f}, against {result.rule_value:.0f} for a plain dispatching rule")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: tardiness_and_energy.py INSTANCE")
    main(sys.argv[1])
