"""Runs a case on GHDL or vsim, and puts what came of it in one form."""
import json
import os
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import harness
import vcd
from differential.case import Case
from test_promise import Kernel

GHDL_SECONDS = 20
FEMTOSECONDS = {"fs": 1, "ps": 10**3, "ns": 10**6, "us": 10**9, "ms": 10**12, "sec": 10**15}
TIME = r"(\d+) ?(fs|ps|ns|us|ms|sec)"
REPORT = re.compile(rf"(.+?):(\d+):\d+:@{TIME}:\((\w+) (\w+)\): ?(.*)")
WRONG_DESIGN, BROKEN_RUN = 1, 3
# GHDL reports its own segmentation faults as NULL accesses, which no generated design makes.
SIGNS_OF_NO_ANSWER = ("--stop-delta", "internal error", "NULL access dereferenced")


class NoOracle(Exception):
    """GHDL rejects the design, crashes, or does not come to an end."""


class Report(NamedTuple):
    time: int
    line: int
    kind: str
    severity: str
    text: str


@dataclass
class Outcome:
    status: int | None
    log: str
    printed: list[str] = field(default_factory=list)
    reports: list[Report] = field(default_factory=list)
    waves: dict[str, vcd.History] = field(default_factory=dict)
    # When a run-time error or a report of severity failure ended the run.
    failed_at: int | None = None
    stats: Any = None

    def take_reports(self, text: str) -> list[str]:
        """Returns the other lines. The reports of the ieee packages are dropped, as their words are not standard."""
        others = []
        for line in text.split("\n")[:-1]:
            if not (match := REPORT.fullmatch(line)):
                others.append(line)
                continue
            file, number, count, unit, kind, severity, message = match.groups()
            if file in ("design.vhd", "reference.vhd"):
                self.reports.append(Report(femtoseconds(count, unit), int(number), kind, severity, message))
            if severity == "failure":
                self.failed_at = femtoseconds(count, unit)
        return others


def femtoseconds(count: str, unit: str) -> int:
    return int(count) * FEMTOSECONDS[unit]


def write_files(case: Case, folder: Path) -> None:
    files = {"design.vhd": case.vhdl, "reference.vhd": case.reference, "bench.vhd": case.bench,
             "vectors.txt": case.vectors}
    for name, text in files.items():
        if text:
            (folder / name).write_text(text, "latin-1")


def execute(command: list[str], folder: Path, seconds: int) -> tuple[int | None, str, str]:
    """The exit status, or None if time ran out, then stdout and stderr."""
    environment = os.environ | harness.MPI_ENVIRONMENT | {"TMPDIR": str(folder)}
    with subprocess.Popen(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, encoding="latin-1", start_new_session=True) as process:
        try:
            stdout, stderr = process.communicate(timeout=seconds)
            return process.returncode, stdout, stderr
        except subprocess.TimeoutExpired:
            return None, "", f"still ran after {seconds} s\n"
        finally:
            harness.stop(process)


def stop_time(case: Case) -> list[str]:
    return [] if case.stop_time is None else [f"--stop-time={case.stop_time}ns"]


def ghdl_command(case: Case) -> list[str]:
    return ["ghdl-mcode", "-c", f"--std={case.edition}", "-fsynopsys", "-fexplicit",
            "reference.vhd" if case.reference else "design.vhd", *(["bench.vhd"] if case.bench else []),
            "-r", "tb", "--ieee-asserts=disable", *stop_time(case), *(["--vcd=ghdl.vcd"] if case.waves else [])]


def vsim_command(case: Case, kernel: Kernel) -> list[str]:
    return [*([*harness.MPIRUN, "-np", str(kernel.ranks)] if kernel.ranks else []), str(harness.VSIM), "design.vhd",
            *(["vectors.txt", "--top", "dut"] if case.vectors else ["--top", "tb", *stop_time(case)]),
            "--ieee-warnings", "off", *(["--wave", "vsim.vcd"] if case.waves else []), *case.options, *kernel.options]


def run_ghdl(case: Case, folder: Path) -> Outcome:
    status, stdout, stderr = execute(ghdl_command(case), folder, GHDL_SECONDS)
    outcome = Outcome(status, stdout + stderr)
    has_failed = status == 1 and "error: simulation failed" in outcome.log
    if (status != 0 and not has_failed) or any(sign in outcome.log for sign in SIGNS_OF_NO_ANSWER):
        raise NoOracle(outcome.log)
    outcome.printed = outcome.take_reports(re.split(r"^\S*ghdl-mcode:(?:error|info):", stdout, 1, re.MULTILINE)[0])
    if has_failed and outcome.failed_at is None:
        trace = execute([*ghdl_command(case), "--disp-time"], folder, GHDL_SECONDS)[1]
        outcome.failed_at = max((femtoseconds(*time) for time in re.findall(f"Now is {TIME}", trace)), default=0)
    if case.waves:
        scope = "dut." if case.vectors else ""
        outcome.waves = {name.removeprefix(scope): history for name, history in vcd.read(folder / "ghdl.vcd").items()
                         if name.startswith(scope) and not re.search(r"\breference", name)}
    return outcome


def run_vsim(case: Case, kernel: Kernel, folder: Path) -> Outcome:
    waves, stats = folder / "vsim.vcd", folder / "stats.json"
    waves.unlink(missing_ok=True)
    stats.unlink(missing_ok=True)
    status, stdout, stderr = execute([*vsim_command(case, kernel), "--stats", stats.name], folder, harness.TIME_LIMIT)
    outcome = Outcome(status, stderr, printed=stdout.split("\n")[:-1])
    outcome.take_reports(stderr)
    if status == BROKEN_RUN and (match := re.search(f"error: at {TIME}", stderr)):
        outcome.failed_at = femtoseconds(*match.groups())
    if status in (0, WRONG_DESIGN, BROKEN_RUN):
        # vsim puts the signals of a package below the top, and GHDL beside it.
        outcome.waves = {re.sub(r"^work\.\w+\.", "", name): history
                         for name, history in (vcd.read(waves) if waves.exists() else {}).items()}
        outcome.stats = json.loads(stats.read_text()) if stats.exists() else None
    return outcome
