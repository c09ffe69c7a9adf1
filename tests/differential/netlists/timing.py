"""Delays, delay mechanisms and waveforms."""
from dataclasses import dataclass, replace
from typing import Callable

from .style import Style
from .text import Text, listed, node, optional


def nanoseconds(count: float) -> str:
    return f"{count:g} ns"


@dataclass(frozen=True)
class Timing:
    # Empty, `transport`, or a rejection limit.
    mechanism: str
    # In ns, on top of the generic if there is one.
    delay: float
    generic: str = ""
    # How no delay is written.
    at_once: str = ""

    def after(self, later: float = 0) -> str:
        terms = [*filter(None, [self.generic]), *map(nanoseconds, filter(None, [self.delay + later]))]
        return " after " + " + ".join(terms) if terms else self.at_once


@dataclass(frozen=True)
class Timer:
    """Draws timings. One that `must_delay` is for a statement that may close a loop."""

    style: Style
    generics: list[str]
    must_delay: bool = False
    # Where a signal has several drivers, GHDL loses some assignments that have no `after`.
    is_shared: bool = False

    def timing(self) -> Timing:
        style = self.style
        generic = style.choice(self.generics) if self.generics and style.chance(0.7) else ""
        delay = 0 if generic and style.chance(0.8) else style.choice(style.delays)
        if self.must_delay and not delay:
            delay = style.choice([1, 2, 3])
        timing = Timing("", delay, generic, " after 0 ns" if self.is_shared else "")
        if not style.chance(style.odd_delays):
            return timing
        limit = style.choice([*filter(None, [generic]), nanoseconds(min(delay, style.choice([0, 0.5, 1, 1, 2, 4])))])
        return replace(timing, mechanism=style.choice(["transport ", f"reject {limit} inertial "]))

    def timing_for_branches(self) -> Timing:
        """GHDL forgets a rejection limit after a statement's first waveform."""
        timing = self.timing()
        return replace(timing, mechanism="transport " if timing.mechanism else "")

    def habit(self) -> Callable[[], Timing]:
        """For the assignments of one statement, which mostly share their timing."""
        if self.style.chance(0.3):
            return self.timing
        timing = self.timing()
        return lambda: timing

    def waveform(self, timing: Timing, first: Text, simple: Callable[[], Text]) -> Text:
        """GHDL miscompiles a long expression in any element but the first."""
        count = self.style.randint(1, 3) if self.style.chance(self.style.code) else 0
        times = sorted(self.style.sample([0.5, 1, 2, 3, 4, 6], count))
        return node("{}{}{}", first, optional(timing.after()),
                    listed((node(", {}{}", simple(), timing.after(later)) for later in times), ""))

    def delay_under(self, timing: Timing) -> Timing:
        """Another delay that suits the same mechanism."""
        return replace(timing, delay=timing.delay + self.style.choice([0, *self.style.delays]))
