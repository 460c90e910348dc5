"""Times whole processes, in turn, beside their peers. Usage: ./run bench [NAME...]"""
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import peers
import terminals

HERE = Path(__file__).resolve().parent
BUILD = Path(sys.argv[1])
PROGRAM = str(BUILD / "dalembert")
SCRATCH = tempfile.TemporaryDirectory(dir=BUILD)  # on the same disk, so that saving costs its due


def saved(name, text):
    path = Path(SCRATCH.name, name)
    path.write_text(text)
    return str(path)


class Job:
    """A command, the status that it must give, and its timings."""

    def __init__(self, *command, status=0, stdin=os.devnull, runs=31):
        self.command, self.status, self.stdin, self.runs = command, status, stdin, runs
        self.times, self.output = [], ""

    def run(self, *wrapper):
        output = Path(SCRATCH.name, "output")
        actions = [(os.POSIX_SPAWN_OPEN, 0, self.stdin, os.O_RDONLY, 0),
                   (os.POSIX_SPAWN_OPEN, 1, output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600)]
        command = wrapper + self.command
        start = time.perf_counter()
        _, status = os.waitpid(os.posix_spawnp(command[0], command, os.environ, file_actions=actions), 0)
        self.times.append(time.perf_counter() - start)
        self.output = output.read_text()
        assert os.waitstatus_to_exitcode(status) == self.status, (self.command, self.output)

    def megabytes(self):
        report = Path(SCRATCH.name, "memory")
        self.run("/usr/bin/time", "-q", "-f", "%M", "-o", str(report))
        self.times.pop()
        return int(report.read_text()) / 1024

    @property
    def ms(self):
        return 1000 * statistics.median(self.times)


def race(*jobs):
    for turn in range(max(job.runs for job in jobs)):
        for job in jobs:
            if turn < job.runs:
                job.run()


def maxima(name, script):
    return Job("maxima", "--very-quiet", f"--batch={saved(name, script)}", runs=11)


def sympy(task):
    return Job(sys.executable, "-B", str(HERE / "peers.py"), task, runs=3)


def bench_check():
    answer = "; ".join(peers.DOUBLE_PENDULUM)
    given = ", ".join(map(peers.with_diff, peers.DOUBLE_PENDULUM))
    theirs = maxima("check.mac", peers.maxima_chain(2, f"print(trigsimp(trigexpand(eom - [{given}])))$"))
    right = Job(PROGRAM, "check", "double-pendulum", "eom", answer)
    wrong = Job(PROGRAM, "check", "double-pendulum", "eom", answer.replace(" - m2", " + m2"), status=1)
    missing = Job(PROGRAM, "check", "double-pendulum", "eom", answer.rpartition(" + ")[0], status=1)
    python, empty = sympy("check"), Job(PROGRAM, "--version")
    race(right, wrong, missing, theirs, python, empty)
    assert "[0,0]" in theirs.output and "sign" in wrong.output and "missing" in missing.output
    print(f"check: Maxima {theirs.ms:.0f} ms, SymPy {python.ms:.0f} ms, start-up alone {empty.ms:.1f} ms")
    for name, job in (("right", right), ("wrong sign", wrong), ("missing term", missing)):
        print(f"  {name}: {job.ms:.1f} ms, {theirs.ms / job.ms:.1f} times as fast as Maxima")


def derivation(links, runs):
    return Job(PROGRAM, "derive", saved(f"chain{links}.mech", peers.chain_system(links)), "eom", "--text", runs=runs)


def bench_derive():
    ours, python = derivation(10, 31), sympy("derive")
    theirs = maxima("derive.mac", peers.maxima_chain(10, "print(trigreduce(expand(eom)))$"))
    race(ours, theirs, python)
    print(f"derive, 10 links: {ours.ms:.1f} ms; Maxima {theirs.ms:.0f} ms ({theirs.ms / ours.ms:.0f} times), "
          f"SymPy unsimplified {python.ms:.0f} ms")


