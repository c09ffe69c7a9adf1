"""Vector files as people save them: each is read right, or refused with its line and the cause."""
import re

import harness
from harness import ROOT, SHARED, VSIM

# Its outputs are its first and last inputs, so that any shift or swap shows.
CIRCUIT = "".join(f"INPUT({name})\n" for name in "abcde") + "OUTPUT(p)\nOUTPUT(q)\np = BUFF(a)\nq = NOT(e)\n"
PLAIN = "00001\n10110\n11111\n"
OUTPUT = "00\n11\n10\n"

SAME = {
    "count and end": "3\n" + PLAIN + "END\nwritten by hand\n",
    "width and count": "5\n3\n" + PLAIN + ".end\n",
    "title": "c17\nRun on 2024-05-17 at 12:30\nInputs: 5\n=====\n" + PLAIN,
    "comments": "* a\n/* b\n00000\n*/ 00001 // c\n-- 00000 00\n10110 -- why: (10)\n-- (101)\n11111 * d\n-----  -\n",
    "labels": "test 1: 00001\n  2\t:10110 11\nreset again: 11111\n",
    "brackets": "(00001)\n[1, 0, 1, 1, 0]\n(1,1,1,1,1)\n",
    "numbers": "1. 00001\n2. 10110\n3) 11111\n",
    "colon before outputs": "00001: 00\n10110: 11\n11111: 10\n",
    "arrows": "00001 -> 00\n10110 => 11\n11111 / 10\n",
    "hope": "test    1: 00001 00   7 faults detected\ntest    2: 10110 11   0 faults detected\ntest 3: 11111 10\n",
    "atalanta": "* Primary inputs :\n  e d c\n  b a\n\n* Primary outputs:\n  q p\n\n* Test patterns:\n\n"
                "a /1\n   1: 10000 00\nb->p /0\n   1: 01101 11\n   2: 11111 01\n",
    "spreadsheet": 'sep=;\nSheet;;\n;"A";"B";"C";"D";"E";;"P"\n;0;0;0;0;1;;0\n;;;\n"# x";;\n;1;0;1;1;0;;\n'
                   ';"1";"1";"1";"1";"1";;"1"\n',
    "one cell": '"a,b,c,d,e"\n"0,0,0,0,1"\n"1,0,1,1,0"\n"1,1,1,1,1"\n',
    "cells as text": '="00001"\n\'10110\n"11111"\n',
    "reals": "a,b,c,d,e\n0.0,0.0,0.0,0.0,1.0\n1.0,0,1,1,0.00\n1,1,1,1,1\n",
    "table": "| e | a |\n|---|---|\n| 1 | 0 |\n| 0 | 1 |\n| 1 | 1 |\n",
    "joined files": "\ufeffa,e\n0,1\n\x1a\ufeffa,e\n1,0\n1,1\n\x1a",
    "typography": "0\u00a00\u202f001\u200b\n\u201c10110\u201d \u2013 1\n\f11111\n",
    "marked header": "# vsim: header\ne a\n1 0\n0 1\n1 1\n",
}

# The line of the error, and what it must say.
REFUSED = {
    "4\n" + PLAIN: (1, "4 is neither the width, 5, nor the number of rows, 3"),
    "1011\n" + PLAIN: (1, "the row has 4 values, but needs 5 for the inputs, or 7"),
    "1\n10110\n111\n11111\n": (1, "leading zeros"),
    "10\n10110\n111\n" + "11111\n" * 8: (3, "leading zeros"),
    "11111,10\n111,10\n": (2, "leading zeros"),
    "1.0110E+04\n" + PLAIN: (1, "spreadsheet"),
    "110\n010\n011\n001\n101\n": (1, "one row per input"),
    "a 0 1 1\nb 0 0 1\n": (1, "one row per input"),
    "1 00001\n2 10110\n": (1, "starts? with its number"),
    "O0001\n" + PLAIN: (1, "the letter O"),
    "00001 oops\n" + PLAIN: (1, "'o' is no value of p"),
    "0,0,0,0,1,0,0\n1,0,,1,0,,1\n": (2, "cell 3 is empty"),
    "a,b,c,d,e,p,q\n0,0,0,0,1,0,\n": (2, "cell 7 is empty"),
    "#N/A,0,0,0,1\n" + PLAIN: (1, "spreadsheet's error"),
    PLAIN + "0,0,0,0,1,#DIV/0!,0\n": (4, "spreadsheet's error"),
    "1,0,,1,0,,1\n": (1, "cell 3 is empty"),
    "00001\nSection two\n10110\n": (2, "text among the rows"),
    "00001\na b c d e\n": (2, "before the first row"),
    "a b c d\ne p q\n00001\n": (2, "second header"),
    "a,b,c,d,ee\n": (1, "'ee', which is no port"),
    "* Primary inputs:\n a b c\n d f\n\n1: 00001\n": (3, "'f', which is no port"),
    PLAIN + "END\n00000\n": (5, "follows the END on line 4"),
    "00001\n/* off\n10110\n": (2, "never closed"),
    "00001\n0\x000\x000\x000\x001\x00\n" + PLAIN * 9: (2, "UTF-16"),
    "TRUE,FALSE\n": (1, "no vectors"),
}


