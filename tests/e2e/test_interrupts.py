"""A run that a signal stops keeps what it has committed, whatever the reader of its results does."""
import fcntl
import os
import signal
import struct
import subprocess
import termios
import time

import harness
import vcd


def wait_until(condition):
    deadline = time.monotonic() + harness.TIME_LIMIT
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.01)


class InterruptsTest(harness.Test):
    def start_until_blocked(self, threads):
        """Starts an endless run, and returns when it has filled the pipe of its results."""
        self.waves = self.folder / f"{threads}.vcd"
        source = self.write("n.bench", "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n")
        reading, writing = os.pipe()
        fcntl.fcntl(reading, fcntl.F_SETPIPE_SZ, 4096)
        words = [harness.VSIM, source, "--random", "1000000000", "--wave", self.waves, "-j", threads]
        process = subprocess.Popen(words, cwd=self.folder, stdout=writing, stderr=subprocess.PIPE, text=True,
                                   start_new_session=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(harness.stop, process)
        os.close(writing)
        wait_until(lambda: struct.unpack("i", fcntl.ioctl(reading, termios.FIONREAD, bytes(4)))[0] >= 4096)
        return process, reading

    def assert_ends(self, process, status, messages):
        self.assertEqual((process.communicate(timeout=harness.TIME_LIMIT)[1], process.returncode), (messages, status))
        self.assertGreater(len(vcd.read(self.waves)["y"]), 100)

    def test_waves_do_not_wait_for_a_slow_reader_who_still_gets_every_row(self):
        for threads in "1", "2":
            process, reading = self.start_until_blocked(threads)
            process.send_signal(signal.SIGINT)
            wait_until(self.waves.exists)
            with open(reading) as results:
                rows = len(results.readlines())
            self.assert_ends(process, 130, f"vsim: {rows} vectors, no outputs compared\n")

    def test_a_reader_that_leaves_stops_the_run_quietly(self):
        for threads in "1", "2":
            process, reading = self.start_until_blocked(threads)
            os.close(reading)
            self.assert_ends(process, 141, "")
