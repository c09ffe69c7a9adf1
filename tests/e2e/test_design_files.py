"""The files that a design writes: their readers are not cut off, and after a failed write they are as they were."""
import os
import unittest

import background
from background import bench, can_mount
from harness import VSIM

PUT = """procedure put(path : string; kind : file_open_kind; width : natural) is
    file g : text; variable l : line;
  begin file_open(g, path, kind); write(l, 1, right, width); writeline(g, l); file_close(g); end;
  procedure put_unclosed(path : string) is
    file g : text open write_mode is path; variable l : line;
  begin write(l, path); writeline(g, l); if path = "p" then return; end if; end;
  procedure put_into(file g : text) is variable l : line; begin write(l, 2); writeline(g, l); end;"""
# Root, too, is then held to the permissions of files.
UNPRIVILEGED = ["setpriv", "--bounding-set=-all"] if os.geteuid() == 0 else []
needs_mount = unittest.skipUnless(can_mount(), "no right to mount a small disk")


class DesignFiles(background.Test):
    def design(self, statements):
        return self.write("e.vhd", bench(statements, PUT))

    def assert_earlier(self, *names):
        self.assertEqual([self.read(name) for name in names], ["earlier"] * len(names))
        self.assertEqual(list(self.folder.rglob(".vsim*")), [])


class FifosTest(DesignFiles):
    def assert_read(self, statements, fifos, expected):
        for name in fifos:
            os.mkfifo(self.folder / name)
        for threads in 1, 2:
            reader = self.start("cat", *fifos)
            self.vsim(self.design(statements), "-j", threads)
            self.assert_ends(reader, 0)
            self.assertEqual(self.read("out"), expected)

    def test_one_stays_open_while_other_files_come_and_go(self):
        self.assert_read("""file_open(f, "p", write_mode);
            for i in 1 to 200 loop
              put("new", write_mode, 1); put("/dev/null", write_mode, 1); put("p", write_mode, 1);
            end loop;
            for i in 1 to 200 loop put("more" & integer'image(i), append_mode, 1); put("p", append_mode, 1); end loop;
            """, ["p"], "1\n" * 400)

    def test_one_that_is_closed_ends_before_the_next_is_opened(self):
        self.assert_read('put("p", write_mode, 1); put("q", write_mode, 2); put("r", append_mode, 3);',
                         ["p", "q", "r"], "1\n 1\n  1\n")

    def test_a_return_closes_the_subprograms_own_files_and_no_others(self):
        self.assert_read("""put_unclosed("p"); put_unclosed("q");
            file_open(f, "r", write_mode); put_into(f); put_into(f);""", ["p", "q", "r"], "p\nq\n2\n2\n")


class OriginalsTest(DesignFiles):
    def test_readers_and_hard_links_see_the_new_text(self):
        with open(self.folder / self.write("a", "earlier")) as follower:
            os.link(self.folder / "a", self.folder / "link")
            self.vsim(self.design('put("a", write_mode, 9); put("a", write_mode, 2);'))
            self.assertEqual((follower.read(), self.read("link")), (" 1\n", " 1\n"))
        self.assertEqual(list(self.folder.glob(".vsim*")), [])

    def test_a_file_that_cannot_be_opened_undoes_the_others(self):
        for name in "a", "b", "c":
            self.write(name, "earlier")
        os.link(self.folder / "a", self.folder / "link")
        self.design("""put("a", append_mode, 20); put("link", write_mode, 20); put("new", write_mode, 1);
            put("b", append_mode, 1); put("b", write_mode, 20); put("c", append_mode, 1);
            put("/dev/stdout", write_mode, 1); wait for 1 ns; put("gone/d", write_mode, 1);""")
        for threads in 1, 2:
            self.assertEqual(self.vsim("e.vhd", "-j", threads, status=3).stdout, "1\n")
            self.assert_earlier("a", "b", "c")
            self.assertTrue((self.folder / "link").samefile(self.folder / "a"))
            self.assertFalse((self.folder / "new").exists())

    def test_a_fault_of_the_design_keeps_its_log(self):
        self.vsim(self.design(f'put("{self.write("a", "earlier")}", write_mode, 1); write(l, l.all);'), status=3)
        self.assertEqual(self.read("a"), "1\n")

    def test_in_a_folder_that_cannot_be_written(self):
        locked = self.folder / "locked"
        locked.mkdir()
        self.write("locked/a", "earlier")
        locked.chmod(0o555)
        run = [*UNPRIVILEGED, VSIM, self.design('put("locked/a", write_mode, 200);')]
        self.assertIn("File too large", self.execute("prlimit", "--fsize=100", *run, status=3).stderr)
        self.assert_earlier("locked/a")
        self.assertRegex(self.execute("env", f"TMPDIR={locked}", *run, status=3).stderr,
                         "cannot write locked/a, .* neither beside it nor in .*locked: Permission denied")
        self.assert_earlier("locked/a")
        self.execute(*run)
        self.assertEqual((self.read("locked/a").strip(), list(self.folder.glob(".vsim*"))), ("1", []))

    def on_disk(self, pages, command):
        """The status of the command, and all that a disk holds afterwards, where it had the files a and b."""
        (self.folder / "disk").mkdir()
        script = (f"mount -t tmpfs -o nr_blocks={pages} none disk && cd disk && printf earlier | tee a >b && "
                  f'chmod 604 a && {command}; echo "status $?"; stat -c %a a; ls -A; cat a b')
        return self.execute("unshare", "-m", "sh", "-c", script, VSIM)

    @needs_mount
    def test_a_full_disk_that_has_room_for_the_new_text(self):
        self.design('put("a", write_mode, 1); put("b", write_mode, 2);')
        self.assertEqual(self.on_disk(2, '"$0" ../e.vhd').stdout, "status 0\n604\na\nb\n1\n 1\n")

    @needs_mount
    def test_one_file_takes_the_room_of_another(self):
        self.design('put("a", write_mode, 1); file_open(f, "b", write_mode); put("a", append_mode, 1000000);')
        self.assertEqual(self.on_disk(2, '"$0" ../e.vhd').stdout, "status 3\n604\na\nb\nearlierearlier")

    @needs_mount
    def test_the_results_take_the_room(self):
        self.design('file_open(f, "a", write_mode); write(l, 1, right, 1000000); writeline(output, l);')
        self.assertEqual(self.on_disk(4, '"$0" ../e.vhd >c').stdout, "status 3\n604\na\nb\nc\nearlierearlier")

    @needs_mount
    def test_a_copy_that_cannot_be_put_back_is_named(self):
        self.design('file_open(f, "a", write_mode); write(l, 1, right, 1000000); writeline(output, l);')
        result = self.on_disk(2, '"$0" ../e.vhd >c')
        (copy,) = self.folder.glob(".vsim*")
        self.assertIn(f"a cannot be put back; what it held is in {copy}", result.stderr)
        self.assertEqual(copy.read_text(), "earlier")
