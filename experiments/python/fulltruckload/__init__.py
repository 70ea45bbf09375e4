"""Plans and simulates inventory that is replenished in full truckloads.

Each command of ftl is a function, with its options as keywords. `fulltruckload.gym` has environments for Gymnasium.
"""

from . import commands
from ._call import EngineWarning, Result
from ._engine import EngineError, InputError
from .commands import *  # noqa: F403

__all__ = ["EngineError", "EngineWarning", "InputError", "Result"]
__all__ += commands.__all__
