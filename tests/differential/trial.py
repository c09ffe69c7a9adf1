"""Tries a design on both simulators, and shrinks one on which they differ."""
import itertools
import random
import shlex
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Iterator

from differential import simulators
from differential.case import Design
from differential.compare import Difference, first_difference
from test_promise import Kernel, draw_kernel

PARTITIONERS = ["auto", "random", "random", "topological", "dfs", "bfs", "cone", "metis", "metis-profile", "replicate",
                "replicate", "stages"]


def kernel_for(seed: int) -> Kernel:
    draw = random.Random(f"kernel {seed}")
    kernel = draw_kernel(draw, is_circuit=True)
    kernel.options += ["--partition", draw.choice(PARTITIONERS)]
    return kernel


@dataclass(frozen=True)
class Trial:
    design: Design
    kernel: Kernel

    def run(self) -> tuple[Difference | None, Any]:
        """The first difference and vsim's statistics. May raise NoOracle."""
        case = self.design.case()
        with tempfile.TemporaryDirectory(prefix="vsim-differential-") as name:
            folder = Path(name)
            simulators.write_files(case, folder)
            ghdl = simulators.run_ghdl(case, folder)
            vsim = simulators.run_vsim(case, self.kernel, folder)
        return first_difference(case, ghdl, vsim), vsim.stats

    def smaller(self) -> Iterator["Trial"]:
        options = self.kernel.options
        if options:
            yield replace(self, kernel=Kernel([]))
        yield from (replace(self, design=design) for design in self.design.smaller())
        for index in range(0, len(options), 2):
            yield replace(self, kernel=replace(self.kernel, options=options[:index] + options[index + 2:]))

    def differs(self, kind: str) -> Difference | None:
        try:
            difference = self.run()[0]
        except simulators.NoOracle:
            return None
        return difference if difference and difference.kind == kind else None

    def save(self, folder: Path, remark: str) -> None:
        """Writes the case, and a script that repeats both runs."""
        case = self.design.case()
        folder.mkdir(parents=True, exist_ok=True)
        simulators.write_files(case, folder)
        lines = ["#!/bin/sh", *(f"# {line}" for line in remark.splitlines()), 'cd "$(dirname "$0")" || exit',
                 shlex.join(simulators.ghdl_command(case)), shlex.join(simulators.vsim_command(case, self.kernel))]
        script = folder / "repeat.sh"
        script.write_text("\n".join(lines) + "\n")
        script.chmod(0o755)


def shrink(trial: Trial, difference: Difference, attempts: int) -> tuple[Trial, Difference]:
    """Takes each variant that still differs. Goes on from the same place in the list, as the earlier ones failed."""
    start = 0
    while attempts > 0:
        for index, variant in itertools.islice(enumerate(trial.smaller()), start, start + attempts):
            attempts -= 1
            if found := variant.differs(difference.kind):
                trial, difference, start = variant, found, index
                break
        else:
            if start == 0:
                break
            start = 0
    return trial, difference
