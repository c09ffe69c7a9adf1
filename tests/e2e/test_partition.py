"""`vsim partition` tells the truth about partitions, runs accept its files, and no partition changes a result."""
import json
import random
import shutil
import unittest

import harness
from harness import ROOT, VSIM
from netlists import random_bench

METHODS = ["random", "topological", "dfs", "bfs", "cone", "metis", "metis-profile", "replicate", "stages", "auto"]
# A period this short keeps gates switching across vectors and clock edges.
RUN = ["random.bench", "--random", 30, "--period", "12ns"]
MIXED = [ROOT / "tests/e2e/mixed.vhd", "--random", 30]
# x is read by y and z.
FORK = "INPUT(a)\nOUTPUT(y)\nOUTPUT(z)\nx = NOT(a)\ny = NOT(x)\nz = BUFF(x)\n"

WRITER = """
use std.textio.all;
entity tb is end;
architecture a of tb is
  signal a, b : bit;
  file log : text open write_mode is "log.txt";
begin
  a <= not b after 1 ns;
  b <= a after 1 ns;
  process (b)
    variable text : line;
  begin
    write(text, b);
    writeline(log, text);
    write(text, string'("chatter"));
    writeline(output, text);
    report "chatter";
  end process;
end;
"""


class Partitions(harness.Test):
    def setUp(self):
        super().setUp()
        self.write("random.bench", random_bench(seed=3, gates=300, flip_flops=20))
        self.write("fork.bench", FORK)

    def read(self, name):
        return (self.folder / name).read_text()

    def findings(self, *arguments):
        return json.loads(self.vsim("partition", *arguments, "--json", "-").stdout)


class PartitionCommandTest(Partitions):
    def test_each_method_and_count_has_a_line_and_an_object(self):
        table = self.vsim("partition", "random.bench", "--parts", "2,5", "--json", "p.json").stdout.splitlines()
        findings = json.loads(self.read("p.json"))
        self.assertCountEqual([(each["method"], each["parts"]) for each in findings],
                              [(method, parts) for method in METHODS for parts in (2, 5)])
        for line, each in zip(table[1:], findings, strict=True):
            self.assertEqual(list(each), ["method", "parts", "cut_nets", "imbalance", "replicated", "seconds"])
            self.assertEqual(line.split()[:3], [each["method"], str(each["parts"]), str(each["cut_nets"])])

    def test_figures_agree_with_a_count_by_hand(self):
        self.write("cut", "0\n1\n1\n")
        self.write("copied", "vsim-partition 1\n0 1\n0\n1\n")
        self.write("v.txt", "0\n1\n0\n")
        cut, copied = self.findings("fork.bench", "v.txt", "--method", "cut,copied")
        self.assertEqual((cut["cut_nets"], cut["replicated"], cut["messages"]), (1, 0, 3))
        self.assertAlmostEqual(cut["imbalance"], 4 / 3)
        self.assertEqual((copied["cut_nets"], copied["replicated"], copied["messages"]), (0, 1, 0))

    def test_a_run_repeats_the_figures_by_method_and_by_file(self):
        for each in self.findings(*RUN, "--seed", 7, "--parts", 3, "--method", "random,replicate,auto", "-o", "out"):
            for choice in each["method"], f"out/{each['method']}.3.part":
                stats = self.vsim_with_stats(*RUN, "--seed", 7, "--machine", 3, "--partition", choice)[1]
                self.assertEqual((stats["messages"]["sent"], stats["rollbacks"], stats["machine"]["speedup"]),
                                 (each["messages"], each["rollbacks"], each["speedup"]), choice)

    def test_the_seed_decides_a_random_partition(self):
        texts = [self.vsim("partition", "random.bench", "--parts", 2, "--method", "random", "--seed", seed,
                           "-o", "-").stdout for seed in (1, 1, 2)]
        self.assertEqual(texts[0], texts[1])
        self.assertNotEqual(texts[0], texts[2])

    def test_speedup_is_measured_only_with_enough_processors(self):
        result = self.execute("sh", "-c", 'taskset -c "$(taskset -cp $$ | grep -o "[0-9]*$")" "$@"', "sh", VSIM,
                              "partition", *RUN, "--parts", "1,2", "--method", "dfs", "--json", "-")
        self.assertEqual(["measured_speedup" in each for each in json.loads(result.stdout)], [True, False])

    def test_vectors_from_a_pipe_serve_every_run(self):
        self.vsim(*RUN, "--record", "v.txt")
        options = ["--period", "12ns", "--parts", "3,4", "--method", "stages"]
        piped = self.execute("sh", "-c", 'cat v.txt | "$@"', "sh", VSIM, "partition", "random.bench", "-", *options,
                             "--json", "-")
        self.assertEqual([each["messages"] for each in json.loads(piped.stdout)],
                         [each["messages"] for each in self.findings(*RUN, *options)])

    def test_runs_print_and_write_nothing_of_the_designs(self):
        self.write("log.txt", "kept\n")
        result = self.vsim("partition", self.write("tb.vhd", WRITER), "--stop-time", "50ns", "--parts", 2)
        self.assertIn("messages", result.stdout)
        self.assertNotIn("chatter", result.stdout + result.stderr)
        self.assertEqual(self.read("log.txt"), "kept\n")

    def test_wrong_calls_are_refused_and_write_nothing(self):
        self.write("p", "0\n1\n1\n")
        self.write("bad.txt", "0\n1\n0110\n")
        for words, cause in [("", "--parts"), ("--parts 0", "from 1 to"), ("--parts 2,", "from 1 to"),
                             ("--parts 2 --method best", "none of auto"), ("--parts 2 bad.txt", "bad.txt:3"),
                             ("--parts 2 --graph fork.bench", "is an input"), ("--method p -o p", "is an input"),
                             ("--parts 2 --graph p.json", "both write"), ("--parts 2 -o p", "need a folder")]:
            result = self.vsim("partition", "fork.bench", "--json", "p.json", *words.split(), status=2)
            self.assertIn(cause, result.stderr)
            self.assertFalse((self.folder / "p.json").exists())
        self.assertIn("is an input", self.vsim("fork.bench", "--partition", "p", "--stats", "p", status=2).stderr)

    @unittest.skipUnless(shutil.which("gpmetis"), "METIS's programs are not installed")
    def test_the_graph_makes_a_round_trip_through_gpmetis(self):
        self.vsim("partition", "random.bench", "--graph", "plain")
        self.vsim("partition", *RUN, "--graph", "weighted")
        self.assertNotEqual(self.read("plain"), self.read("weighted"))
        for graph in "plain", "weighted":
            self.assertIn("The format of the graph is correct", self.execute("graphchk", graph).stdout)
            self.execute("gpmetis", graph, 3)
            blind, theirs = self.findings("random.bench", "--parts", 3, "--method", f"random,{graph}.part.3")
            self.assertLess(theirs["cut_nets"], 0.8 * blind["cut_nets"])
            self.assertEqual(self.vsim(*RUN, "--partition", f"{graph}.part.3").stdout, self.vsim(*RUN).stdout)


