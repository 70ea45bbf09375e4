"""Times the installed package: a call against the command, and a step against the engine's own run."""

import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import fulltruckload as ftl
from fulltruckload.gym import VectorEnv

RUNS, PERIODS, ROUNDS = 4096, 200, 7


def model(count: int) -> pd.DataFrame:
    """The first items of the benchmark model."""
    i = np.arange(count)
    gap, size = 0.1 + i / 31, 10 + 50 * (7 * i % 32) / 31
    columns = {"item": i, "interarrival_mean": gap, "size_mean": size, "level": 5 * size / gap + 200}
    return pd.DataFrame(columns).assign(interarrival_scv=1, size_scv=1)


def seconds(work: Callable[[], object], times: int = 1) -> float:
    started = time.perf_counter()
    for _ in range(times):
        work()
    return (time.perf_counter() - started) / times


def report(name: str, own: Callable[[], float], other: Callable[[], float]) -> None:
    """The two sides run in turn, after a round that is not counted."""
    rounds = [(own(), other()) for _ in range(ROUNDS + 1)][1:]
    first, second = (1000 * statistics.median(side) for side in zip(*rounds, strict=True))
    print(f"{name}: {first:.3g} ms and {second:.3g} ms, ratio {statistics.median(a / b for a, b in rounds):.3g}")


def tiny_call(folder: Path) -> None:
    items = model(3)
    items.to_csv(folder / "items.csv", index=False)
    command = [str(Path(sys.executable).with_name("ftl")), "simulate", str(folder / "items.csv"), "--format=csv"]
    command += ["--policy=qs", "--capacity=500", "--lead-time=2", "--demands=1000"]
    report(
        "A tiny command, and the call",
        lambda: seconds(lambda: subprocess.run(command, check=True, capture_output=True), 3),
        lambda: seconds(lambda: ftl.simulate(items, policy="qs", capacity=500, lead_time=2, demands=1000).items, 100),
    )


def step(count: int) -> None:
    items = model(count).assign(holding_cost=1, backorder_cost=9, lead_time=2)
    rate = float((1 / items["interarrival_mean"]).sum())

    def simulate(periods: int) -> ftl.Result:
        # The same number of periods in ten long runs, where the engine is at its best.
        demands = periods * rate * RUNS / 10
        return ftl.simulate(
            items, policy="periodic", review_period=1, capacity=5000, demands=demands, estimator="counted", threads=1
        )

    env = VectorEnv(simulate(1), RUNS, periods=PERIODS, threads=1)
    levels = items["level"].to_numpy()

    def stepped() -> float:
        observations, spent = env.reset(seed=1)[0], 0.0
        for _ in range(PERIODS):
            orders = levels - env.positions(observations)
            started = time.perf_counter()
            observations = env.step(orders)[0]
            spent += time.perf_counter() - started
        return spent / PERIODS

    report(f"A step of {count} items, and periodic", stepped, lambda: seconds(lambda: simulate(PERIODS)) / PERIODS)


if __name__ == "__main__":
    warnings.simplefilter("ignore", ftl.EngineWarning)
    with tempfile.TemporaryDirectory() as scratch:
        tiny_call(Path(scratch))
    step(2)
    step(32)
