#!/usr/bin/env python3
"""Measures hmend against GHC and Hugs, and prints the tables of docs/performance.md.

It needs ghc, runghc and GNU time; Hugs is optional. A corpus is a file with one JSON object a
line, whose `source` is an ill-typed program and whose `beside` holds the modules that it imports.
"""

import argparse
import json
import math
import os
import platform
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HUGS_SECONDS = 6
GHC_CHECK = ["ghc", "-fno-code", "-v0"]


@dataclass(frozen=True)
class Command:
    """A command line, with its input and its working directory."""

    words: Sequence[str | Path]
    stdin: str = ""
    folder: Path = ROOT

    def run(self, limit: int | None = None) -> tuple[float, subprocess.CompletedProcess[str]]:
        """The seconds that it takes, and what it does."""
        # `timeout=` would make Python poll for the exit, and so blur a run of 5 ms.
        words = ["timeout", str(limit), *self.words] if limit else self.words
        start = time.perf_counter()
        done = subprocess.run(
            words, input=self.stdin, cwd=self.folder, capture_output=True, text=True, check=False
        )
        return time.perf_counter() - start, done

    def seconds(self, runs: int, status: int = 0, output: str | None = None) -> float:
        """The median time of several runs, which must all end as expected."""
        times = []
        for _ in range(runs):
            seconds, done = self.run()
            if done.returncode != status or output not in (None, done.stdout):
                sys.exit(f"{self.words} went wrong:\n{done.stdout}{done.stderr}")
            times.append(seconds)
        return statistics.median(times)

    def megabytes(self) -> float:
        """Its peak resident memory. A direct child would count Python's own."""
        _, done = Command(["time", "-f", "\n%M", *self.words], self.stdin, self.folder).run()
        return int(done.stderr.split()[-1]) / 1024


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints each row as soon as it is measured."""
    print("\n| " + " | ".join(head) + " |\n|---|" + "---:|" * (len(head) - 1))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f} ms"


def versus(work: str, ours: float, theirs: float) -> list[str]:
    return [work, ms(ours), ms(theirs), f"{theirs / ours:.1f}×"]


def hugs_time(program: Path, output: str) -> str:
    if not shutil.which("runhugs"):
        return "not installed"
    seconds, done = Command(["runhugs", "-98", "-h20M", program]).run(HUGS_SECONDS)
    if done.returncode == 124:
        return f"over {HUGS_SECONDS} s"
    return ms(seconds) if done.stdout == output else "fails"


def program_rows(hmend: Path, programs: Sequence[Path]) -> Iterable[list[str]]:
    ratios = []
    for program in programs:
        output = program.with_suffix(".out").read_text()
        ours, theirs = Command([hmend, "run", program]), Command(["runghc", program])
        our_time, their_time = ours.seconds(5, 0, output), theirs.seconds(2, 0, output)
        ratios.append(their_time / our_time)
        memory = [f"{command.megabytes():.0f} MB" for command in (ours, theirs)]
        yield [*versus(program.stem, our_time, their_time), hugs_time(program, output), *memory]
    yield ["geometric mean", "", "", f"{statistics.geometric_mean(ratios):.1f}×", "", "", ""]


def well_typed(lines: int) -> str:
    """A module of everyday declarations, each block of which uses the one before."""
    block = """\
data Shape{n} = Circle{n} Double | Box{n} Double Double deriving (Eq, Show)

area{n} :: Shape{n} -> Double
area{n} (Circle{n} r) = pi * r * r
area{n} (Box{n} w h) = w * h

total{n} :: [Int] -> Int
total{n} xs = case filter even xs of
  [] -> total{before} (map (+ {n}) xs)
  y : ys | y > limit -> foldr (\\a b -> a * 2 + b) y ys
         | otherwise -> sum [a + b | (a, b) <- zip xs ys]
  where limit = length xs + {n}

report{n} s xs = mapM_ putStrLn [show s ++ show (area{n} s), show (total{n} xs)]