class VectorFileTest(harness.Test):
    def setUp(self):
        super().setUp()
        self.write("t.bench", CIRCUIT)

    def run_bytes(self, data, *options, **keywords):
        (self.folder / "v.txt").write_bytes(data)
        return self.vsim("t.bench", "v.txt", *options, **keywords)

    def test_every_kind_of_file_gives_the_same_outputs(self):
        for kind, text in SAME.items():
            with self.subTest(kind):
                result = self.run_bytes(text.encode())
                self.assertEqual(result.stdout, OUTPUT, result)
                self.assertNotIn("warning", result.stderr)

    def test_every_encoding_and_line_ending(self):
        text = "\u00dcbung f\u00fcr 5 Eing\u00e4nge\na\u00a0b c d e\n" + PLAIN + "oops\n"
        for encoding in "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be":
            for ending in "\r\n", "\r":
                with self.subTest(encoding, ending=ending):
                    result = self.run_bytes(text.replace("\n", ending).encode(encoding), status=2)
                    self.assertEqual(result.stdout, OUTPUT)
                    self.assertIn("v.txt:6:1: error", result.stderr)

    def test_what_is_ambiguous_is_refused_with_its_cause(self):
        for text, (line, cause) in REFUSED.items():
            with self.subTest(text):
                self.assertRegex(self.run_bytes(text.encode(), status=2).stderr, f"v.txt:{line}:.*error: .*{cause}")

    def test_a_workbook_is_named_as_one(self):
        workbook = b"PK\3\4\x14\0\6\0\n" + bytes(range(256))
        self.assertIn("save the sheet as CSV", self.run_bytes(workbook, status=2).stderr)

    def test_lines_that_may_be_meant_as_the_header_are_pointed_out(self):
        self.assertRegex(self.run_bytes(b"i1 i2 i3 i4 i5\n00001\n").stderr, "v.txt:1:.*note: .*taken as a title")
        self.assertRegex(self.run_bytes(b"# e,d,c,b,a\n00001\n").stderr, "v.txt:1:.*warning: .*another order")
        self.write("t.bench", "INPUT(x)\nOUTPUT(z)\nz = NOT(x)\n")
        self.assertRegex(self.run_bytes(b"x z\n0 1\n", status=1).stderr, "v.txt:1:.*warning: .*# vsim: header")

    def test_a_number_before_a_colon_that_could_be_the_inputs_is_refused(self):
        self.write("t.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(a)\nOUTPUT(b)\n")
        self.assertIn("number or its inputs", self.run_bytes(b"01: 01\n", status=2).stderr)

    def test_a_lone_number_that_names_a_port_is_told_by_the_row_under_it(self):
        self.write("t.bench", "INPUT(2)\nINPUT(3)\nINPUT(4)\nOUTPUT(2)\n")
        self.assertEqual(self.run_bytes(b"2\n100\n011\n").stdout, "1\n0\n")
        self.assertEqual(self.run_bytes(b"2\n1\n0\n1\n").stdout, "1\n0\n1\n")

    def test_a_pipe_and_two_ranks_read_a_header_of_several_lines(self):
        data = SAME["atalanta"].encode("utf-16")
        self.assertEqual(self.run_bytes(data, "--cluster-size", 1, ranks=2).stdout, OUTPUT)
        self.assertEqual(self.execute("sh", "-c", 'cat v.txt | "$0" t.bench -', VSIM).stdout, OUTPUT)

    def test_twenty_mismatches_are_shown_and_the_rest_counted(self):
        result = self.run_bytes(b"00001 11\n" * 15, status=1)
        self.assertEqual(result.stderr.count("mismatch at"), 20)
        self.assertIn("v.txt:10: mismatch at 9500ns: q: expected 1, actual 0", result.stderr)
        self.assertIn("of 30 mismatches, 10 are not shown", result.stderr)

    def test_sources_are_read_in_every_encoding_and_line_ending(self):
        for source, comment in ("c17.bench", "#"), ("c17.vhd", "--"):
            text = comment + " \u00dc\x1a\0\n" + (ROOT / "circuits" / source).read_text()
            expected = self.vsim(ROOT / "circuits" / source, "--random", 9).stdout
            for encoding, ending in ("latin-1", "\r"), ("utf-16-le", "\r\n"), ("utf-32", "\n"):
                with self.subTest(source, encoding=encoding):
                    (self.folder / source).write_bytes((text + "\x1a").replace("\n", ending).encode(encoding))
                    self.assertEqual(self.vsim(source, "--random", 9).stdout, expected)
                    (self.folder / source).write_bytes((text + "  )\n").replace("\n", ending).encode(encoding))
                    self.assertIn(f"{source}:{text.count(chr(10)) + 1}:3: error",
                                  self.vsim("check", source, status=2).stderr)


@harness.needs_shared
class SharedVectorsTest(harness.Test):
    CAUSES = {"empty-cell": "empty", "letter-o": "letter O", "misspelt-column": "misspelt", "no-vectors": "no vectors",
              "one-row-per-input": "one row per input", "repeated-column": "repeated", "short-row": "short",
              "text-among-rows": "text among", "zeros-eaten-by-spreadsheet": "spreadsheet.*leading zeros",
              "port-22": "mismatch.* 22:"}

    def test_each_file_does_what_its_folder_and_name_say(self):
        expected = (SHARED / "vectors/expected.txt").read_text()
        for status, folder in enumerate(["same", "mismatch", "refused"]):
            files = sorted((SHARED / "vectors" / folder).iterdir())
            self.assertTrue(files)
            for file in files:
                with self.subTest(file.name):
                    result = self.vsim(SHARED / "circuits/iscas85/c17.bench", file, status=status)
                    if folder != "refused":
                        self.assertEqual(result.stdout, expected)
                    if folder != "same":
                        line = "".join(f"{number}:" for number in re.findall(r"\.line(\d+)", file.name))
                        cause = self.CAUSES.get(file.name.split(".")[0], "")
                        self.assertRegex(result.stderr, f"{re.escape(file.name)}:{line}.*{cause}")
