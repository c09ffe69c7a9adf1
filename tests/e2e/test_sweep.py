"""vsim sweep, and the figures that --stats has for it."""
import csv
import itertools
import json
import os
import signal
import subprocess
import time

import harness
from harness import ROOT, VSIM

PHOLD = ["model", "phold", "-g", "lps=32", "-g", "end=20"]
C17 = ROOT / "circuits/c17.bench"

# Counts its runs in a file, and from the third on does what `fault` says.
FICKLE = """
use std.textio.all;
entity fickle is generic (fault : string := "none"; size : positive := 1); end;
architecture a of fickle is begin
  process
    file f : text;
    variable l : line;
    variable runs : integer;
  begin
    file_open(f, "runs.txt", read_mode); readline(f, l); read(l, runs); file_close(f);
    deallocate(l);
    file_open(f, "runs.txt", write_mode); write(l, runs + 1); writeline(f, l); file_close(f);
    write(l, size); writeline(output, l);
    if runs >= 2 then
      if fault = "prints" then write(l, runs); writeline(output, l); end if;
      assert fault /= "reports" report "late" severity note;
      assert fault /= "fails" report "late" severity error;
    end if;
    wait;
  end process;
end;
"""


class SweepTest(harness.Test):
    def sweep(self, *arguments, status=0):
        result = self.vsim("sweep", "--json", "s.json", *arguments, status=status)
        return result, json.loads((self.folder / "s.json").read_text(encoding="utf-8"))

    def fickle(self, *arguments, status=0):
        self.write("runs.txt", "0\n")
        return self.sweep(*arguments, self.write("fickle.vhd", FICKLE), status=status)

    def test_runs_the_product_and_gives_the_figures_of_each_run(self):
        result, sweep = self.sweep("--vary", "--throttle=none,window:0.5", "--vary", "machine=2,4", "--jobs", 2, "--",
                                   *PHOLD, "--machine=7", "--throttle", "adaptive")
        product = list(itertools.product(["none", "window:0.5"], ["2", "4"]))
        self.assertEqual([tuple(run["options"].values()) for run in sweep["runs"]], product)
        self.assertTrue(sweep["equal"])
        for (throttle, machine), run, line in zip(product, sweep["runs"], result.stdout.splitlines()[2:], strict=True):
            _, alone = self.vsim_with_stats(*PHOLD, "--machine", machine, "--throttle", throttle)
            self.assertEqual((run["speedup"], run["rollbacks"], run["messages"], run["anti_messages"]),
                             (alone["machine"]["speedup"], alone["rollbacks"], alone["messages"]["sent"],
                              alone["messages"]["anti"]))
            efficiency = alone["events"]["committed"] / alone["events"]["executed"]
            self.assertEqual(line.split()[:3] + line.split()[4:],
                             [throttle, machine, machine, f"{run['speedup']:.2f}", f"{efficiency:.1%}",
                              *(str(run[key]) for key in ["rollbacks", "messages", "anti_messages", "migrations"]),
                              "ok"])

    def test_speedup_on_threads_is_a_ratio_of_medians(self):
        _, sweep = self.sweep("--vary", "-j=1,2", "--", C17, "--random", 200, "-j4")
        [baseline] = sweep["baselines"]
        self.assertEqual((baseline["kernel"], [run["workers"] for run in sweep["runs"]]), ("sequential", [1, 2]))
        for run in sweep["runs"]:
            self.assertEqual(len(run["repeats"]), 3)
            self.assertAlmostEqual(run["speedup"], sorted(baseline["repeats"])[1] / sorted(run["repeats"])[1])

    def test_what_changes_the_output_gets_baselines_of_its_own(self):
        for axis in "g:lps=16,48", "g=lps=16,lps=48", "-g lps=16,48", "seed=1,2":
            _, sweep = self.sweep("--vary", axis, "--vary", "machine=2,3", "--", *PHOLD)
            self.assertEqual([run["baseline"] for run in sweep["runs"]], [0, 0, 1, 1])
            self.assertEqual(len({run["events_committed"] for run in sweep["runs"]}), 2)
        _, sweep = self.fickle("--vary", "g:size=1,2", "--", "-g", "SIZE=0", "--machine", 2)
        self.assertEqual(len(sweep["baselines"]), 2)
        _, sweep = self.sweep("--vary", "seed=1,2", "--", C17, C17.with_suffix(".vec"), "--machine", 2)
        self.assertEqual(len(sweep["baselines"]), 1)

    def test_costs_vary_one_at_a_time_or_as_lists(self):
        _, alone = self.vsim_with_stats(*PHOLD, "--machine", 2, "--machine-cost", "send=1,latency=500")
        for axis in "machine-cost:latency=500,1", r"machine-cost=send=1\,latency=500,send=9":
            _, sweep = self.sweep("--vary", axis, "--", *PHOLD, "--machine", 2, "--machine-cost", "latency=7,send=1")
            self.assertEqual([run["makespan"] == alone["machine"]["makespan"] for run in sweep["runs"]], [True, False])

    def test_differing_outputs_are_named(self):
        for fault, what in [("prints", "stdout"), ("reports", "reports"),
                            ("fails", "reports and exit status (1, not 0)")]:
            result, sweep = self.fickle("--vary", "machine=1,2", "--", "-g", f"fault={fault}", status=1)
            self.assertIn(f"machine=2: differs in {what} from the sequential run", result.stderr)
            self.assertEqual((sweep["equal"], [run["result"] for run in sweep["runs"]]), (False, ["ok", "differs"]))

    def test_a_note_on_the_partition_is_no_difference(self):
        self.vsim("partition", C17, "--parts", 2, "--method", "dfs", "-o", "two.part")
        self.sweep("--vary", "machine=2,3", "--", C17, "--random", 20, "--partition", "two.part")

    def test_a_design_that_is_wrong_in_every_run_fails_the_sweep(self):
        self.write("wrong.vec", "00000 11\n")
        result, sweep = self.sweep("--vary", "machine=2,3", "--", C17, "wrong.vec", status=1)
        self.assertTrue(sweep["equal"])
        self.assertIn("mismatch", result.stderr)

    def test_the_sweep_goes_on_after_a_run_that_passes_the_limit(self):
        result, sweep = self.sweep("--vary", "g:end=1e9,5", "--time-limit", "1s", "--", *PHOLD, "--machine", 2)
        self.assertEqual([(run["result"], run["speedup"] is None) for run in sweep["runs"]],
                         [("timed out", True), ("ok", False)])
        self.assertIn("1 with equal outputs, 1 timed out", result.stderr)
        self.sweep("--vary", "g:end=1e9", "--time-limit", "100ms", "--", *PHOLD, status=3)

    def test_names_stay_text_in_csv_and_json(self):
        names = ['=1+2', 'a,"b";$(touch c)', os.fsdecode(b"caf\xe9")]
        for name in names:
            self.write(name, "0\n0\n0\n1\n1\n1\n")
        _, sweep = self.sweep("--vary", "partition=" + ",".join(name.replace(",", r"\,") for name in names),
                              "--csv", "s.csv", "--", C17, "--random", 20, "--machine", 2)
        self.assertEqual([run["options"]["partition"] for run in sweep["runs"]], [*names[:2], "café"])
        with open(self.folder / "s.csv", newline="", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["partition"] for row in rows], ["'=1+2", names[1], "café"])
        self.assertEqual([float(row["speedup"]) for row in rows], [run["speedup"] for run in sweep["runs"]])

    def test_a_file_on_stdout_takes_the_place_of_the_table(self):
        result = self.vsim("sweep", "--vary", "machine=2", "--json", "-", "--", *PHOLD)
        self.assertEqual(len(json.loads(result.stdout)["runs"]), 1)

    def test_wrong_calls_are_refused_before_any_run(self):
        endless = ["--", "model", "phold", "-g", "end=1e9"]
        circuit = ["--vary", "j=1", "--", C17]
        os.mkfifo(self.folder / "pipe")
        self.write("runs.txt", "0\n")
        self.write("fickle.vhd", FICKLE)
        for arguments, message in [
                (endless, "nothing is varied"), (["--vary", "j=1"], "nothing to run"),
                (["--vary", "j=1", "model"], "before the --"), (["--vary", "j", *endless], "not OPTION="),
                (["--vary", "j=1,", *endless], "empty value"), (["--vary", "j=1,1", *endless], "twice"),
                (["--vary", "j=1", "--vary", "-j=2", *endless], "varied twice"),
                (["--vary", "lps=1,2", *endless], "g:lps="), (["--vary", "g:lps=8,0", *endless], "with g:lps=0"),
                (["--vary", "throttle=none,tight", *endless], "tight"),
                (["--vary", "j=1,2", *endless, "--machine", 2], "with j=2"),
                (["--vary", "j=1", "--repeats", 0, *endless], "--repeats"),
                (["--vary", "j=1", "--csv", "a", "--html", "a", *endless], "both write"),
                (["--vary", "j=1", *endless, "--seed"], "needs a value"),
                (["--vary", "j=1", "--", "check", C17], "not 'check'"),
                (["--vary", "g:size=1,0", "--", "fickle.vhd"], "g:size=0 is refused"),
                (["--vary", "j=1", "--json", "fickle.vhd", "--", "fickle.vhd"], "is an input"),
                ([*circuit, "-"], "standard input"), ([*circuit, "pipe"], "only once"),
                ([*circuit, "missing.vec"], "missing.vec"),
                *(([*circuit, "--random", 1, option, "f"], option) for option in ["--stats", "--wave", "--record"])]:
            result = self.vsim("sweep", *arguments, status=2)
            self.assertIn(message, result.stderr)
            self.assertEqual(result.stdout, "")

    def test_an_interrupt_ends_the_child_and_leaves_whole_files(self):
        command = [VSIM, "sweep", "--vary", "machine=2,4096", "--json", "s.json", "--", "model", "phold", "-g",
                   "end=50"]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                              start_new_session=True) as process:
            self.addCleanup(harness.stop, process)
            self.assertTrue(any(line.endswith(" ok\n") for line in process.stdout))
            time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(timeout=20), 128 + signal.SIGINT)
        self.assertRaises(ProcessLookupError, os.killpg, process.pid, 0)
        self.assertEqual(list(self.folder.iterdir()), [self.folder / "s.json"])
        runs = json.loads((self.folder / "s.json").read_text())["runs"]
        self.assertEqual([run["result"] for run in runs], ["ok", "not run"])


