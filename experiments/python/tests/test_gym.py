import re
from pathlib import Path

import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from gymnasium.wrappers.vector import RecordEpisodeStatistics

import fulltruckload as ftl
from fulltruckload.gym import Env, VectorEnv

pytestmark = pytest.mark.filterwarnings("ignore::fulltruckload.EngineWarning")
LEVELS = np.array([160.0, 45, 110])
TRUCK = {"policy": "periodic", "review_period": 2, "lead_time": 3, "capacity": 100, "demands": 1000}
COSTS = {"truck_cost": 50, "line_cost": 5, "holding_cost": 1, "backorder_cost": 9}


@pytest.fixture
def plan(items):
    return ftl.simulate(items.assign(level=LEVELS), **TRUCK, **COSTS)


@pytest.mark.parametrize("more", [{}, {"lead_time_scv": 0.5}, {"pack_size": 6}, {"lead_time": 0}])
def test_a_copy_of_periodic_has_the_built_in_ones_costs(items, more):
    env = VectorEnv(ftl.simulate(items.assign(level=LEVELS), **TRUCK | COSTS | more), 32, periods=200, warm_up=10)
    observations, _ = env.reset(seed=5)
    rewards = []
    for _ in range(210):
        observations, reward, _, truncated, _ = env.step(LEVELS - env.positions(observations))
        rewards.append(reward)

    costs = env.compare()["total_cost"]
    assert truncated.all()
    assert costs["yours"] == pytest.approx(costs["periodic"], rel=1e-9)
    assert -np.mean(rewards[10:]) / TRUCK["review_period"] == pytest.approx(costs["periodic"], rel=1e-9)


@pytest.mark.filterwarnings("ignore:.*(infinity|symmetric and normalized)")
def test_it_passes_gymnasiums_checks(plan):
    check_env(Env(plan, periods=20), skip_render_check=True)


def test_runs_start_again_as_gymnasiums_wrappers_expect(plan):
    env = RecordEpisodeStatistics(VectorEnv(plan, 4, periods=3))
    env.reset(seed=1)

    steps = [env.step(env.action_space.sample()) for _ in range(7)]

    assert all(step[0] in env.observation_space for step in steps)
    assert [step[3].all() for step in steps] == [False, False, True, False, False, False, True]
    assert steps[6][4]["episode"]["l"].tolist() == [3] * 4
    assert steps[6][4]["episode"]["r"] == pytest.approx(sum(step[1] for step in steps[4:]))
    assert not np.array_equal(steps[0][1], steps[4][1])


def test_each_policy_and_truck_of_a_plan_is_compared(items):
    plan = ftl.plan(items, **TRUCK | COSTS | {"policy": ["qs", "periodic"], "capacity": [100, 200]})
    env = VectorEnv(plan, 2, periods=1)
    env.reset()
    env.step(np.zeros((2, 3)))

    assert env.compare().index.tolist() == ["yours", "qs 100", "qs 200", "periodic 100", "periodic 200"]


def test_what_cannot_be_stepped_is_refused(plan, items):
    env = VectorEnv(plan, 2)
    env.reset()
    for orders in (np.zeros((3, 2)), np.full((2, 3), np.nan)):
        with pytest.raises(ftl.InputError, match="orders"):
            env.step(orders)
    with pytest.raises(ftl.InputError, match="nothing to compare"):
        env.compare()
    with pytest.raises(ftl.InputError, match="num_envs"):
        VectorEnv(plan, 0)
    with pytest.raises(ftl.InputError, match="holding_cost"):
        VectorEnv(ftl.plan(items, **TRUCK), 2)
    with pytest.raises(ftl.InputError, match="review_period"):
        VectorEnv(ftl.plan(items, **TRUCK | COSTS | {"policy": "qs", "review_period": None}), 2)


def test_the_manuals_example_finds_the_known_optimum_and_nothing_below_it():
    page = (Path(__file__).parents[3] / "docs" / "python.md").read_text(encoding="utf-8")
    example = {}

    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], example)

    scores = example["scores"]
    best = scores.loc["optimal"]
    assert scores.index.tolist() == ["yours", "qs", "cost-index", "optimal"]
    assert best["total_cost"] == pytest.approx(64.918, abs=2 * best["total_cost_half_width"])
    assert best["less_yours"] + best["less_yours_half_width"] < 0
