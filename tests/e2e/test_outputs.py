"""Every file that vsim writes: where it cannot be written, what it may replace, and what it must not."""
import os
import stat
import unittest

import background
from background import FOR_EVER, bench, can_mount
from harness import ROOT, VSIM

C17 = (ROOT / "circuits/c17.bench").read_text()
# All outputs have this ending, which -o needs.
OUT = "out.bench"
SIMULATE = ["c.bench", "c.vec", "--machine", 2]
MODEL = ["model", "phold", "-g", "end=2", "-g", "lps=16", "--machine", 2]
PARTITION = ["partition", "c.bench", "c.vec", "--parts", 2, "--method", "dfs"]
SWEEP = ["sweep", "--vary", "machine=2", "--", "c.bench", "c.vec"]
# A command, the options that name its outputs, and its inputs.
WRITERS = [
    (SIMULATE, ["--wave", "--stats", "--html", "--record", "--trace"], ["c.bench", "c.vec"]),
    ([*MODEL, "--throttle", "neural:weights"], ["--stats", "--html", "--trace"], ["weights"]),
    ([*SIMULATE, "--partition", "c.part"], ["--stats"], ["c.part"]),
    (PARTITION, ["--json", "--html", "--graph", "-o"], ["c.bench", "c.vec"]),
    (SWEEP, ["--json", "--csv", "--html"], ["c.bench", "c.vec"]),
    (["test", "c.vec"], ["--junit"], ["c.bench", "c.vec"]),
    (["convert", "c.bench"], ["-o"], ["c.bench"]),
    (["generate", "adder"], ["-o"], []),
    (["train", "trace", "--epochs", 1], ["-o"], ["trace"]),
]


class Outputs(background.Test):
    def setUp(self):
        super().setUp()
        self.write("c.bench", C17)
        self.vsim("c.bench", "--random", 5, "--record", "c.vec")
        self.vsim(*PARTITION, "-o", "c.part")
        self.vsim(*MODEL, "--trace", "trace")
        self.vsim("train", "trace", "--epochs", 1, "-o", "weights")
        self.out = self.folder / OUT

    def writers(self, path=OUT):
        """The words of every way to write `path`, by an option and from a design."""
        self.write("w.vhd", bench(f'file_open(f, "{path}", write_mode); write(l, 1, right, 5000); writeline(f, l);'))
        return [[option, path, *command] for command, options, _ in WRITERS for option in options] + [["w.vhd"]]


class FailedOutputsTest(Outputs):
    def test_a_path_that_cannot_be_written(self):
        (self.folder / "folder.bench").mkdir()
        os.symlink("loop.bench", self.folder / "loop.bench")
        os.symlink("/dev/full", self.folder / "full.bench")
        for path, cause in [("gone/" + OUT, "No such file"), ("c.vec/" + OUT, "Not a directory"),
                            ("folder.bench", "Is a directory"), ("loop.bench", "Too many levels"),
                            ("n" * 300 + OUT, "File name too long"), ("full.bench", "No space")]:
            *by_options, by_design = self.writers(path)
            self.assertRegex(self.vsim(*by_design, status=3).stderr, f"{path}.*: {cause}")
            for words in by_options:
                if cause != "Is a directory" or words[:3] != ["-o", path, "partition"]:
                    result = self.vsim(*words, status=3)
                    self.assertIn(f"cannot write {path}: {cause}", result.stderr)
                    self.assertEqual(result.stdout, "", "it was found only after the run")

    def test_a_declared_file_that_cannot_be_opened(self):
        for mode, status in ("write_mode", 3), ("append_mode", 3), ("read_mode", 2):
            self.write("e.vhd", bench("", f'file g : text open {mode} is "gone/log";'))
            self.assertRegex(self.vsim("e.vhd", status=status).stderr, r"e.vhd:5:.*gone/log.*No such file")

    def test_a_limit_on_the_size_of_files_leaves_what_was_there(self):
        for words in self.writers():
            self.write(OUT, "earlier")
            result = self.execute("prlimit", "--fsize=7", VSIM, *words, status=3)
            self.assertIn(f"cannot write {OUT}: File too large", result.stderr)
            self.assertEqual((self.read(OUT), list(self.folder.glob(".vsim*"))), ("earlier", []), words)

    def test_a_failed_write_ends_an_endless_run(self):
        appends = self.write("a.vhd", background.CHATTER.replace("write_mode", "append_mode"))
        for words in [["c.bench", *FOR_EVER, "--wave", "log.txt"], ["c.bench", *FOR_EVER, "--record", "log.txt"],
                      [self.write("w.vhd", background.CHATTER)], [appends]]:
            for threads in 1, 2:
                self.write("log.txt", "earlier")
                self.execute("prlimit", "--fsize=20000", VSIM, *words, "-j", threads, status=3)
                self.assertEqual(self.read("log.txt"), "earlier", words)

    @unittest.skipUnless(can_mount(), "no right to mount a small disk")
    def test_a_full_disk_leaves_what_was_there(self):
        (self.folder / "disk").mkdir()
        script = (f'mount -t tmpfs -o size=4k none disk && echo earlier >disk/{OUT} && "$@"; '
                  f'echo "status $?"; ls -A disk; cat disk/{OUT}')
        for words in self.writers(f"disk/{OUT}"):
            result = self.execute("unshare", "-m", "sh", "-c", script, "sh", VSIM, *words)
            self.assertEqual(result.stdout, f"status 3\n{OUT}\nearlier\n", result)
            self.assertIn(f"cannot write disk/{OUT}: No space left", result.stderr)