def energy_drift(job):
    first, *_, last = (float(row["energy"]) for row in csv.DictReader(job.output.splitlines()))
    return abs(last / first - 1)


def bench_simulate():
    by_hand = str(Path(SCRATCH.name, "by-hand"))
    flags = subprocess.check_output(["pkg-config", "--libs", "gsl"], text=True).split()
    subprocess.run(["cc", "-O2", "-o", by_hand, HERE / "double_pendulum.c", *flags], check=True)
    ours = Job(PROGRAM, "simulate", "double-pendulum", "--csv", "--until", "1000", "--every", "1000", "--tolerance", "1e-10")
    theirs, python = Job(by_hand, "1e-10"), sympy("simulate")
    race(ours, theirs, python)
    print(f"simulate: {ours.ms:.1f} ms, energy drift {energy_drift(ours):.1e}; by hand {theirs.ms:.1f} ms, "
          f"{energy_drift(theirs):.1e} ({ours.ms / theirs.ms:.2f} times its time); SymPy with SciPy {python.ms:.0f} ms")


def bench_chains():
    for links in (3, 10, 30):
        derive = derivation(links, 7)
        race(derive)
        check = Job(PROGRAM, "check", derive.command[2], "eom", "-", stdin=saved("answer", derive.output), runs=7)
        race(check)
        size = len(derive.output)
        print(f"chain of {links}, {size} bytes of equations: " + "; ".join(
            f"{name} {job.ms:.1f} ms ({1e6 * job.ms / size / links:.0f} ns per byte and link), {job.megabytes():.0f} MB"
            for name, job in (("derive", derive), ("check", check))))


def sheet_lines(pattern):
    paths = sorted((HERE.parent / "cases").glob(pattern))
    cases = [json.loads(line) for path in paths for line in path.read_text().splitlines()]
    return ["{1} {2}: {3}\n".format(*case["args"]) for case in cases if case["verdict"] != "unreadable"]


def bench_sheets():
    usual, varied = sheet_lines("exercises.jsonl"), sheet_lines("exercise*.jsonl")
    sheets = [(usual, 1000), (usual, 10000), (varied, len(varied)), (varied, 10000)]
    # A different spelling each time round, so that no answer can be remembered.
    texts = ["".join(lines[i % len(lines)].replace(": ", ":" + " " * (1 + i // len(lines)), 1) for i in range(count))
             for lines, count in sheets]
    jobs = [Job(PROGRAM, "check", "--json", "--sheet", saved(f"sheet{k}", text), status=1, runs=7)
            for k, text in enumerate(texts)]
    race(*jobs)
    for (lines, count), job in zip(sheets, jobs):
        print(f"sheet of {count}, from {len(lines)} answers: {job.ms:.0f} ms, "
              f"{1000 * count / job.ms:.0f} answers a second, {job.megabytes():.0f} MB")


def bench_screen():
    start, echo = terminals.start_and_echo(PROGRAM)
    print(f"first screen {1000 * start:.1f} ms; a key to its echo {1000 * echo:.1f} ms")
    for system in ("double-pendulum", "spherical-pendulum"):
        frames, busy, megabytes, output, paused = terminals.live_view(PROGRAM, system)
        print(f"live {system}: {frames:.1f} frames a second, {busy:.1%} of a core, {megabytes:.1f} MB, "
              f"{output / 1000:.1f} kB/s; paused {paused:.2%}")


def bench_class():
    delays = terminals.whole_class(PROGRAM)
    print(f"200 learners, {len(delays)} verdicts: median {1000 * statistics.median(delays):.0f} ms, "
          f"99% within {1000 * delays[int(0.99 * len(delays))]:.0f} ms")


def main():
    benches = {name[len("bench_"):]: bench for name, bench in globals().items() if name.startswith("bench_")}
    names = sys.argv[2:] or benches
    if not set(names) <= set(benches):
        sys.exit("The benchmarks are " + ", ".join(benches) + ".")
    os.environ["XDG_DATA_HOME"] = SCRATCH.name
    with SCRATCH:
        for name in names:
            benches[name]()


main()
