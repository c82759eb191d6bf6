"""Measures SlopeDesk at the size of a survey, a prefecture and a nation, and prints a Markdown table.

    python -m tests.benchmarks.office [--sizes 1500 15000] [--parts merging window] [--keep FOLDER]

A part is a module here with `prepare(folder, size)` and `measure(folder, size)`. Each is measured in a new process, so
that its memory and its imports are its own.
"""

import argparse
import compileall
import sys
import tempfile
from collections import defaultdict
from importlib import import_module
from pathlib import Path

import slopedesk
from tests.benchmarks.office.figures import fixed_loop
from tests.benchmarks.office.processes import in_new_process

SIZES = (1_500, 15_000, 100_000)
PARTS = ("window", "workspaces", "merging", "agreement", "rainfall", "printing")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sizes", nargs="+", type=int, default=SIZES, help="numbers of slopes")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the synthetic registers for the next run")
    chosen = parser.parse_args()
    compileall.compile_dir(slopedesk.__path__[0], quiet=1)  # as installing does, or each start might compile it anew
    rows = defaultdict(dict)
    with tempfile.TemporaryDirectory() as scratch:
        (folder := chosen.keep or Path(scratch)).mkdir(parents=True, exist_ok=True)
        for part in chosen.parts:
            module = import_module(f"tests.benchmarks.office.{part}")
            for size in chosen.sizes:
                print(f"{part}, {size:,} slopes", file=sys.stderr)
                in_new_process(module.prepare, folder, size)
                before, figures = fixed_loop(), in_new_process(module.measure, folder, size)
                figures[f"A fixed loop beside {part} (ms)"] = 1000 * (before + fixed_loop()) / 2
                for name, value in figures.items():
                    rows[name][size] = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print("| |", " | ".join(f"{size:,}" for size in chosen.sizes), "|")
    print("| --- |", " | ".join("---:" for _ in chosen.sizes), "|")
    for name, values in rows.items():
        print(f"| {name} |", " | ".join(values.get(size, "") for size in chosen.sizes), "|")


if __name__ == "__main__":
    main()