class SpecialOutputsTest(Outputs):
    def test_links_and_permissions_stay(self):
        target = self.folder / "target"
        self.out.symlink_to("target")
        for words in self.writers():
            target.unlink(missing_ok=True)
            self.vsim(*words)
            target.write_text("earlier")
            target.chmod(0o604)
            self.vsim(*words)
            self.assertTrue(self.out.is_symlink(), words)
            self.assertNotIn(self.read("target"), ["", "earlier"], words)
            self.assertEqual((stat.S_IMODE(target.stat().st_mode), list(self.folder.glob(".vsim*"))), (0o604, []))

    def test_a_fifo_gets_the_text(self):
        os.mkfifo(self.out)
        for words in self.writers():
            reader = self.start("cat", OUT)
            self.vsim(*words)
            self.assert_ends(reader, 0)
            self.assertTrue(self.out.is_fifo() and self.read("out").endswith("\n"), words)

    def test_standard_output_is_shared_and_not_replaced(self):
        self.out.symlink_to("/dev/stdout")
        for words in self.writers():
            self.execute("sh", "-c", '{ echo before; "$@"; echo after; } >all', "sh", VSIM, *words)
            self.assertRegex(self.read("all"), r"(?s)\Abefore\n.+\nafter\n\Z", words)

    def test_several_may_share_standard_output(self):
        design = self.write("w.vhd", bench('file_open(f, "/dev/stdout", write_mode); write(l, 123); writeline(f, l);'))
        self.execute("sh", "-c", '"$@" >all 2>&1', "sh", VSIM, design,
                     "--stats", "/dev/stdout", "--html", "/dev/stderr")
        self.assertRegex(self.read("all"), r'(?s)\A123\n.*"schema".*</html>')

    def test_several_may_go_to_nowhere(self):
        self.vsim(*SIMULATE, "--wave", "/dev/null", "--stats", "/dev/null")


class ClashesTest(Outputs):
    def assert_refused(self, kept, *words, redirections=""):
        before = self.read(kept)
        result = self.execute("sh", "-c", f'exec "$@" {redirections}', "sh", VSIM, *words, status=2)
        self.assertRegex(result.stderr, "is an input|two outputs")
        self.assertEqual(self.read(kept), before)

    def test_an_input_under_another_name(self):
        for command, options, inputs in WRITERS:
            for name in inputs:
                for link, option in zip([os.link, os.symlink] * 3, options):
                    self.out.unlink(missing_ok=True)
                    link(self.folder / name, self.out)
                    self.assert_refused(name, option, OUT, *command)

    def test_two_outputs_on_one_path(self):
        os.symlink(OUT, self.folder / "link.bench")
        for command, options, _ in WRITERS:
            for one, other in zip(options, options[1:]):
                self.assertIn("two outputs", self.vsim(one, OUT, other, "./link.bench", *command, status=2).stderr)
        self.assertIn("two outputs", self.vsim(*self.writers()[-1], "--wave", OUT, status=2).stderr)
        self.assertFalse(self.out.exists())

    def test_the_files_behind_the_standard_streams(self):
        self.assert_refused("c.vec", "c.bench", "-", "--stats", "c.vec", redirections="<c.vec")
        self.assert_refused("c.vec", "c.bench", "c.vec", redirections=">>c.vec")
        self.assert_refused("c.vec", self.write("r.vhd", bench("readline(input, l);")), "--stats", "c.vec",
                            redirections="<c.vec")

    def test_an_included_file(self):
        self.write("part.v", "assign y = ~a;\n")
        self.write("top.v", 'module top(input a, output y);\n`include "part.v"\nendmodule\n')
        self.write("top.vec", "0 1\n")
        for words in [["--wave", "part.v", "top.v"], ["convert", "top.v", "-o", "part.v"],
                      ["partition", "top.v", "--parts", 2, "--json", "part.v"],
                      ["test", "top.vec", "--junit", "part.v"],
                      ["sweep", "--vary", "j=1", "--json", "part.v", "--", "top.v", "top.vec"]]:
            self.assert_refused("part.v", *words)

    def test_a_clash_in_a_child_names_the_run_and_the_file(self):
        for mode, clash in ("read_mode", "c.part is an input"), ("write_mode", "two outputs would both write c.part"):
            self.write("e.vhd", bench(f'file_open(f, "c.part", {mode});'))
            self.write("s.toml", 'version = 1\n[[case]]\nname = "greedy"\nsources = ["e.vhd"]\n')
            self.assertRegex(self.vsim("test", "s.toml", "--junit", "c.part", status=2).stderr, f"greedy: {clash}")
            self.assertRegex(self.vsim("sweep", "--vary", "j=1", "--json", "c.part", "--", "e.vhd", status=2).stderr,
                             f"vsim .*e.vhd.*: {clash}")

    def test_the_files_of_a_design(self):
        self.write("r.vhd", bench('file_open(f, "c.vec", read_mode);'))
        self.assert_refused("c.vec", "r.vhd", "--wave", "c.vec")
        for mode in "write_mode", "append_mode":
            self.assert_refused("w.vhd", self.write("w.vhd", bench(f'file_open(f, "./w.vhd", {mode});')), "-j", 2)

    def test_a_design_may_rewrite_what_it_has_read(self):
        self.write("state", "1\n")
        self.vsim(self.write("e.vhd", bench("""file_open(f, "state", read_mode); readline(f, l); file_close(f);
            write(l, 2); file_open(f, "state", write_mode); writeline(f, l);""")), "--stats", "stats.json")
        self.assertEqual(self.read("state"), "12\n")
