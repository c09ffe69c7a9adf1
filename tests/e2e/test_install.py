"""vsim installs and packages itself, and another project can use its kernel, as docs/install.md says."""
import gzip
import re
import shutil
import unittest

import harness
from harness import ROOT, VSIM

BUILD = VSIM.parent
FOUND, FETCHED = re.findall(r"```cmake\n(.*?)```", (ROOT / "docs/install.md").read_text(), re.DOTALL)

needs_release = unittest.skipUnless(BUILD.name == "release", "a sanitized build is not installed")


class Installing(harness.Test):
    def assert_installed(self, prefix):
        vsim = prefix / "bin/vsim"
        examples = prefix / "share/doc/vsim/circuits"
        run = self.execute(vsim, examples / "c17.vhd", examples / "c17.vec")
        self.assertIn("32 compared, 0 wrong", run.stderr)
        self.execute(vsim, "test", examples)
        for file in vsim, *prefix.glob("lib*/**/*.cmake"):
            self.assertFalse(bytes(ROOT) + b"/" in file.read_bytes(), f"{file} refers to the checkout")

    def build_bank(self, project, *options):
        """Builds the tutorial's model in a project of its own, and returns CMake's cache."""
        self.write("CMakeLists.txt", project)
        shutil.copy(ROOT / "docs/examples/bank.cpp", self.folder)
        self.execute("cmake", "-G", "Ninja", "-B", "out", *options)
        self.execute("cmake", "--build", "out", time_limit=900)
        digest = re.search(r"digest \w+", (ROOT / "docs/tutorial.md").read_text())[0]
        self.assertIn(digest, self.execute("out/bank", "-j", 2).stdout)
        return (self.folder / "out/CMakeCache.txt").read_text()

    def assert_needs_only_the_kernels_libraries(self, cache):
        self.assertIn("MPI_CXX_COMPILER", cache)
        self.assertNotRegex(cache, r"(?m)^(ANTLR|Java|METIS|Boost|CLI11|nlohmann|tomlplusplus)")


@needs_release
class InstallTest(Installing):
    def test_an_installation_works_wherever_it_is_moved(self):
        self.execute("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved here")
        self.assert_installed(prefix)
        self.assertEqual([file.name for file in prefix.glob("include/**/*.h")], ["model.h"])
        self.assert_needs_only_the_kernels_libraries(self.build_bank(FOUND, f"-DCMAKE_PREFIX_PATH={prefix}"))

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "this is not Debian")
    def test_the_debian_package_holds_it_all_and_names_its_libraries(self):
        self.execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package, = self.folder.glob("vsim_*.deb")
        fields = self.execute("dpkg-deb", "--field", package, "Version", "Depends").stdout
        self.assertIn("Version: " + self.vsim("--version").stdout.split()[1], fields)
        for library in "libmetis", "libopenmpi", "libfmt", "libstdc++":
            self.assertIn(library, fields)
        self.assertNotRegex(fields, "java|jre|-dev")
        self.execute("dpkg-deb", "--extract", package, "root")
        self.assert_installed(self.folder / "root/usr")
        self.assertIn(b".TH VSIM 1", gzip.decompress((self.folder / "root/usr/share/man/man1/vsim.1.gz").read_bytes()))


@needs_release
class FetchContentTest(Installing):
    def test_a_project_fetches_the_kernel_from_a_git_url(self):
        repository = self.folder / "repository"
        shutil.copytree(ROOT, repository, ignore=lambda folder, _: [".git", "build"] if folder == str(ROOT) else [])
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        self.execute(*git, "init", "--initial-branch", "main")
        self.execute(*git, "add", ".")
        self.execute(*git, "commit", "--no-gpg-sign", "--no-verify", "--message", "All")
        project = re.sub(r"find_package.*\n", FETCHED, FOUND)
        cache = self.build_bank(project, f"-DVSIM_URL={repository.as_uri()}", "-DCMAKE_BUILD_TYPE=Debug",
                                "-DCMAKE_CXX_FLAGS_DEBUG=-O0")
        self.assert_needs_only_the_kernels_libraries(cache)


class ManualTest(harness.Test):
    def test_the_page_has_every_option_of_every_command(self):
        page = self.write("vsim.1", self.execute(ROOT / "docs/man/make-page", VSIM).stdout)
        shown = self.execute("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=300n", page)
        self.assertEqual(shown.stderr, "")
        text = " ".join(shown.stdout.split())
        for command in "", "test", "check", "convert", "generate", "partition", "model", "sweep", "train":
            self.assertIn(f"VSIM {command.upper()}" if command else "SIMULATING", text)
            for option in re.findall(r"(?m)^  -.*", self.vsim(*command.split(), "--help").stdout):
                self.assertTrue(" ".join(option.split()) in text, option)

    def test_the_version_may_be_asked_anywhere(self):
        for words in ["--version"], ["model", "--version"], ["--version", "test"], ["c17.vhd", "--version"]:
            self.assertRegex(self.vsim(*words).stdout, r"\Avsim \d+\.\d+\.\d+\n\Z")
