"""The limits of docs/limits.md on files and options hold from both sides."""
from harness import ROOT
from limits import Limited, each, is_costly

C17 = ROOT / "circuits/c17.bench"
RUN = [C17, "--random", 1]
MODEL = ["model", "phold", "-g", "end=2"]


class FileLimitTest(Limited):
    def test_endless_files(self):
        for name in "z.vhd", "z.v", "z.bench", "z.isc", "z.toml":
            (self.folder / name).symlink_to("/dev/zero")
        for arguments in [["z.vhd"], ["z.v"], ["z.bench"], ["z.isc"], ["test", "z.toml"], [C17, "/dev/zero"],
                          [C17, "--random", 1, "--partition", "/dev/zero"], ["train", "/dev/zero", "-o", "weights"],
                          [C17, "--random", 1, "-j", 2, "--throttle", "neural:/dev/zero"]]:
            with self.subTest(arguments):
                result = self.limited(*arguments, status=2, megabytes=500)
                self.assertRegex(result.stderr, "^(vsim: error: )?(z\\.|/dev/zero)")

    def test_a_line_of_vectors(self):
        self.assert_limit(lambda text, **limits: self.limited(C17, self.write("rows.txt", text), **limits),
                          lambda n: "00000" + " " * n + "\n", 2**20, 2**26 + 2**17, "64 MB")

    def test_a_dotted_key_in_a_suite(self):
        for parts, message in (256, "a suite has no key|'a'"), (1_000_000, "256 parts"):
            self.write("vsim.toml", "version = 1\n" + each(parts, "a", ".") + " = 1\n")
            self.assertRegex(self.limited("test", "vsim.toml", status=2).stderr, message)

    def sparse(self, name, size, start):
        with open(self.folder / name, "w") as file:
            file.write(start)
            file.truncate(size)
        return name

    def test_a_source_of_over_2_gb(self):
        for name in "big.vhd", "big.v", "big.bench":
            self.assertIn("2048 MiB", self.limited(self.sparse(name, 2**31 + 1, "a"), status=2, megabytes=200).stderr)

    @is_costly
    def test_all_sources_together(self):
        with open(self.folder / "a.vhd", "w") as file:
            file.write("entity a is end; architecture a of a is begin end;\n")
            file.writelines(" " * 2**20 for _ in range(1100))
        self.limited("a.vhd", megabytes=6000)
        result = self.limited("a.vhd", self.sparse("b.vhd", 1000 * 2**20, "a"), status=2, megabytes=6000)
        self.assertRegex(result.stderr, "b.vhd.*2048 MiB")

    def test_a_line_of_a_partition(self):
        self.vsim("partition", C17, "--parts", 2, "--method", "metis", "-o", "c17.part")
        parts = (self.folder / "c17.part").read_text()
        self.assert_limit(lambda text, **limits: self.limited(*RUN, "--partition", self.write("p", text), **limits),
                          lambda n: f"{parts}#{' ' * n}\n", 2**26 - 2**17, 2**26 + 2**17, "64 MB")

    def suite(self, text, **limits):
        self.write("rows.txt", "00000 00\n")
        return self.limited("test", self.write("vsim.toml", text), **limits)

    @is_costly
    def test_the_size_of_a_suite(self):
        case = f'version = 1\n[[case]]\nname = "c17"\nsources = ["{C17}"]\nvectors = "rows.txt"\n'
        self.assert_limit(self.suite, lambda n: case + f"#{' ' * 1022}\n" * n, 2**16 - 4, 2**16, "64 MB")

    def test_nested_values_in_a_suite(self):
        for depth, message in (255, "'a'"), (257, "256"):
            self.assertIn(message, self.suite(f"version = 1\na = {'[' * depth}{']' * depth}\n", status=2).stderr)

    def padded(self, name):
        """Returns a maker of the file's text, with spaces and empty lines up to a size."""
        text = (self.folder / name).read_text()
        return lambda size: (text + f"{' ' * 999}\n" * (size // 1000))[:size]

    def test_the_sizes_of_a_trace_and_of_weights(self):
        self.vsim(*MODEL, "--machine", 4, "--throttle", "none", "--trace", "trace")
        self.assert_limit(lambda text, **limits: self.limited("train", self.write("t", text), "-o", "w", **limits),
                          self.padded("trace"), 2**26 - 1, 2**26 + 1, "64 MiB")
        self.assert_limit(lambda text, **limits: self.limited(*MODEL, "--machine", 2, "--throttle",
                                                              "neural:" + self.write("padded", text), **limits),
                          self.padded("w"), 2**20 - 1, 2**20 + 1, "1 MiB")


class OptionLimitTest(Limited):
    def assert_most(self, words, most):
        self.assert_limit(lambda words, **limits: self.limited(*words, **limits), words, most, most + 1,
                          most, megabytes=8000)

    def test_threads(self):
        self.assert_most(lambda n: [*RUN, "-j", n], 256)

    def test_simulated_processors(self):
        self.assert_most(lambda n: [*RUN, "--machine", n], 4096)

    def test_parts(self):
        self.assert_most(lambda n: ["partition", C17, "--method", "random", "--parts", n], 65_536)

    def test_the_configurations_of_a_sweep(self):
        """To run them all would take many minutes, so the side within stops at its missing source."""
        for seeds, message in (10_000, "missing.bench"), (10_001, "10000 configurations"):
            result = self.limited("sweep", "--vary", "seed=" + each(seeds, "$", ","), "--", "missing.bench", status=2)
            self.assertIn(message, result.stderr)
