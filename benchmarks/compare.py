#!/usr/bin/env python3
"""Times lrr and its peers side by side, and prints a Markdown table. Needs SciPy and GNU time.

Each solver runs in a fresh process, in turn, several times. A peer is a command that is called as
`COMMAND PROBLEM lyap|care [OUT]`, where PROBLEM.mat is the system. It solves to a relative residual of 1e-10 (lyap: the
controllability Gramian; care: Q = R = I), prints a line of JSON with "seconds" and, if it likes, "steps" and
"factorizations", and writes its factor to OUT as the variable Z of a MAT file.
"""
import argparse
import json
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
import scipy.io
import scipy.sparse

OURS = "lrr"


@dataclass
class Runs:
    seconds: list = field(default_factory=list)
    megabytes: list = field(default_factory=list)
    report: dict = field(default_factory=dict)
    residual: float = float("nan")


def residual(problem, equation, factor_file):
    """The relative Frobenius residual of Z Z', from a QR factorisation that shares no code with any solver."""
    system, z = scipy.io.loadmat(problem), scipy.io.loadmat(factor_file)["Z"]
    a, e = system["A"], system.get("E", scipy.sparse.identity(len(z)))
    b, c = (scipy.sparse.csc_matrix(system[name], dtype=float).toarray() for name in "BC")
    a, e, w = (a, e, b) if equation == "lyap" else (a.T, e.T, c.T)
    k = z.shape[1]
    r = np.linalg.qr(np.hstack([a @ z, e @ z, w]), mode="r")
    az, ez, rw = r[:, :k], r[:, k:2 * k], r[:, 2 * k:]
    gain = ez @ (z.T @ b) if equation == "care" else ez[:, :0]
    return np.linalg.norm(az @ ez.T + ez @ az.T + rw @ rw.T - gain @ gain.T) / np.linalg.norm(w.T @ w)


def command_line(name, command, problem, equation, out):
    if name == OURS:
        return [*shlex.split(command), equation, str(problem), "--json", *(["--out", out] if out else [])]
    return [*shlex.split(command), str(problem.with_suffix("")), equation, *([out] if out else [])]


def run_once(arguments, runs, scratch):
    memory = scratch / "memory"
    done = subprocess.run(["time", "-f", "%M", "-o", memory, *arguments], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{shlex.join(arguments)} failed:\n{done.stderr}")
    runs.report, _ = json.JSONDecoder().raw_decode(done.stdout[done.stdout.index("{"):])
    runs.seconds.append(runs.report.get("solveSeconds") or runs.report["seconds"])
    runs.megabytes.append(int(memory.read_text()) / 1024)


def measure(solvers, problem, equation, count, scratch):
    results = {name: Runs() for name in solvers}
    for run in range(count):
        for name, command in solvers.items():
            # Only the first run writes its factor, so that the median memory is that of the solve alone.
            out = str(scratch / "factor.mat") if run == 0 else None
            run_once(command_line(name, command, problem, equation, out), results[name], scratch)
            if out:
                results[name].residual = residual(problem, equation, out)
                Path(out).unlink()
    return results


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("problems", nargs="+", type=Path, help="MAT files with A, B, C and perhaps E")
    parser.add_argument("--lrr", default="lrr", help="the command that runs lrr")
    parser.add_argument("--peer", action="append", default=[], metavar="NAME=COMMAND")
    parser.add_argument("--equation", action="append", choices=["lyap", "care"], help="by default both")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    solvers = {OURS: options.lrr, **dict(peer.split("=", 1) for peer in options.peer)}

    print("| Problem | Equation | Solver | Median s | Ratio | Peak MB | Steps | Factorisations | Residual |")
    print("|---|---|---|--:|--:|--:|--:|--:|--:|")
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        for problem in options.problems:
            for equation in options.equation or ["lyap", "care"]:
                results = measure(solvers, problem, equation, options.runs, Path(scratch))
                ratio = {name: median(runs.seconds) / median(results[OURS].seconds) for name, runs in results.items()}
                for name, runs in results.items():
                    print(f"| {problem.stem} | {equation} | {name} | {median(runs.seconds):.3f} | {ratio[name]:.1f} "
                          f"| {median(runs.megabytes):.0f} | {runs.report.get('steps', '')} "
                          f"| {runs.report.get('factorizations', '')} | {runs.residual:.1e} |", flush=True)
                ratios += sorted(value for name, value in ratio.items() if name != OURS)[:1]
    if ratios:
        print(f"\nFastest peer / lrr: geometric mean {geometric_mean(ratios):.1f}, least {min(ratios):.1f}")


if __name__ == "__main__":
    main()