"""
    count = lines // block.count("\n")
    blocks = (block.format(n=n, before=n - 1) for n in range(1, count + 1))
    return "module Large where\ntotal0 :: [Int] -> Int\ntotal0 = sum\n" + "".join(blocks)


def chain(definitions: int) -> str:
    """Definitions of three lines with no signatures, each calling the one before. The middle one
    has its arguments the wrong way round."""
    text = "module Chain where\nstep0 n xs = take n xs\n"
    for n in range(1, definitions + 1):
        arguments = "rest (n + 1)" if n == definitions // 2 else "(n + 1) rest"
        text += f"step{n} n [] = replicate n {n}\n"
        text += f"step{n} n (x : xs) = x + 1 : step{n - 1} {arguments}\n"
        text += "  where rest = filter (> x) xs\n"
    return text


def corpus_row(hmend: Path, corpus: Path, sample: int, scratch: Path) -> list[str]:
    cases = [json.loads(line) for line in corpus.read_text().splitlines()]
    cases = random.Random(1).sample(cases, min(sample, len(cases)))
    ours, theirs = [], []
    for case in cases:
        folder = Path(tempfile.mkdtemp(dir=scratch))
        for name, text in {**case.get("beside", {}), "Case.hs": case["source"]}.items():
            (folder / name).write_text(text)
        ours.append(Command([hmend, "check", "--json", "Case.hs"], folder=folder).run()[0])
        theirs.append(Command([*GHC_CHECK, "Case.hs"], folder=folder).run()[0])
    rank = math.ceil(0.95 * len(cases)) - 1
    work = f"`check` on {len(cases)} files of {corpus.name}, 95th percentile"
    return versus(work, sorted(ours)[rank], sorted(theirs)[rank])


def response_rows(
    hmend: Path, corpora: Sequence[Path], sample: int, scratch: Path
) -> Iterable[list[str]]:
    expression = "sum [1..10]"
    start = Command([hmend, "-e", expression]).seconds(50, 0, "55\n")
    ghc = Command(["ghc", "-e", expression]).seconds(10, 0, "55\n")
    yield versus(f"`-e '{expression}'`", start, ghc)
    if shutil.which("hugs"):
        hugs = Command(["hugs"], stdin=f"{expression}\n").seconds(10)
        yield versus("the same, against Hugs", start, hugs)

    def check(work: str, text: str, status: int, runs: int) -> tuple[list[str], float, float]:
        path = scratch / "Input.hs"
        path.write_text(text)
        ours = Command([hmend, "check", "--json", path])
        seconds = ours.seconds(3 * runs, status)
        row = versus(work, seconds, Command([*GHC_CHECK, path]).seconds(runs, status))
        return row, seconds, ours.megabytes()

    yield check("`check`, 3,000 well-typed lines", well_typed(3000), 0, 3)[0]
    row, seconds, memory = check("`check` and repairs, 900 lines, one error", chain(300), 1, 3)
    yield row
    row, more_seconds, more_memory = check("the same, 9,000 lines", chain(3000), 1, 1)
    row[0] += f": {more_seconds / seconds:.1f}× the time, {more_memory / memory:.1f}× the memory"
    yield row
    for corpus in corpora:
        yield corpus_row(hmend, corpus, sample, scratch)


def variational() -> None:
    test = ["cargo", "test", "--release", "--lib", "variational_speed"]
    _, done = Command([*test, "--", "--ignored", "--nocapture"]).run()
    ratios = re.findall(r"(?:least|median) ratio: ([\d.]+)", done.stdout)
    if done.returncode != 0 or len(ratios) != 2:
        sys.exit(f"{test} went wrong:\n{done.stdout}{done.stderr}")
    work = "one variational pass, against plain inference for each of 128 variants"
    table(["work", "least speed-up", "median"], [[work, *(f"{ratio}×" for ratio in ratios)]])


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.split(": ")[1] for line in lines if line.startswith("model name")]
    ghc = Command(["ghc", "--numeric-version"]).run()[1].stdout.strip()
    processor = models[0] if models else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}, GHC {ghc}."


def main() -> None:
    parts = ["programs", "response", "variational"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", nargs="*", type=Path, help="corpus files to time `check` on")
    parser.add_argument("--bin", type=Path, help="the hmend to measure (default: build it)")
    parser.add_argument("--only", choices=parts, help="measure only this part")
    parser.add_argument("--sample", type=int, default=80, help="cases to take from each corpus")
    args = parser.parse_args()
    for tool in ("ghc", "runghc", "time"):
        if not shutil.which(tool):
            parser.error(f"{tool} is not installed")
    for path in [*args.corpus, *filter(None, [args.bin])]:
        if not path.is_file():
            parser.error(f"there is no file {path}")
    if not args.bin:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    hmend = (args.bin or ROOT / "target/release/hmend").resolve()

    print(hardware())
    if args.only in (None, "programs"):
        head = ["program", "hmend", "runghc", "speed-up", "Hugs", "hmend's peak", "runghc's peak"]
        table(head, program_rows(hmend, sorted((ROOT / "scripts/bench").glob("*.hs"))))
    if args.only in (None, "response"):
        with tempfile.TemporaryDirectory() as scratch:
            rows = response_rows(hmend, args.corpus, args.sample, Path(scratch))
            table(["work", "hmend", "GHC", "speed-up"], rows)
    if args.only in (None, "variational"):
        variational()


if __name__ == "__main__":
    main()