class PartitionFileTest(Partitions):
    def workers(self, text, *options, ranks=0):
        """Whether each had anything to do, and the messages on stderr."""
        result, stats = self.vsim_with_stats("fork.bench", self.write("v.txt", "0\n1\n"), "-q", "--partition",
                                             self.write("p", text), *options, ranks=ranks)
        self.assertEqual(result.stdout, "01\n10\n")
        return [worker["events"]["committed"] > 0 for worker in stats["workers"]], result.stderr

    def test_the_file_chooses_the_threads(self):
        self.assertEqual(self.workers("0\n1\n2\n"), ([True] * 3, ""))

    def test_other_numbers_of_parts_fit_with_a_note(self):
        for text, options, ranks, busy, note in [("0\n1\n2\n", ["-j", 2], 0, [True] * 2, "3 parts for 2 workers"),
                                                 ("0\n1\n2\n", [], 2, [True] * 2, "3 parts for 2 workers"),
                                                 ("0\n1\n1\n", ["-j", 3], 0, [True, True, False], "nothing to do"),
                                                 ("1\n5\n5\n", [], 0, [True] * 2, "empty")]:
            workers, messages = self.workers(text, *options, ranks=ranks)
            self.assertEqual(workers, busy)
            self.assertEqual(messages.count(note), 1, messages)

    def test_encodings_comments_and_line_ends_do_not_matter(self):
        for encoding in "utf-8-sig", "utf-16", "latin-1":
            text = "# caf\u00e9\r\nVSIM-partition 1\r\n\r\nparts\t2\r\n 0, 1 # x\r\n% y\r\n0\r\n1"
            (self.folder / "p").write_bytes(text.encode(encoding))
            (finding,) = self.findings("fork.bench", "--method", "p")
            self.assertEqual((finding["parts"], finding["replicated"], finding["cut_nets"]), (2, 1, 0))

    def test_a_wrong_file_gets_its_line_and_cause(self):
        ours = "vsim-partition 1\nparts 2\n"
        for text, place, cause in [("", "p", "after 0 of the 3"), ("0\n1\n", "p:2", "after 2 of the 3"),
                                   ("0\n1\n0\n1\n", "p:4:1", "more lines"), ("0\n-1\n0\n", "p:2:1", "whole number"),
                                   ("0 1\n0\n1\n", "p:1:3", "one part"), ("2: 0\n1: 0\n0: 1\n", "p:1:1", "label"),
                                   (ours + "0\n2\n1\n", "p:4:1", "from 0 to 1"),
                                   (ours + "0 2\n0\n1\n", "p:3:3", "from 0 to 1"),
                                   (ours + "0 0\n0\n1\n", "p:3:1", "twice"),
                                   ("vsim-partition 2\n", "p:1:16", "version")]:
            result = self.vsim("fork.bench", "--partition", self.write("p", text), status=2)
            self.assertRegex(result.stderr, f"{place}: error: .*{cause}")
        self.assertEqual(self.vsim("fork.bench", "--partition", "p", ranks=2, status=2).stderr.count("error:"), 1)

    def test_a_process_cannot_be_copied(self):
        self.vsim("partition", MIXED[0], "--parts", 1, "--method", "dfs", "-o", "p")
        self.write("p", self.read("p").replace("parts 1", "parts 2").replace("0 # process", "0 1 # process"))
        self.assertIn("only gates can have copies", self.vsim(*MIXED, "--partition", "p", status=2).stderr)

    def test_a_file_knows_the_connections_it_was_made_for(self):
        self.write("p", "vsim-partition 1\ndesign f127a83ad3f8114a\n0\n1\n1\n")
        self.vsim(self.write("same.bench", FORK.replace("BUFF", "NOT")), "--partition", "p")
        result = self.vsim(self.write("other.bench", FORK.replace("BUFF(x)", "BUFF(y)")), "--partition", "p", status=2)
        self.assertRegex(result.stderr, "p:2:8: error: .*another design")

    def test_a_model_takes_a_part_for_each_lp(self):
        expected, stats = self.vsim_with_stats("model", "ping-pong")
        self.write("p", "".join(f"{lp % 2}\n" for lp in range(stats["design"]["lps"])))
        result, stats = self.vsim_with_stats("model", "ping-pong", "--partition", "p")
        self.assertEqual((result.stdout, len(stats["workers"])), (expected.stdout, 2))


