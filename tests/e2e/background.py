"""Starts programs that a test disturbs while they run, and has designs that run for ever."""
import fcntl
import os
import signal
import struct
import subprocess
import termios
import time
from pathlib import Path

import harness

UNRULY = harness.VSIM.parent / "tests/unruly"
INTERRUPTS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
INVERTER = "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n"
FOR_EVER = ["--random", 10**9]

# Prints, writes log.txt, and at each time passes through values of `glitch` that the waves must not show.
CHATTER = """use std.textio.all;
entity chatter is end;
architecture test of chatter is
  signal count, glitch, echo : natural;
begin
  echo <= glitch;
  process
    file log : text open write_mode is "log.txt";
    variable l : line;
  begin
    write(l, count); writeline(output, l);
    write(l, now); writeline(log, l);
    for step in 1 to 20 loop
      glitch <= count + step * 1000; wait for 0 ns;
    end loop;
    glitch <= count; count <= count + 1;
    wait for 1 ns;
  end process;
end;
"""


def bench(statements, declarations=""):
    return (f"use std.textio.all;\nentity e is end;\narchitecture test of e is\n  signal s : bit;\n{declarations}\n"
            f"begin\n  process\n    variable l : line;\n    file f : text;\n  begin\n{statements}\n    wait;\n"
            "  end process;\nend;\n")


ENDLESS_FUNCTION = bench("", """
  function endless return integer is variable n : integer := 0;
  begin while n >= 0 loop n := (n + 1) mod 7; end loop; return n; end;
  constant c : integer := endless;""")


def wait_until(condition):
    deadline = time.monotonic() + harness.TIME_LIMIT
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.01)


def state_of(process):
    """The fields of /proc/PID/stat after the name. A process that has gone counts as a zombie."""
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return ["Z"] + ["0"] * 12


def has_worked(process, seconds=0.1):
    fields = state_of(process)
    return fields[0] == "Z" or int(fields[11]) + int(fields[12]) >= seconds * os.sysconf("SC_CLK_TCK")


def is_stuck(process):
    """Whether it spins, or sleeps all the time. One that waits for a core does neither."""
    for _ in range(20):
        if state_of(process)[0] != "S":
            return has_worked(process, 0.2)
        time.sleep(0.01)
    return True


def children_of(process):
    return [int(each) for each in os.listdir("/proc") if each.isdigit() and state_of(each)[1] == str(process)]


def bytes_in(pipe):
    return struct.unpack("i", fcntl.ioctl(pipe, termios.FIONREAD, bytes(4)))[0]


def can_mount():
    return subprocess.run("unshare -m mount -t tmpfs none /tmp", shell=True, capture_output=True).returncode == 0


def heed_interrupts():
    """Whoever runs the tests may ignore some."""
    for number in INTERRUPTS:
        signal.signal(number, signal.SIG_DFL)


class Test(harness.Test):
    def start(self, *command, stdin=subprocess.DEVNULL, stdout=None):
        """Stdout goes to the file `out`, unless it is given."""
        environment = os.environ | harness.MPI_ENVIRONMENT | {"TMPDIR": str(self.folder)}
        with open(self.folder / "out", "w") as out, open(self.folder / "err", "w") as err:
            process = subprocess.Popen([str(word) for word in command], cwd=self.folder, env=environment, stdin=stdin,
                                       stdout=out if stdout is None else stdout, stderr=err, start_new_session=True,
                                       preexec_fn=heed_interrupts)
        self.addCleanup(harness.stop, process)
        return process

    def start_into_pipe(self, *command):
        """Returns once the pipe of the results, which holds one page, takes no more."""
        reading, writing = os.pipe()
        fcntl.fcntl(reading, fcntl.F_SETPIPE_SZ, 4096)
        process = self.start(*command, stdout=writing)
        os.close(writing)
        wait_until(lambda: bytes_in(reading) >= 4000 and state_of(process.pid)[0] == "S")
        results = open(reading)
        self.addCleanup(results.close)
        return process, results

    def read(self, name):
        return (self.folder / name).read_text()

    def assert_ends(self, process, status):
        self.assertEqual(process.wait(timeout=harness.TIME_LIMIT), status, (process.args, self.read("err")))
        self.assertEqual(list(self.folder.glob(".vsim*")), [])

    def assert_prefix(self, part, whole):
        self.assertTrue(part.endswith("\n"), part[-100:])
        self.assert_same_lines(part, whole[:len(part)])
