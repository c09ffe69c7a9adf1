"""The promise: whatever runs, under whatever kernel options, prints what the sequential kernel prints.

VSIM_DRAWS sets how many random cases are drawn, and VSIM_FIRST_DRAW the seed of the first.
"""
import itertools
import os
import random
from dataclasses import dataclass
from typing import Any

import harness
from harness import EXHAUSTIVE, ROOT
from netlists import random_bench

# Each model at a size that takes milliseconds. A draw picks one value of each parameter.
MODELS: dict[str, dict[str, list[Any]]] = {
    "mm1": {"end": [300, 1000], "arrival": [0.8, 0.3]},
    "jackson": {"end": [100, 200], "nodes": [8, 3, 20]},
    "police": {"end": [20, 50], "stations": [12, 3], "switching": [0.1, 0]},
    "smmp": {"end": [1000, 2000], "processors": [16, 3], "hits": [0.9, 0.4]},
    "raid": {"end": [2000, 4000], "sources": [60, 10], "think": [1000, 0]},
    "phold": {"end": [8, 15], "lps": [40, 3, 100], "events": [4, 1], "remote": [0.25, 1], "lookahead": [0.1, 0]},
    "hotspot": {"end": [4, 8], "lps": [64, 24], "hotspots": [4, 8], "population": [200, 50]},
    "rings": {"end": [20, 40], "lps": [32, 6], "p": [0.5, 0, 1, "space", "space-time"]},
    "torus": {"n": [6, 3], "moves": [30, 8]},
    "baseball": {"n": [6, 3], "moves": [30, 8]},
    "ping-pong": {"rounds": [50, 200], "lps": [4, 2, 9]},
}

SYNCS = ["sequential", "optimistic", "conservative", "rollback-check"]
SCHEDULERS = ["ltsf", "round-robin"]
CHECKPOINTS = ["dynamic", "1", "7", "lin", "palaniswamy", "fleischmann"]
CANCELLATIONS = ["dynamic", "aggressive", "lazy"]
THROTTLES = ["none", "risk-free", "buckets", "breathing:3", "resync:20us", "penalty", "blocking", "cost", "channel",
             "forecast", "elastic", "memory", "memory:2K", "neural"]
BALANCERS = ["auto", "off", "cluster", "utilization", "random", "random:1", "random:1"]


@dataclass
class Kernel:
    options: list[str]
    ranks: int = 0


MACHINES = [Kernel(["-j", "1"]), Kernel(["-j", "2"]), Kernel(["-j", "4"]), Kernel([], 2), Kernel([], 3),
            Kernel(["--machine", "32"])]


def model_run(name: str, values: list[Any], seed: int) -> list[str]:
    parameters = [word for pair in zip(MODELS[name], values) for word in ("-g", "%s=%s" % pair)]
    return ["model", name, *parameters, "--seed", str(seed)]


def draw_machine(draw: random.Random) -> Kernel:
    """Mostly the simulated one, whose races repeat and whose start costs nothing."""
    kind = draw.random()
    if kind < 0.02:
        return Kernel(["-j", draw.choice("112")], ranks=draw.choice([2, 3]))
    if kind < 0.2:
        return Kernel(["-j", draw.choice("1224")])
    costs = {"event": [1, 1, 0, 30], "latency": [0, 25, 2000], "send": [0, 5, 50],
             "checkpoint": [0, 5], "gvt": [0, 100, 5000], "migrate": [0, 30, 1000]}
    return Kernel(["--machine", str(draw.choice([2, 3, 4, 8, 32])), "--machine-seed", str(draw.getrandbits(32)),
                   "--machine-slow", f"1={draw.choice([1, 1, 4])}",
                   "--machine-cost", ",".join(f"{name}={draw.choice(values)}" for name, values in costs.items())])


def draw_kernel(draw: random.Random, is_circuit: bool) -> Kernel:
    kernel = draw_machine(draw)
    kernel.options += ["--sync", draw.choices(SYNCS, weights=[1, 15, 3, 1])[0], "--scheduler", draw.choice(SCHEDULERS),
                       "--checkpoint", draw.choice(CHECKPOINTS), "--cancellation", draw.choice(CANCELLATIONS)]
    kernel.options += ["--balance", draw.choice([*BALANCERS, "slowest:" + ("3ns" if is_circuit else "2")])]
    windows = ["0", "3ns", "2us"] if is_circuit else ["0", "0.5", "100"]
    if draw.random() < 0.7:
        kernel.options += ["--throttle", draw.choice([*THROTTLES, *(f"window:{width}" for width in windows),
                                                      *(f"bounded:{width}" for width in windows[1:])])]
    extras = {"--memory-limit": ["1", "64K", "2M"],
              "--flow": ["bounded:1", "bounded:16", "token", "token"],
              "--cluster-size": ["1", "5"] if is_circuit else []}
    for option, values in extras.items():
        if values and draw.random() < 0.35:
            kernel.options += [option, draw.choice(values)]
    return kernel


