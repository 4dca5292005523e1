"""Runs the tests in this folder and reports in TAP. Usage: tap.py [FILE-PATTERN]"""

import sys
import unittest
from pathlib import Path


class TapResult(unittest.TestResult):
    def startTest(self, test):
        super().startTest(test)
        self.known = len(self.errors), len(self.failures)

    def stopTest(self, test):
        problems = self.errors[self.known[0] :] + self.failures[self.known[1] :]
        skips = [f"# SKIP {reason}" for case, reason in self.skipped if case is test]
        print("not ok" if problems else "ok", self.testsRun, "-", test.id(), *skips, flush=True)
        for case, trace in problems:
            print("".join(f"# {line}\n" for line in [str(case), *trace.splitlines()]), end="")


if __name__ == "__main__":
    result = TapResult()
    unittest.defaultTestLoader.discover(str(Path(__file__).parent), *sys.argv[1:]).run(result)
    print(f"1..{result.testsRun}")
    sys.exit(not result.wasSuccessful())
