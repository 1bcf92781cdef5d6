"""Prints why tests were skipped, which Maven does not. With CI=true, a skipped test fails."""

import os
import re
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

skipped = Counter()
for report in Path(__file__).resolve().parent.parent.glob("*/target/*-reports/TEST-*.xml"):
    for case in ElementTree.parse(report).iter("testcase"):
        for skip in case.iter("skipped"):
            reason = (skip.get("message") or skip.text or "no reason given").splitlines()[0]
            reason = re.sub(r"^\S*TestAbortedException: |Assumption failed: ", "", reason)
            skipped[case.get("classname"), reason] += 1

for (name, reason), count in sorted(skipped.items()):
    print(f"Skipped {count} in {name}: {reason}")
if not skipped:
    print("No test was skipped.")
elif os.environ.get("CI") == "true":
    sys.exit("With CI=true, every test must run.")