class Promise(harness.Test):
    def outcome(self, run: list[str], kernel: Kernel) -> tuple[tuple[str, list[str], int], Any, harness.Result]:
        """What must not change, then the statistics."""
        result, stats = self.vsim_with_stats(*run, *kernel.options, ranks=kernel.ranks)
        reports = [line for line in result.stderr.splitlines() if ":@" in line]
        return (result.stdout, reports, stats["events"]["committed"]), stats, result

    def compare(self, run: list[str], kernels: list[Kernel]) -> int:
        """Returns the number of rollbacks."""
        expected = self.outcome(run, Kernel(["--sync", "sequential"]))[0]
        self.assertGreater(expected[2], 0, run)
        rollbacks = 0
        for kernel in kernels:
            actual, stats, result = self.outcome(run, kernel)
            self.assertEqual(actual, expected, result)
            rollbacks += stats["rollbacks"]
        return rollbacks


class RandomPromiseTest(Promise):
    # Neighbouring draws share what they run, so that few sequential runs are needed.
    KERNELS_FOR_A_RUN = 5

    def draw_run(self, draw: random.Random) -> list[str]:
        kind, seed = draw.random(), draw.getrandbits(32)
        if kind < 0.65:
            name = draw.choice(list(MODELS))
            return model_run(name, [draw.choice(values) for values in MODELS[name].values()], seed)
        vectors = ["--random", "15", "--seed", str(seed), "--period", draw.choice(["4ns", "9ns", "1us"])]
        if kind < 0.75:
            return [str(ROOT / "tests/e2e/mixed.vhd"), *vectors]
        bench = self.write("random.bench", random_bench(seed, draw.randrange(30, 120), draw.randrange(12)))
        return [bench, *vectors, "--gate-delay", draw.choice(["0", "1ns"])]

    def test_random_runs_under_random_kernels(self) -> None:
        first, count = int(os.environ.get("VSIM_FIRST_DRAW", 0)), int(os.environ.get("VSIM_DRAWS", 400))
        rollbacks = 0
        for seed in range(first, first + count, self.KERNELS_FOR_A_RUN):
            with self.subTest(VSIM_FIRST_DRAW=seed):
                draw = random.Random(seed)
                run = self.draw_run(draw)
                rollbacks += self.compare(run, [draw_kernel(draw, run[0] != "model")
                                                for _ in range(self.KERNELS_FOR_A_RUN)])
        self.assertGreater(rollbacks, 0)


class FreeStepsTest(harness.Test):
    def test_steps_that_cost_nothing_do_not_keep_the_other_processors_waiting(self) -> None:
        run = [str(ROOT / "tests/e2e/mixed.vhd"), "--random", "15", "--period", "4ns"]
        costs = "event=0,latency=0,send=50,checkpoint=0,gvt=5000"
        _, stats = self.vsim_with_stats(*run, "--machine", 3, "--machine-cost", costs, "--throttle", "none",
                                        "--checkpoint", 1, "--memory-limit", "256M")
        self.assertLess(stats["checkpoints"], 50_000)


class ModelPromiseTest(Promise):
    def test_the_table_has_every_model(self) -> None:
        lines = self.vsim("model").stdout.splitlines()
        self.assertCountEqual([line.split()[0] for line in lines if line[:1].isalpha()], MODELS)

    def test_every_model_on_every_machine(self) -> None:
        """Under one choice for each machine or, if exhaustive, each sync and all of Time Warp's combinations."""
        policies = [["--sync", sync, "--scheduler", scheduler, "--checkpoint", saving, "--cancellation", cancelling]
                    for sync, scheduler, saving, cancelling
                    in itertools.product(SYNCS, SCHEDULERS, CHECKPOINTS, CANCELLATIONS)
                    if sync == "optimistic" or (scheduler, saving, cancelling) == ("round-robin", "lin", "lazy")]
        draw = random.Random(1)
        for name, parameters in MODELS.items():
            with self.subTest(name):
                kernels = [Kernel(machine.options + chosen, machine.ranks) for machine in MACHINES
                           for chosen in (policies if EXHAUSTIVE else [draw.choice(policies)])]
                self.compare(model_run(name, [values[0] for values in parameters.values()], seed=1), kernels)
