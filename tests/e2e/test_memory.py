"""The limit that vsim puts on its own memory, and one that it is given."""
import os
import re
import resource
import unittest
from pathlib import Path

import background
from background import bench, can_mount, has_worked, wait_until
from harness import VSIM
from limits import IS_SANITIZED
from test_limits_vhdl import chain_of_functions

MEGABYTE = 2**20
SWAP = int(re.search(r"SwapTotal: *(\d+)", Path("/proc/meminfo").read_text())[1]) * 1024
needs_group = unittest.skipUnless(
    can_mount() and "0::" in Path("/proc/self/cgroup").read_text() and not SWAP
    and resource.getrlimit(resource.RLIMIT_DATA)[0] == resource.RLIM_INFINITY, "cannot pretend a control group")


def in_group(megabytes):
    """The words that show a command a control group, which nothing enforces."""
    return ["unshare", "-m", "sh", "-c", "mount -t tmpfs none /sys/fs/cgroup && "
            f'echo {megabytes * MEGABYTE} >/sys/fs/cgroup/memory.max && exec "$@"', "sh"]


def data_limit(process):
    return resource.prlimit(process, resource.RLIMIT_DATA)[0]


@unittest.skipIf(IS_SANITIZED, "a sanitizer maps terabytes")
class DataLimitTest(background.Test):
    def limits_of_a_sweep_and_its_run(self, *launcher):
        self.write("e.vhd", background.ENDLESS_FUNCTION)
        sweep = self.start(*launcher, VSIM, "sweep", "--vary", "j=1", "--", "e.vhd")
        wait_until(lambda: any(map(has_worked, background.children_of(sweep.pid))))
        return [data_limit(process) for process in [sweep.pid, *background.children_of(sweep.pid)]]

    @needs_group
    def test_the_own_limit_follows_the_control_group(self):
        self.assertEqual(self.limits_of_a_sweep_and_its_run(*in_group(200)), [300 * MEGABYTE] * 2)

    def test_a_given_limit_is_kept(self):
        given = min(2**50, resource.getrlimit(resource.RLIMIT_DATA)[1] % 2**64)
        self.assertEqual(self.limits_of_a_sweep_and_its_run("prlimit", f"--data={given}:"), [given] * 2)

    @needs_group
    def test_a_design_that_fills_the_control_group_runs_and_a_larger_one_gets_a_message(self):
        self.vsim("generate", "mesh", "-g", "rows=48", "-g", "columns=48", "-o", "dut.bench")
        run = [VSIM, "dut.bench", "--random", 1, "-j", 1]
        megabytes = os.wait4(self.start(*run).pid, 0)[2].ru_maxrss // 1024
        self.execute(*in_group(megabytes), *run)
        self.assertIn("out of memory", self.execute(*in_group(megabytes // 4), *run, status=2).stderr)

    def test_the_stack_takes_nothing_of_a_given_limit(self):
        self.execute("prlimit", f"--data={10 * MEGABYTE}", VSIM, self.write("e.vhd", bench("")))
        self.execute("prlimit", f"--data={60 * MEGABYTE}", VSIM, self.write("e.vhd", chain_of_functions(3000)))
