"""vsim model, and the tutorial's example as a program of its own."""
import re

from harness import MPIRUN, ROOT, VSIM, Test

BANK = VSIM.parent / "tests/bank"
TUTORIAL = (ROOT / "docs/tutorial.md").read_text()


def block(language: str, position: int = 0) -> str:
    return str(re.findall(f"```{language}\n(.*?)```", TUTORIAL, re.DOTALL)[position])


class TutorialTest(Test):
    def test_the_listing_is_the_example(self) -> None:
        self.assert_same_lines(block("cpp"), (ROOT / "docs/examples/bank.cpp").read_text())

    def test_every_command_prints_what_the_page_says(self) -> None:
        spelled = {"bank": [str(BANK)], "mpirun": MPIRUN}
        for command in block("sh").splitlines():
            words = [each for word in command.split() for each in spelled.get(word, [word])]
            self.assert_same_lines(self.execute(*words).stdout, block("text"), command)

    def test_main_takes_a_seed_and_explains_its_options(self) -> None:
        self.assertNotEqual(self.execute(BANK, "--seed=2").stdout, block("text"))
        self.assertIn("--throttle POLICY", self.execute(BANK, "--help").stdout)

    def test_a_wrong_option_is_told_once_on_several_ranks(self) -> None:
        result = self.execute(*MPIRUN, "-np", 2, BANK, "--sync", "eager", status=2)
        self.assertEqual(result.stderr.count("error: --sync: unknown"), 1, result)

    def test_a_failed_write_is_an_error(self) -> None:
        result = self.execute("sh", "-c", '"$0" >/dev/full', BANK, status=3)
        self.assertIn("cannot write to standard output", result.stderr)

    def test_results_and_failures_reach_the_right_ranks(self) -> None:
        self.execute(*MPIRUN, "-np", 3, VSIM.parent / "tests/kernel_tests", "--gtest_filter=ApiOnRanks.*")


class ModelCommandTest(Test):
    def test_lists_the_models_and_their_parameters(self) -> None:
        listing = self.vsim("model").stdout
        for line in ("phold ", "  remote=0.25 ", "ping-pong "):
            self.assertIn("\n" + line, "\n" + listing)

    def test_output_follows_the_seed_and_not_the_ranks(self) -> None:
        model = ("model", "baseball", "-g", "n=6")
        alone, stats = self.vsim_with_stats(*model)
        self.assertRegex(alone.stdout, rf"^(\w+ \S+\n)+events {stats['events']['committed']}\ndigest [0-9a-f]{{16}}\n$")
        self.assertEqual(self.vsim(*model, ranks=3).stdout, alone.stdout)
        self.assertNotEqual(self.vsim(*model, "--seed", 2).stdout, alone.stdout)

    def test_wrong_calls_are_explained(self) -> None:
        for words, why in (("hold", "unknown model 'hold'"), ("phold torus", "comes after the model"),
                           ("-j 2", "no model is given"), ("phold -g end=nan", "end must be a number"),
                           ("phold -g lps", "is not NAME=VALUE"), ("phold --seed -1", "no whole number"),
                           ("phold --throttle window:1ns", "no model time"), ("torus --partition x", "none of auto"),
                           ("phold --balance slowest", "slowest:T"), ("phold --balance slowest:0", "more than zero"),
                           ("phold --machine-slow 0=2", "needs the simulated machine"),
                           ("phold --machine 2 --machine-slow 2=2", "no processor 2"),
                           ("phold --machine 2 --machine-slow 1=0", "bad slow processor '1=0'"),
                           ("phold --machine 2 --machine-slow 1=2,1=3", "named twice")):
            result = self.vsim("model", *words.split(), status=2)
            self.assertIn(why, result.stderr)
            self.assertEqual(result.stdout, "")

    def test_a_topology_is_partitioned_unless_the_model_places_itself(self) -> None:
        def crossings(*words: str) -> int:
            return int(
                self.vsim_with_stats("model", *words, "--machine", 2, "--balance", "off")[1]["messages"]["sent"])

        self.assertEqual(crossings("rings"), 0)
        self.assertEqual(crossings("ping-pong"), 2000)
        self.assertLess(crossings("ping-pong", "--partition", "metis"), 1500)

    def test_the_machine_charges_what_events_cost(self) -> None:
        machine = self.vsim_with_stats("model", "rings", "--machine", 32)[1]["machine"]
        self.assertAlmostEqual(machine["makespan"] / 150e6, 1, delta=0.01)
        self.assertAlmostEqual(machine["speedup"], 16 * 1.1, delta=0.2)

    def test_the_series_is_in_the_time_of_the_model(self) -> None:
        _, stats = self.vsim_with_stats("model", "phold", "-g", "lps=64", "-g", "end=50", "--machine", 2,
                                        "--machine-slow", "1=3", "--throttle", "window:0.5")
        first, last = stats["series"][0], stats["series"][-1]
        self.assertAlmostEqual(last["gvt"], 50, delta=1)
        self.assertAlmostEqual(last["window"], 0.5)
        self.assertAlmostEqual(last["time"] / stats["machine"]["makespan"], 1, delta=0.01)
        self.assertLess(first["load"][0], first["load"][1])
        self.assertGreater(stats["migrations"], 0)
        self.assertEqual(sum(each["migrations"] for each in stats["series"]), stats["migrations"])
        self.assertEqual(self.vsim_with_stats("model", "mm1")[1]["series"], [])

    def test_the_defaults_beat_a_fixed_placement_on_moving_hotspots(self) -> None:
        def speedup(*options: str) -> float:
            costs = "event=1,send=1,cancel=1,latency=0,checkpoint=0,gvt=0,migrate=10"
            _, stats = self.vsim_with_stats("model", "hotspot", "-g", "end=12", "--machine", 32,
                                            "--machine-cost", costs, *options)
            return float(stats["machine"]["speedup"])

        self.assertGreater(speedup(), 1.25 * speedup("--balance", "off", "--throttle", "window:0.25"))

    def test_the_default_balancer_does_not_part_lps_that_belong_together(self) -> None:
        for model in ["smmp", "-g", "end=2e5"], ["police", "-g", "end=1500"], ["rings", "-g", "p=space"]:
            off, auto = (self.vsim_with_stats("model", *model, "--machine", 4, "--balance", each)[1]["machine"]
                         for each in ("off", "auto"))
            self.assertGreater(auto["speedup"], 0.97 * off["speedup"], model)
