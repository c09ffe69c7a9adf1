"""The neural throttle from the command line: traces, training, weights, and Bisset's experiment."""
import sys
from typing import Any

from harness import MPIRUN, ROOT, VSIM, Argument, Test


def rings(p: str, *options: Argument) -> list[Argument]:
    return ["model", "rings", "-g", "lps=8", "-g", f"p={p}", "--balance", "off", *options]


class Trained(Test):
    def setUp(self) -> None:
        super().setUp()
        self.stats = {p: self.on_machine(p, "none", "--trace", f"{p}.trace") for p in "01"}
        self.said = self.train("w")

    def on_machine(self, p: str, throttle: str, *options: Argument) -> Any:
        return self.vsim_with_stats(*rings(p, "--machine", 8, "--throttle", throttle, *options))[1]

    def train(self, weights: str, *options: Argument) -> dict[str, str]:
        said = self.vsim("train", "0.trace", "1.trace", "-o", weights, *options).stdout
        return dict(line.split() for line in said.splitlines())

    def text(self, name: str) -> str:
        return (self.folder / name).read_text()


class NeuralTest(Trained):
    def test_training_repeats_for_a_seed_and_beats_guessing(self) -> None:
        self.train("again")
        self.train("other", "--seed", 2)
        self.assertEqual(self.text("w"), self.text("again"))
        self.assertNotEqual(self.text("w"), self.text("other"))
        share = int(self.said["undone"]) / int(self.said["examples"])
        self.assertGreater(float(self.said["accuracy"]), max(share, 1 - share) + 0.15)

    def test_undoes_far_less_where_the_rings_are_coupled(self) -> None:
        for throttle in ("neural:w", "neural"):
            undone = self.on_machine("1", throttle)["events"]["rolled_back"]
            self.assertLess(5 * undone, self.stats["1"]["events"]["rolled_back"], throttle)

    def test_holds_nobody_back_where_they_are_not(self) -> None:
        for throttle in ("neural:w", "neural"):
            self.assertEqual(self.on_machine("0", throttle)["series"], self.stats["0"]["series"], throttle)

    def test_a_trace_has_the_steps_of_all_ranks(self) -> None:
        _, stats = self.vsim_with_stats(*rings("0", "-j", 2, "--trace", "t"), ranks=2)
        self.assertEqual(len(stats["workers"]), 4)
        self.assertEqual(self.text("t").count(" 0\n"), self.text("0.trace").count(" 0\n"))

    def test_weights_reach_a_rank_that_cannot_see_the_file(self) -> None:
        (self.folder / "elsewhere").mkdir()
        words = [VSIM, *rings("1", "--throttle", "neural:w")]
        result = self.execute(*MPIRUN, "-np", 1, *words, ":", "-np", 1, "--wdir", self.folder / "elsewhere", *words)
        self.assertEqual(result.stdout, self.vsim(*rings("1")).stdout)

    def test_a_circuit_without_delays_is_traced_and_throttled(self) -> None:
        self.vsim("generate", "multiplier", "-g", "width=6", "-o", "m.bench")
        words: list[Argument] = ["m.bench", "--gate-delay", "0ns", "--random", 30]
        expected = self.vsim(*words).stdout
        words += ["--machine", 4, "--cluster-size", 5, "--partition", "random"]
        _, unthrottled = self.vsim_with_stats(*words, "--throttle", "none", "--trace", "m.trace")
        self.vsim("train", "m.trace", "--epochs", 5, "-o", "m")
        for throttle in ("neural:m", "neural"):
            result, stats = self.vsim_with_stats(*words, "--throttle", throttle)
            self.assertEqual(result.stdout, expected)
            self.assertLess(stats["events"]["rolled_back"], unthrottled["events"]["rolled_back"], throttle)


class NeuralBadInputTest(Trained):
    def refuses(self, good: str, *words: Argument) -> None:
        lines = good.splitlines(keepends=True)
        rest = lines[2].split(" ", 1)[1]
        cases = [
            ("", "bad: the file is empty"),
            ("".join(lines[:9]), "bad:9: the file is cut short"),
            ("".join(lines[:9]) + "0.5 0.", "bad:10: expected 8 numbers, but found 2; the file is cut short"),
            (good.replace(" 1\n", " 2\n", 1), "bad:1: version 2"),
            ("hello\n", "bad:1: this is no"),
            (good.replace("\n", "\r"), "bad:1: a CR stands alone"),
            ("\0".join(good), "bad:1: this is binary or UTF-16"),
            (good + good, f"bad:{len(lines) + 1}: there is more after 'end'"),
            (lines[0] + "1" * 10_000, "bad:2: the line is longer"),
            *(("".join([*lines[:2], f"{word} {rest}", *lines[3:]]), f"bad:3: '{word}' is no number")
              for word in ("nan", "inf", "1e30", "0,5")),
        ]
        for text, message in cases:
            (self.folder / "bad").write_bytes(text.encode())
            self.assertIn(message, self.vsim(*words, status=2).stderr)
        (self.folder / "bad").write_bytes(("\ufeff" + good.replace("\n", "\r\n")).encode())
        self.vsim(*("good" if word == "out" else word for word in words))
        (self.folder / "bad").unlink()
        self.assertIn("bad: cannot read the file: No such", self.vsim(*words, status=2).stderr)
        (self.folder / "bad").mkdir()
        self.assertIn("bad: cannot read the file: Is a directory", self.vsim(*words, status=2).stderr)

    def test_bad_traces(self) -> None:
        self.refuses(self.text("0.trace"), "train", "bad", "-o", "out")
        for rows, message in (("", "holds no examples"), ("0 " * 7 + "0.5\n", "t:2: the last number")):
            self.write("t", f"vsim-trace 1\n{rows}end\n")
            self.assertIn(message, self.vsim("train", "t", "-o", "out", status=2).stderr)
        self.assertFalse((self.folder / "out").exists())

    def test_bad_weights(self) -> None:
        self.refuses(self.text("w"), *rings("1", "--machine", 2, "--throttle", "neural:bad"))
        self.write("huge", "vsim-weights 1\n" + "# padding\n" * 200_000)
        self.assertIn("no larger than 1 MiB", self.vsim(*rings("1", "--throttle", "neural:huge"), status=2).stderr)

    def test_bad_weights_end_all_ranks_with_one_message(self) -> None:
        result = self.vsim(*rings("1", "--throttle", "neural:0.trace"), ranks=2, status=2)
        self.assertEqual(result.stderr.count("0.trace:1: this is no weights file"), 1)

    def test_wrong_calls(self) -> None:
        self.assertIn("needs an optimistic run", self.vsim(*rings("1", "--trace", "t"), status=2).stderr)
        self.assertIn("name of a weights file", self.vsim(*rings("1", "--throttle", "neural:"), status=2).stderr)
        self.assertIn("is an input", self.vsim("train", "0.trace", "-o", "0.trace", status=2).stderr)
        self.assertIn("is an input",
                      self.vsim(*rings("1", "-j", 2, "--throttle", "neural:w", "--trace", "w"), status=2).stderr)


class BissetTest(Test):
    def test_the_throttle_keeps_up_with_the_better_protocol(self) -> None:
        said = self.execute(sys.executable, "-B", ROOT / "tools/compare-neural", "--vsim", VSIM, "--seed", 2,
                            "--machine-cost", "event=1").stdout
        self.assertEqual(said.count("\n| 32 "), 5)
        self.assertLessEqual(float(said.split("at most ")[1].split()[0]), 1.1)
