import os
import subprocess
import sys

from tests.benchmarks.timing import Measurement, best_seconds

FIRST_RESULT = """
import xlwings, xljoints.udfs
adherend, adhesive = [["material", "m5"], ["thickness", 5]], [["material", "a1"], ["thickness", 0.25]]
assert type(xljoints.udfs.ZOU_PEEL(adherend, adhesive, 50, 100)[0][0]) is float
"""


def run():
    # An installed package has its bytecode, so a checkout is allowed to write its own.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}

    def seconds(code):
        return best_seconds(lambda: subprocess.run([sys.executable, "-c", code], check=True, env=environment), repeat=1)

    # In turn, so that a change in the machine's speed meets both.
    pairs = [(seconds(FIRST_RESULT), seconds("import xlwings, numpy")) for _ in range(15)]
    ours, bare = map(min, zip(*pairs, strict=True))
    shown = f"{ours / bare:.2f} times ({ours:.2f} s)"
    yield Measurement(
        "Python's start to the first result, against `import xlwings, numpy`",
        shown,
        "at most 1.3 times",
        ours / bare <= 1.3,
    )
