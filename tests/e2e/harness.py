"""Runs vsim, mpirun and the reference simulators for the end-to-end tests.

The environment says where things are: VSIM is the program, and VSIM_SHARED the folder of outside circuits.
"""
import json
import os
import shlex
import shutil
import signal
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

ROOT = Path(__file__).resolve().parents[2]
VSIM = Path(os.environ.get("VSIM", ROOT / "build/release/vsim")).resolve()
SHARED = Path(os.environ.get("VSIM_SHARED", ROOT / "../shared")).resolve()
# Whether to run every combination, which takes many minutes, and not a share of them.
EXHAUSTIVE = os.environ.get("VSIM_EXHAUSTIVE") == "1"
TIME_LIMIT = int(os.environ.get("VSIM_TIME_LIMIT", 1200 if EXHAUSTIVE else 120))

MPI_ENVIRONMENT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
MPIRUN = ["mpirun", "--oversubscribe", "--bind-to", "none", "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
          "--mca", "oob_tcp_if_include", "lo"]

needs_shared = unittest.skipUnless((SHARED / "tools/make-case").exists(), f"no outside circuits in {SHARED}")
needs_ghdl = unittest.skipUnless(shutil.which("ghdl-mcode"), "GHDL is not installed")
needs_icarus = unittest.skipUnless(shutil.which("iverilog"), "Icarus Verilog is not installed")

Argument = str | int | Path


@dataclass
class Result:
    command: str
    status: int
    stdout: str
    stderr: str

    def __str__(self) -> str:
        return f"{self.command}\nexit status {self.status}, stderr:\n{self.stderr[-3000:]}"


class Test(unittest.TestCase):
    """Gives each test an empty folder, in which all its commands run."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="vsim-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return name

    def execute(self, *command: Argument, status: int = 0, time_limit: int = TIME_LIMIT) -> Result:
        words = [str(word) for word in command]
        # Launchers that share a temporary folder race to make and remove their own in it.
        environment = os.environ | MPI_ENVIRONMENT | {"TMPDIR": str(self.folder)}
        with subprocess.Popen(words, cwd=self.folder, env=environment, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, errors="replace",
                              start_new_session=True) as process:
            try:
                stdout, stderr = process.communicate(timeout=time_limit)
            except subprocess.TimeoutExpired:
                self.fail(f"{shlex.join(words)}\nstill ran after {time_limit} s")
            finally:
                stop(process)
        result = Result(shlex.join(words), process.returncode, stdout, stderr)
        self.assertEqual(result.status, status, result)
        return result

    def vsim(self, *arguments: Argument, ranks: int = 0, status: int = 0) -> Result:
        launcher: Sequence[Argument] = [*MPIRUN, "-np", ranks] if ranks else []
        return self.execute(*launcher, VSIM, *arguments, status=status)

    def vsim_with_stats(self, *arguments: Argument, ranks: int = 0, status: int = 0) -> tuple[Result, Any]:
        stats = self.folder / "stats.json"
        stats.unlink(missing_ok=True)
        result = self.vsim(*arguments, "--stats", stats.name, ranks=ranks, status=status)
        return result, json.loads(stats.read_text())

    def ghdl(self, *sources: str) -> str:
        """What the test bench `tb` prints."""
        return self.execute("ghdl-mcode", "-c", *sources, "-r", "tb").stdout

    def icarus(self, *sources: str) -> str:
        self.execute("iverilog", "-o", "tb.vvp", *sources)
        return self.execute("vvp", "-n", "tb.vvp").stdout

    def assert_same_lines(self, actual: str, expected: str, context: object = "") -> None:
        """Shows only the first difference, since a full one of long outputs takes minutes to work out."""
        for number, (got, wanted) in enumerate(zip(actual.splitlines(), expected.splitlines()), 1):
            if got != wanted:
                self.fail(f"line {number} is\n  {got}\nbut should be\n  {wanted}\n{context}")
        self.assertTrue(actual == expected,
                        f"{len(actual.splitlines())} lines in place of {len(expected.splitlines())}\n{context}")


def stop(process: "subprocess.Popen[str]") -> None:
    """Ends a process that still runs, with its children. Asks first, so that mpirun can end its ranks."""
    if process.poll() is not None:
        return
    os.killpg(process.pid, signal.SIGTERM)
    try:
        process.wait(timeout=5)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
