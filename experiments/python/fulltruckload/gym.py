"""Gymnasium environments, in which your policy places the orders and the engine does the rest."""

import operator
from typing import Any, TypeAlias

import gymnasium
import numpy as np
import pandas as pd
from gymnasium.vector import AutoresetMode
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from . import _tables
from ._call import Result
from ._engine import InputError, Job

__all__ = ["Env", "VectorEnv"]

Numbers: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Info: TypeAlias = dict[str, Any]


class VectorEnv(gymnasium.vector.VectorEnv[Numbers, ArrayLike, Any]):
    """Many runs of a scenario, of which a step takes one review period.

    An observation has the items' stock on hand, then their backorders, and then for each of `road_periods` the units
    that arrive in it. An action is the units to order of each item. The reward is minus the period's cost. All runs are
    truncated together, and the step after that starts new ones.

    Args:
        plan: The result of `plan` or `simulate`, with a `review_period` and costs. Runs have the truck of its first
            policy with reviews, and start with that one's levels in stock.
        num_envs: The number of runs.
        periods: The steps that `compare` measures.
        warm_up: The steps before those.
        threads: The most threads to use; results do not depend on it.

    Attributes:
        items: The items' names, in the order of observations and actions.
        road_periods: The periods ahead in which an order can arrive.
    """

    def __init__(
        self, plan: Result, num_envs: int, *, periods: int = 1000, warm_up: int = 0, threads: int | None = None
    ) -> None:
        if min(num_envs, periods, warm_up + 1, 1 if threads is None else threads) < 1:
            raise InputError("num_envs, periods and threads must be at least 1, and warm_up at least 0")
        self._plan = plan
        counts = {"runs": num_envs, "periods": periods, "warm_up": warm_up, "threads": threads}
        self._counts = {name: operator.index(count) for name, count in counts.items() if count is not None}
        self._length = periods + warm_up
        self._episode = self._begin(seed=1)
        self._steps: int | None = None
        self._finished: Job | None = None
        self.items: list[str] = self._episode.value["items"]
        self.road_periods: int = self._episode.value["road_periods"]
        self._size: int = self._episode.value["observation_size"]
        self.num_envs = num_envs
        self.metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}
        self.single_observation_space = gymnasium.spaces.Box(0, np.inf, (self._size,), np.float64)
        self.single_action_space = gymnasium.spaces.Box(0, np.inf, (len(self.items),), np.float64)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Numbers, Info]:
        """Starts new runs. With a seed, they have the demand of the engine's replications under that seed."""
        if options:
            raise InputError(f"reset takes no options, but has {', '.join(options)}")
        super().reset(seed=seed)
        self._episode = self._begin(int(self.np_random.integers(2**31)) if seed is None else seed)
        self._steps = 0
        return self._step(None)[0], {}

    def step(self, actions: ArrayLike) -> tuple[Numbers, Numbers, Flags, Flags, Info]:
        """Orders are rounded up to packs and minimums, and spread over as many trucks as they need."""
        if self._steps is None:
            raise gymnasium.error.ResetNeeded("call reset before step")
        never = np.zeros(self.num_envs, np.bool_)
        if self._steps == self._length:
            return self.reset()[0], np.zeros(self.num_envs), never, never.copy(), {}

        orders = np.ascontiguousarray(actions, np.float64)
        if orders.shape != self.action_space.shape:
            raise InputError(f"orders: their shape must be {self.action_space.shape}, not {orders.shape}")
        observations, costs = self._step(orders)
        self._steps += 1
        if is_over := self._steps == self._length:
            self._finished = self._episode
        return observations, np.negative(costs, out=costs), never, np.full(self.num_envs, is_over), {}

    def positions(self, observations: Numbers) -> Numbers:
        """Each item's stock on hand and on the road, less its backorders."""
        parts = observations.reshape(*observations.shape[:-1], -1, len(self.items))
        positions: Numbers = parts[..., 0, :] - parts[..., 1, :] + parts[..., 2:, :].sum(axis=-2)
        return positions

    def compare(self) -> pd.DataFrame:
        """The last finished runs, as the policy "yours", beside each of the plan's policies on the same demand.

        Costs are per unit of time. `less_yours` is a policy's cost less yours, and its interval is paired.
        """
        if self._finished is None:
            raise InputError(f"there is nothing to compare until the runs have taken their {self._length} steps")
        return _tables.from_json(Job({"do": "compare"}, about=self._finished).value).set_index("policy")

    def _begin(self, seed: int) -> Job:
        return Job({"do": "episode", "seed": seed, **self._counts}, about=self._plan._job)

    def _step(self, orders: Numbers | None) -> tuple[Numbers, Numbers]:
        observations, costs = np.empty((self.num_envs, self._size)), np.empty(self.num_envs)
        self._episode.step(None if orders is None else orders.ctypes.data, costs.ctypes.data, observations.ctypes.data)
        return observations, costs


class Env(gymnasium.Env[Numbers, ArrayLike]):
    """One run of a `VectorEnv`, for libraries that make their own vectors."""

    def __init__(self, plan: Result, *, periods: int = 1000) -> None:
        self._runs = VectorEnv(plan, 1, periods=periods)
        self.observation_space = self._runs.single_observation_space
        self.action_space = self._runs.single_action_space

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Numbers, Info]:
        super().reset(seed=seed)
        observations, info = self._runs.reset(seed=seed, options=options)
        return observations[0], info

    def step(self, action: ArrayLike) -> tuple[Numbers, float, bool, bool, Info]:
        observations, rewards, _, truncated, info = self._runs.step(np.asarray(action)[np.newaxis])
        return observations[0], float(rewards[0]), False, bool(truncated[0]), info
