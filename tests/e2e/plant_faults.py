#!/usr/bin/env python3
"""Shows that the random test of the promise can fail: plants each fault in a copy of the kernel, and runs the test.

It builds vsim once for each fault, so it is no part of CI.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import ROOT

DRAWS = 100
# The file, the text, and what takes its place. The first changes nothing, and must pass.
FAULTS = {
    "no fault": ("kernel/timewarp/gvt.h", "#pragma once", "#pragma once"),
    "one anti-message in 50 is dropped": (
        "kernel/timewarp/lp_set.cpp", "post(worker, PacketKind::AntiMessage",
        "if (address.id.dueTick % 50 != 49) post(worker, PacketKind::AntiMessage"),
    "an LP leaves before its old address has fallen silent": (
        "kernel/migration/mover.cpp", "!shipped_ && all.plans == plans_", "!shipped_ && all.plans <= plans_"),
    "GVT ignores messages that are under way": (
        "kernel/timewarp/gvt.h", "sent_ = std::min(sent_, due);", "sent_ = std::max(sent_, due);"),
    "a rollback to a checkpoint restores nothing": (
        "kernel/timewarp/optimistic_lp.cpp", "lp_->restore(*checkpoint_);", ""),
}


def failing_runs(copy: Path) -> int:
    environment = os.environ | {"CCACHE_BASEDIR": str(copy), "VSIM": str(copy / "build/release/vsim"),
                                "VSIM_DRAWS": str(DRAWS), "VSIM_TIME_LIMIT": "5"}
    subprocess.run([copy / "tools/build", "release", "vsim"], env=environment, check=True, stderr=subprocess.DEVNULL)
    test = subprocess.run([sys.executable, "-B", ROOT / "tests/e2e/run_tests.py", "test_promise.RandomPromiseTest"],
                          env=environment, stderr=subprocess.PIPE, text=True)
    return len(re.findall(r"^FAIL: .*VSIM_FIRST_DRAW", test.stderr, re.MULTILINE))


def main() -> int:
    as_expected = True
    with tempfile.TemporaryDirectory(prefix="vsim-faults-") as scratch:
        copy = Path(scratch, "vsim")
        shutil.copytree(ROOT, copy, ignore=lambda folder, _: [".git", "build"] if Path(folder) == ROOT else [])
        for name, (file, text, replacement) in FAULTS.items():
            source = (copy / file).read_text()
            if source.count(text) != 1:
                sys.exit(f"{file} no longer has one place for the fault '{name}'")
            (copy / file).write_text(source.replace(text, replacement))
            failures = failing_runs(copy)
            (copy / file).write_text(source)
            print(f"{name}: {failures} runs fail in {DRAWS} draws", flush=True)
            as_expected = as_expected and (failures > 0) == (text != replacement)
    return 0 if as_expected else 1


if __name__ == "__main__":
    sys.exit(main())
