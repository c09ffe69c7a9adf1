"""A run on two hosts, over TCP and a slow link, gives the sequential output."""
import json
import unittest

import harness
import hosts
from harness import VSIM
from netlists import random_bench

# What mpirun calls in place of ssh.
AGENT = '#!/bin/sh\nshift\nexec ip netns exec {0} unshare --uts sh -c "hostname {0}; $*"\n'


@unittest.skipUnless(hosts.are_possible(), "no right to make network namespaces")
class TwoHostsTest(harness.Test):
    def setUp(self):
        super().setUp()
        self.hosts = hosts.Hosts(delay=0.002)
        self.addCleanup(self.hosts.close)
        self.hosts.connect()
        agent = self.folder / self.write("agent", AGENT.format(self.hosts.names[1]))
        agent.chmod(0o755)
        settings = {"plm_rsh_agent": agent, "pml": "ob1", "btl": "self,tcp", "btl_tcp_if_include": hosts.NETWORK,
                    "oob_tcp_if_include": hosts.NETWORK, "rtc": "^hwloc"}
        self.launcher = ["ip", "netns", "exec", self.hosts.names[0], "mpirun", "--bind-to", "none", "-np", 2,
                         "--host", ",".join(hosts.ADDRESSES),
                         *[word for setting in settings.items() for word in ("--mca", *setting)]]

    def run_on_both(self, *words):
        before = self.hosts.carried
        result = self.execute(*self.launcher, VSIM, *words, "--stats", "stats.json")
        stats = json.loads((self.folder / "stats.json").read_text())
        self.assertEqual({worker["rank"] for worker in stats["workers"] if worker["events"]["committed"]}, {0, 1})
        self.assertGreater(stats["messages"]["sent"], 100)
        self.assertGreater(self.hosts.carried - before, 16 * stats["messages"]["sent"] / len(stats["workers"]))
        return result.stdout

    def test_a_circuit(self):
        run = [self.write("r.bench", random_bench(seed=1, gates=300, flip_flops=20)), "--random", 12]
        expected = self.vsim(*run, "--wave", "alone.vcd").stdout
        self.assert_same_lines(self.run_on_both(*run, "--wave", "both.vcd", "--partition", "random"), expected)
        self.assert_same_lines((self.folder / "both.vcd").read_text(), (self.folder / "alone.vcd").read_text())

    def test_a_model(self):
        run = ["model", "phold", "-g", "lps=64", "-g", "end=20"]
        expected = self.vsim(*run).stdout
        for kernel in ["-j", 2], ["--sync", "conservative"]:
            self.assert_same_lines(self.run_on_both(*run, *kernel), expected, kernel)
