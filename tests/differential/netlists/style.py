"""The habits of one design. Designs that each overdo a few things find more than those that all do everything."""
import itertools
import random
from typing import Any, Sequence

from .signals import BIT, BOOLEAN, COUNT, LOGIC, PHASE, SUMMED, ULOGIC, VALUES, VOTED, Type, vector

DELAYS = [[0], [1], [0, 1], [0, 0, 0, 1, 2], [1, 1, 1, 2], [0, 1, 2, 3], [1, 2, 3, 5, 8], [0, 0.5, 1, 1.5, 4]]


class Style(random.Random):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.is_2008 = self.chance(0.7)
        # In ns.
        self.delays = self.choice(DELAYS)
        # The chances of a value other than 0 and 1, of a start value, of a delay that is not plainly inertial, and
        # of a construct that keeps its process from running as gates.
        self.unknowns = self.choice([0, 0.02, 0.1, 0.4])
        self.start_values = self.choice([0.1, 0.7, 1, 1])
        self.odd_delays = self.choice([0, 0.1, 0.2, 0.7])
        self.code = self.choice([0, 0.03, 0.03, 0.15])
        self.bits = self.choice([0, 0.1, 0.1, 0.9])
        self.vectors = self.choice([0.03, 0.15, 0.4])
        self.likings: dict[Any, float] = {}
        self.numbers = itertools.count()

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def weighted(self, weights: dict[Any, float]) -> Any:
        """Each design bends the weights in its own way."""
        for option in weights:
            if option not in self.likings:
                self.likings[option] = self.choice([0.2, 1, 1, 3])
        return self.choices(list(weights), [weight * self.likings[option] for option, weight in weights.items()])[0]

    def recent(self, items: Sequence[Any]) -> Any:
        return self.choice(items[-5:] if self.chance(0.4) else items)

    def name(self, prefix: str) -> str:
        return f"{prefix}{next(self.numbers)}"

    def bit_type(self) -> Type:
        return BIT if self.chance(self.bits) else self.choice([LOGIC, LOGIC, LOGIC, ULOGIC])

    def indices(self, width: int) -> range:
        low = self.choice([0, 0, 1, 5])
        return range(low, low + width) if self.chance(0.3) else range(low + width - 1, low - 1, -1)

    def wire_type(self) -> Type:
        if self.chance(self.vectors):
            return vector(self.bit_type().base, self.indices(self.choice([1, 2, 2, 3, 4, 4, 9])))
        return self.bit_type()

    def any_type(self) -> Type:
        if self.chance(self.code):
            return COUNT
        return self.choice([BOOLEAN, PHASE]) if self.chance(0.06) else self.wire_type()

    def literal(self, type: Type) -> str:
        if type.width:
            return '"' + "".join(self.literal(type.element)[1] for _ in range(type.width)) + '"'
        healthy, others = VALUES[type.base]
        return self.choice(others if others and self.chance(self.unknowns) else healthy)

    def start_value(self, type: Type) -> str:
        """One that resolution leaves as it is, since GHDL does not always resolve before the first cycle."""
        if type == VOTED:
            return f" := '{self.choice('01')}'"
        if type == SUMMED or not self.chance(self.start_values):
            return ""
        return f" := {self.literal(type).replace('-', 'X' if type.is_resolved else '-')}"
