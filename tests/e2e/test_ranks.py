"""What goes wrong on one rank ends them all, with one message."""
import os
import re
import signal

import background
from background import FOR_EVER, INVERTER, UNRULY, bench, wait_until
from harness import MPIRUN, VSIM

PHOLD = [VSIM, "model", "phold", "-g", "end=2"]


class Ranks(background.Test):
    def apart(self, *commands):
        """The words that run each command as a rank, in a folder named after the rank."""
        words = list(MPIRUN)
        for rank, command in enumerate(commands):
            (self.folder / str(rank)).mkdir(exist_ok=True)
            words += [":"] * (rank > 0) + ["-np", 1, "-wdir", self.folder / str(rank), *command]
        return words

    def give(self, name, *texts):
        for rank, text in enumerate(texts):
            (self.folder / str(rank)).mkdir(exist_ok=True)
            self.write(f"{rank}/{name}", text)

    def assert_one_error(self, pattern, words, status):
        result = self.execute(*words, status=status)
        self.assertEqual(len(re.findall(": error: ", result.stderr)), 1, result)
        self.assertRegex(result.stderr, pattern)


class WrongCallsOnRanksTest(Ranks):
    def test_a_source_that_some_lack(self):
        self.give("n.bench", INVERTER)
        self.assert_one_error(r"No such file.*\n.*on rank 1", self.apart(*[[VSIM, "n.bench", *FOR_EVER]] * 3), 2)

    def test_a_failure_does_not_wait_for_a_rank_that_is_busy_for_ever(self):
        self.give("e.vhd", background.ENDLESS_FUNCTION)
        self.assert_one_error(r"No such file.*\n.*on rank 1", self.apart(*[[VSIM, "e.vhd"]] * 3), 2)

    def test_files_that_differ(self):
        self.give("n.bench", INVERTER, INVERTER.replace("NOT", "BUFF"))
        self.give("rom", "1\n", "2\n")
        self.give("e.vhd", *[bench("", """impure function load return integer is
            file f : text open read_mode is "rom"; variable l : line; variable n : integer;
            begin readline(f, l); read(l, n); return n; end;
            constant c : integer := load;""")] * 2)
        for words in ["n.bench", *FOR_EVER], ["e.vhd"]:
            self.assert_one_error("sources.* differ between rank 0 and rank 1", self.apart(*[[VSIM, *words]] * 2), 2)

    def test_options_that_differ(self):
        self.give("n.bench", INVERTER, INVERTER)
        for command, more in [([VSIM, "n.bench", *FOR_EVER], ["--period", "5ns"]), (PHOLD, ["--seed", 2]),
                              ([UNRULY, "count"], ["-j", 2]), ([UNRULY, "count"], ["--seed=2"])]:
            self.assert_one_error("differ between rank 0 and rank 1", self.apart(command, command + more), 2)

    def test_a_wrong_option_on_one(self):
        for command in PHOLD, [UNRULY, "count"]:
            self.assert_one_error("--colour", self.apart(command, [*command, "--colour", "blue"]), 2)

    def test_paths_may_differ_and_only_the_first_needs_the_vectors(self):
        self.give("n.bench", INVERTER)
        self.give("n.vec", "0\n1\n")
        words = self.apart([VSIM, "n.bench", "n.vec", "--stats=a"], [VSIM, "../0/n.bench", "n.vec", "--stats", "b"])
        self.assertEqual(self.execute(*words).stdout, "1\n0\n")


class BrokenRanksTest(Ranks):
    def test_a_failed_write_on_the_first(self):
        command = [VSIM, self.folder / self.write("chatter.vhd", background.CHATTER.replace("log.txt", "/dev/full"))]
        self.assert_one_error("cannot write /dev/full", self.apart(command, command), 3)
        self.assert_one_error("cannot write /dev/full", self.apart(*[[*PHOLD, "--stats", "/dev/full"]] * 2), 3)

    def test_a_run_time_error(self):
        source = self.folder / self.write("e.vhd", bench("wait for 1 ns; write(l, l.all);"))
        self.assert_one_error("at 1ns", self.apart(*[[VSIM, source, "-j", 2]] * 2), 3)
        self.assert_one_error("tired of counting", self.apart(*[[UNRULY, "fail"]] * 2), 3)

    def test_one_runs_out_of_memory(self):
        for size in ["lps=400000"], ["lps=60000", "-g", "events=40"]:
            command = [*PHOLD, "-g", *size]
            self.assert_one_error("out of memory", self.apart(command, ["prlimit", "--data=45000000", *command]), 3)

    def test_one_has_no_memory_left_even_to_wind_up(self):
        self.assert_one_error(r"out of memory \(on rank 1\)", self.apart([UNRULY, "count"], [UNRULY, "starve"]), 3)

    def test_a_handler_leaves_the_program(self):
        self.execute(*self.apart(*[[UNRULY, "exit"]] * 2), status=7)

    def test_a_killed_rank(self):
        for choose in min, max:
            self.write("kept", "earlier")
            process = self.start(*MPIRUN, "-np", 2, VSIM, self.write("n.bench", INVERTER), *FOR_EVER, "--wave", "kept")
            wait_until(lambda: self.read("out"))
            ranks = background.children_of(process.pid)
            os.kill(choose(ranks), signal.SIGKILL)
            self.assert_ends(process, 137)
            wait_until(lambda: all(background.state_of(rank)[0] == "Z" for rank in ranks))
            self.assertEqual((self.read("err").count("exited on signal 9"), self.read("kept")), (1, "earlier"))

    def test_a_program_may_use_mpi_itself(self):
        alone = self.execute(UNRULY, "brief").stdout
        self.assertEqual(self.execute(*MPIRUN, "-np", 2, UNRULY, "own-mpi").stdout, alone)
        self.assert_one_error("MPI_THREAD_FUNNELED", [*MPIRUN, "-np", 2, UNRULY, "own-mpi", "-j", 2], 2)