class TimeAndTrafficTest(harness.Test):
    def assert_adds_up(self, stats):
        workers = stats["workers"]
        self.assertEqual(sum(sum(worker["traffic"]["messages"]) for worker in workers), stats["messages"]["sent"])
        for index, worker in enumerate(workers):
            self.assertNotIn(index, worker["traffic"]["to"])
            self.assertGreaterEqual(min(worker["time"].values()), 0)
        for part, total in stats["time"].items():
            self.assertAlmostEqual(total, sum(worker["time"][part] for worker in workers), places=3)

    def test_the_simulated_machine_accounts_for_all_time(self):
        for options in [["--machine", 4, "--throttle", "none"], ["--machine", 100],
                        ["--machine", 4, "--sync", "conservative"], ["--machine", 4, "--balance", "slowest:1"]]:
            _, stats = self.vsim_with_stats("model", "phold", "-g", "lps=200", "-g", "end=10", *options,
                                            "--machine-cost", "event=3")
            self.assert_adds_up(stats)
            self.assertAlmostEqual(stats["time"]["committed"], 3 * stats["events"]["committed"], places=3)
            self.assertAlmostEqual(stats["time"]["undone"], 3 * stats["events"]["rolled_back"], places=3)
            self.assertGreaterEqual(stats["time"]["overhead"] + 1e-3, 5 * stats["messages"]["sent"])
            for worker in stats["workers"]:
                self.assertAlmostEqual(sum(worker["time"].values()), stats["machine"]["makespan"], places=3)

    def test_traffic_lists_only_the_pairs_that_talk(self):
        _, stats = self.vsim_with_stats("model", "ping-pong", "-g", "lps=100", "--machine", 100, "--balance", "off")
        self.assert_adds_up(stats)
        self.assertEqual(sorted(len(worker["traffic"]["to"]) for worker in stats["workers"])[-2], 1)
        self.assert_adds_up(self.vsim_with_stats(*PHOLD, "--machine", 3, "--flow", "token")[1])

    def test_ranks_report_their_time_and_traffic(self):
        _, stats = self.vsim_with_stats(*PHOLD, "-j", 1, ranks=2)
        self.assert_adds_up(stats)
        self.assertEqual([worker["traffic"]["to"] for worker in stats["workers"]], [[1], [0]])
        self.assertGreater(stats["workers"][1]["time"]["committed"], 0)
