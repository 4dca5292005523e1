"""The factors in five_sets.c are those that scripts/five_sets.py derives."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = "scripts/five_sets.py"
FOLDER = "src/core/kinds/connected"


def check(root: Path) -> tuple[int, str]:
    result = subprocess.run([sys.executable, root / SCRIPT, "--check"], capture_output=True, text=True)
    return result.returncode, result.stderr


class FiveSets(unittest.TestCase):
    def test_the_source_has_the_derived_factors(self) -> None:
        self.assertEqual(check(ROOT), (0, ""))

    def test_a_changed_factor_or_term_is_noticed(self) -> None:
        with tempfile.TemporaryDirectory() as name:
            copy = Path(name)
            shutil.copytree(ROOT / FOLDER, copy / FOLDER)
            (copy / SCRIPT).parent.mkdir()
            shutil.copy(ROOT / SCRIPT, copy / SCRIPT)
            source = copy / FOLDER / "five_sets.c"
            source.write_bytes(source.read_bytes().replace(b"-140,", b"-141,").replace(b"HOUSE_ROOF", b"HOUSE_TOP"))
            status, complaints = check(copy)
        self.assertEqual(status, 1)
        self.assertIn("-140,", complaints)
        self.assertIn("other terms", complaints)
