"""The docs are true to the tree: their links lead somewhere, and folders use only what architecture.md allows."""
import re
import unittest

from harness import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md")]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text())
    return [link for link in re.findall(r"\]\(([^)]+)\)", prose) if "://" not in link]


class DocsTest(unittest.TestCase):
    def test_every_link_leads_to_a_file_and_a_heading(self):
        for page in PAGES:
            for link in links(page):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        self.assertLessEqual({f"docs/{page.name}" for page in PAGES[1:]}, set(links(PAGES[0])))

    def test_folders_include_only_what_the_architecture_allows(self):
        rows = re.findall(r"(?m)^\| `([\w-]+)/` \|.*\| (.*) \|$", (ROOT / "docs/architecture.md").read_text())
        self.assertEqual(len(rows), 7)
        libraries = {"antlr4-runtime.h": "ANTLR", "metis.h": "METIS", "mpi.h": "Open MPI", "boost": "Boost"}
        for folder, allowed in rows:
            for file in (ROOT / folder).rglob("*"):
                if file.suffix not in (".h", ".cpp"):
                    continue
                text = file.read_text()
                used = {f"`{name}`" for name in re.findall(r'#include "([\w-]+)/', text) if name != folder}
                used |= {libraries[name] for name in re.findall(r"#include <([^/>]+)", text) if name in libraries}
                self.assertEqual([name for name in used if name not in allowed], [], file)
