"""The README's walk from a netlist to the wave of a failure works as it is written."""
import re

import harness
import vcd
from harness import ROOT, VSIM


class ReadmeTest(harness.Test):
    def test_the_walk_through(self):
        (self.folder / "circuits").symlink_to(ROOT / "circuits")
        (self.folder / "tools").mkdir()
        (self.folder / "tools/run").symlink_to(VSIM)
        *lines, viewer = re.search(r"```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[1].splitlines()
        statuses = [0, 0, 0, 0, 1, 1]
        results = [self.execute("sh", "-c", line, status=status) for line, status in zip(lines, statuses, strict=True)]
        self.assertIn(lines[4].split("# ")[1], results[4].stdout + results[4].stderr)
        self.assertIn("g17", vcd.read(self.folder / viewer.split()[1]))
