"""Time cases against each other: each in a process of its own, in alternation.

NumPy has one indirect call per distribution, which slows down once it has seen two generators.
A worker prints "ready", or why it cannot run. It then answers each line of input with the least
and the median of a burst of measurements.
"""

import os
import statistics
import subprocess
import sys
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from ranluxpp_np import available_isas

HERE = Path(__file__).resolve().parent
BUILD = HERE.parent / "build" / "benchmarks" / "benchmarks" / "c"


class Case(NamedTuple):
    command: tuple[str, ...]
    isa: str = ""
    threads: int = 1
    per: float = 1  # divides the result, such as by the values in one call
    build: str = ""  # a folder with another build of the package


class Result(NamedTuple):
    least: float
    median: float


Results = dict[str, Result | str]  # by "ours", "peer" or another's name; a text if it is missing


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 99.95 else f"{value:#.3g}"


def python(setup: str, statement: str, per: float = 1, isa: str = "", what: str = "time") -> Case:
    return Case((sys.executable, str(HERE / "worker.py"), what, setup, statement), isa, per=per)


def native(name: str, p: int = 2048, per: float = 1, isa: str = "") -> Case:
    return Case((str(BUILD / "native"), name, str(p)), isa, per=per)


class _Worker:
    def __init__(self, case: Case, stack: ExitStack) -> None:
        self.case, self.bursts = case, list[Result]()
        self.status = "the C++ benchmark is not built"
        if case.isa and case.isa not in available_isas():
            self.status = f"this CPU lacks {case.isa}"
        elif Path(case.command[0]).exists():
            settings = {"RANLUXPP_ISA": case.isa, "PYTHONPATH": case.build}
            environment = os.environ | {name: value for name, value in settings.items() if value}
            pipe = subprocess.PIPE
            process = subprocess.Popen(
                case.command, stdin=pipe, stdout=pipe, text=True, bufsize=1, env=environment
            )
            self.process = stack.enter_context(process)
            self.status = self.read()

    def read(self) -> str:
        assert self.process.stdout
        line: str = self.process.stdout.readline().strip()
        if not line:
            raise RuntimeError(f"this benchmark failed: {self.case.command}")
        return line

    def burst(self, number: int) -> None:
        if sys.platform == "linux" and self.case.threads == 1:
            # Cores differ when neighbours are busy, so all cases visit each in turn.
            cores = sorted(os.sched_getaffinity(0))
            os.sched_setaffinity(self.process.pid, [cores[number % len(cores)]])
        print(file=self.process.stdin)
        self.bursts.append(Result(*(float(value) / self.case.per for value in self.read().split())))

    def result(self) -> Result | str:
        if not self.bursts:
            return f"missing: {self.status}"
        least, medians = zip(*self.bursts, strict=True)
        return Result(min(least), statistics.median(medians))


def measure(cases: Sequence[Case], rounds: int) -> list[Result | str]:
    """Return each case's result, or a text that says what is missing."""
    with ExitStack() as stack:
        workers = [_Worker(case, stack) for case in cases]
        for number in range(rounds):
            for worker in workers:
                if worker.status == "ready":
                    worker.burst(number)
        return [worker.result() for worker in workers]