class PartitionPromiseTest(Partitions):
    def outcome(self, *arguments, ranks=0):
        result, stats = self.vsim_with_stats(*arguments, "--wave", "w.vcd", ranks=ranks)
        reports = [line for line in result.stderr.splitlines() if not line.startswith("p: note: 3 parts for 2")]
        return result.stdout, reports, stats["events"]["committed"], self.read("w.vcd")

    def assert_as_sequential(self, run, choice, expected):
        for options, ranks in [(["-j", 2], 0), (["--cluster-size", 20], 3), (["--machine", 3], 0),
                               (["--machine", 3, "--cluster-size", 1], 0)]:
            with self.subTest(choice=choice, options=options, ranks=ranks):
                self.assertTrue(self.outcome(*run, "--partition", choice, *options, ranks=ranks) == expected)

    def test_every_method_gives_the_sequential_results(self):
        self.assertGreater(self.findings(*RUN, "--parts", 3, "--method", "replicate")[0]["replicated"], 0)
        expected = self.outcome(*RUN, "-j", 1)
        for method in METHODS:
            self.assert_as_sequential(RUN, method, expected)

    def test_so_do_copies_of_any_gates_and_flip_flops(self):
        generator = random.Random(4)
        for run in RUN, MIXED:
            lines = self.vsim("partition", run[0], "--parts", 1, "--method", "dfs", "-o", "-").stdout.splitlines()[4:]
            text = "vsim-partition 1\n"
            for index, line in enumerate(lines):
                copies = [] if "# process" in line else generator.sample([1, 2], generator.randrange(3))
                text += " ".join(str((index + step) % 3) for step in [0, *copies]) + "\n"
            self.assert_as_sequential(run, self.write("p", text), self.outcome(*run, "-j", 1))
