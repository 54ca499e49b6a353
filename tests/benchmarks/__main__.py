"""python -m tests.benchmarks [TOPIC ...] prints the measurements as a Markdown table."""

import importlib
import pkgutil
import sys

import tests.benchmarks


def main(wanted):
    modules = [module.name for module in pkgutil.iter_modules(tests.benchmarks.__path__)]
    topics = [name.removeprefix("bench_") for name in modules if name.startswith("bench_")]
    if unknown := set(wanted) - set(topics):
        sys.exit(f"No benchmark named {', '.join(sorted(unknown))}; there are {', '.join(topics)}")
    print("| Benchmark | Measured | Goal | Met |\n|---|---|---|---|")
    for topic in wanted or topics:
        for row in importlib.import_module(f"tests.benchmarks.bench_{topic}").run():
            met = {True: "yes", False: "**no**", None: ""}[None if row.met is None else bool(row.met)]
            print(f"| {row.what} | {row.measured} | {row.goal} | {met} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
