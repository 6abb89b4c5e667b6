# SPDX-License-Identifier: MIT
"""TAP for tests in Python."""
import sys
import traceback


def equal(expected, actual):
    assert expected == actual, f"expected {expected!r}, got {actual!r}"


def run(tests):
    """Run each function, and exit."""
    failed = False
    print(f"1..{len(tests)}")
    for number, test in enumerate(tests, 1):
        name = test.__name__.replace("_", " ")
        try:
            test()
            print(f"ok {number} {name}", flush=True)
        except Exception:
            failed = True
            print("".join(f"# {line}\n" for line in traceback.format_exc().splitlines()), end="")
            print(f"not ok {number} {name}", flush=True)
    sys.exit(failed)
