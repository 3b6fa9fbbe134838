"""The manual's generated tables say what the program says, and its written words are few.

Runs in the build folder.
"""

import unittest
from pathlib import Path

from doc_tables import BLOCK, ROOT, generate, help_groups, refreshed

PAGES = {path: path.read_text("utf-8") for path in ROOT.glob("docs/**/*.md")}


class Tables(unittest.TestCase):
    def test_none_is_stale(self):
        stale = [path.name for path, page in PAGES.items() if refreshed(page, Path.cwd()) != page]
        self.assertEqual(stale, [], "Run scripts/update-docs.")

    def test_none_is_missing(self):
        sources = {block[2] for page in PAGES.values() for block in BLOCK.finditer(page)}
        wanted = {"tm16sim check --help", "tm16sim list rules", "tm16sim list panels", "chip_tables"}
        self.assertLessEqual(wanted, sources)

    def test_a_lost_row_comes_back(self):
        page = PAGES[ROOT / "docs/reference/rules.md"]
        row = "| `no-traffic` | error | No transaction holds a whole byte |\n"
        self.assertIn(row, refreshed(page.replace(row, ""), Path.cwd()))

    def test_the_chips_are_as_their_sheets_say(self):
        tables = generate("chip_tables", Path.cwd())
        self.assertIn("| `tm1620` | with STB | 10 × 4, 9 × 5, 8 × 6 | 0 | 12 |", tables)
        self.assertIn("| `tm1637` | 2 wires, ACK | 8 × 6 | 16 | 6 | 450 kHz |", tables)

    def test_long_names_in_a_help_are_kept_whole(self):
        text = ("Output:\n"
                "  --picture F.png|F.svg|F.gif Draw it\n"
                "  --name A VALUE THAT PASSES THE COLUMN\n"
                "                              Name it\n")
        self.assertEqual(help_groups(text), {"Output": [
            ["--picture F.png|F.svg|F.gif", "Draw it"],
            ["--name A VALUE THAT PASSES THE COLUMN", "Name it"]]})


def excess(pages, limit):
    """The words past `limit`, as `wc -w` counts them, less those between the generated marks."""
    return max(0, sum(len(BLOCK.sub(r"\1\3", page).split()) for page in pages) - limit)


class Length(unittest.TestCase):
    def test_the_guide_is_short(self):
        guide = [page for path, page in PAGES.items() if path.parent.name == "guide"]
        self.assertTrue(guide)
        self.assertEqual(excess(guide, 3_000), 0, "Cut this many words from docs/guide.")

    def test_the_manual_is_short(self):
        manual = [(ROOT / "README.md").read_text("utf-8"), *PAGES.values()]
        self.assertEqual(excess(manual, 20_600), 0, "Cut this many words from the manual.")

    def test_one_written_word_too_many_is_caught(self):
        page = "One\n<!-- generated from: it -->\nnot these\n<!-- end of generated -->\ntwo"
        self.assertEqual(excess([page], 12), 0)
        self.assertEqual(excess([page, "three"], 12), 1)


if __name__ == "__main__":
    unittest.main()
