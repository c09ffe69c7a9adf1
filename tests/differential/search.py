#!/usr/bin/env python3
"""Compares vsim with GHDL on random designs, each under a random kernel. VSIM in the environment names the program."""
import argparse
import importlib
import os
import sys
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Iterable

if __name__ == "__main__":
    sys.path[:1] = [str(Path(__file__).resolve().parents[1] / folder) for folder in ("e2e", ".")]

from differential.case import Design  # noqa: E402
from differential.simulators import NoOracle  # noqa: E402
from differential.trial import Trial, kernel_for, shrink  # noqa: E402

GENERATORS = ["netlists", "programs"]
ATTEMPTS = 1500


@dataclass
class Tally:
    agreed: int = 0
    # By seed: what differs, and why GHDL gave no answer.
    differed: dict[int, str] = field(default_factory=dict)
    unjudged: dict[int, str] = field(default_factory=dict)
    # What vsim did in the runs that agreed.
    work: Counter[str] = field(default_factory=Counter)

    def add_agreement(self, stats: Any) -> None:
        self.agreed += 1
        if stats:
            self.work.update(gates=stats["design"]["gates"], processes=stats["design"]["processes"],
                             events=stats["events"]["committed"], rollbacks=stats["rollbacks"],
                             migrations=stats["migrations"])

    def __str__(self) -> str:
        return (f"{self.agreed} agree, {len(self.differed)} differ, {len(self.unjudged)} have no answer from GHDL\n"
                + ", ".join(f"{count} {name}" for name, count in self.work.items()))


def search(generate: Callable[[int], Design], seeds: Iterable[int], keep: Path | None = None,
           attempts: int = ATTEMPTS) -> Tally:
    """Shrinks each design that differs, and writes it to a folder in `keep`, if that is given."""
    tally = Tally()
    for seed in seeds:
        trial = Trial(generate(seed), kernel_for(seed))
        try:
            difference, stats = trial.run()
        except NoOracle as reason:
            tally.unjudged[seed] = str(reason)
            continue
        if not difference:
            tally.add_agreement(stats)
            continue
        if keep:
            trial, difference = shrink(trial, difference, attempts)
            trial.save(keep / str(seed), ": ".join(difference))
        tally.differed[seed] = ": ".join(difference)
        print(f"seed {seed}: {tally.differed[seed]}", flush=True)
    return tally


def seed_range(text: str) -> range:
    first, _, end = text.partition(":")
    return range(int(first), int(end or int(first) + 1))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("generator", choices=GENERATORS)
    parser.add_argument("--seeds", type=seed_range, default="0:100", metavar="A[:B]", help="from A, and below B")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="shrink what differs, and write it to DIR/SEED")
    parser.add_argument("--attempts", type=int, default=ATTEMPTS, metavar="N", help="variants to try in shrinking")
    parser.add_argument("--show", action="store_true", help="print the designs, and run nothing")
    arguments = parser.parse_args()
    generate = importlib.import_module(f"differential.{arguments.generator}").generate
    if arguments.show:
        print(*(generate(seed).case().vhdl for seed in arguments.seeds), sep="\n")
        return 0
    tally = search(generate, arguments.seeds, arguments.keep, arguments.attempts)
    for seed, reason in tally.unjudged.items():
        print(f"seed {seed}: no answer from GHDL:", *reason.splitlines()[-3:], sep="\n  ")
    print(f"{tally}\n{sum(os.times()[:4]):.0f} s of CPU")
    return 1 if tally.differed or not tally.agreed else 0


if __name__ == "__main__":
    sys.exit(main())
