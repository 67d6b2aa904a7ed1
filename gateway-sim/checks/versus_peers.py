#!/usr/bin/env python3
"""Times `sparrow solve` beside HiGHS on basis pursuit, and beside scikit-learn on the lasso, on one thread each.

Usage: versus_peers.py [SEED]. It needs SciPy, scikit-learn and an idle machine.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import io, optimize, signal, sparse
from sklearn.linear_model import Lasso
from threadpoolctl import threadpool_limits

SPARROW = Path(__file__).resolve().parents[2] / "sparrow"


def by_highs(a, b, _beta):
    """Minimises the sum of u and v subject to A(u - v) = b."""
    halves = optimize.linprog(np.ones(2 * a.shape[1]), A_eq=np.hstack([a, -a]), b_eq=b, method="highs").x
    return np.subtract(*np.split(halves, 2))


def by_scikit_learn(a, b, beta):
    return Lasso(alpha=beta / a.shape[0], fit_intercept=False, tol=1e-7, max_iter=10**6).fit(a, b).coef_


def by_sparrow(a, b, beta):
    """Returns x, and the seconds of the solve alone."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        matrix = folder / ("A.mtx" if sparse.issparse(a) else "A.npy")
        (io.mmwrite if sparse.issparse(a) else np.save)(matrix, a)
        np.save(folder / "b.npy", b)
        options = {"matrix": matrix, "measurements": folder / "b.npy", "beta": beta, "threads": 1, "out": folder / "x"}
        command = [SPARROW, "solve", "--json", *(f"--{key}={value}" for key, value in options.items())]
        result = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
        return np.loadtxt(folder / "x" / "x.csv"), result["solve_seconds"]


def race(label, peer, a, b, beta):
    began = time.perf_counter()
    theirs = peer(a, b, beta)
    their_seconds = time.perf_counter() - began
    ours, seconds = by_sparrow(a, b, beta)
    distance = np.linalg.norm(ours - theirs) / np.linalg.norm(theirs)
    print(f"{label:32} {np.count_nonzero(ours):6} nonzeros {their_seconds:6.2f} s {seconds:6.2f} s {distance:.0e} apart")


def planted_image(a, nonzeros, draws):
    x = np.pad(draws.normal(size=nonzeros), (0, a.shape[1] - nonzeros))
    return a @ draws.permutation(x)


def main(seed="1"):
    draws = np.random.default_rng(int(seed))
    a = draws.normal(size=(500, 2000))
    race("500x2000, beta 0", by_highs, a, planted_image(a, 50, draws), 0)

    # Neighbouring columns are correlated by a half, as in spectra and genes.
    matrices = [np.asfortranarray(signal.lfilter([1], [1, -0.5], draws.normal(size=size)))
                for size in [(200, 30_000), (1500, 6000)]]
    places = draws.integers(0, [30_000, 80_000], size=(2_000_000, 2)).T
    matrices.append(sparse.csc_matrix((draws.normal(size=places.shape[1]), tuple(places)), shape=(30_000, 80_000)))
    for a in matrices:
        clean = planted_image(a, a.shape[0] // 15, draws)
        b = clean + 0.3 * clean.std() * draws.normal(size=clean.size)
        for share in (0.1, 0.01):
            race(f"{a.shape[0]}x{a.shape[1]}, beta {share}", by_scikit_learn, a, b, share * np.abs(a.T @ b).max())


if __name__ == "__main__":
    with threadpool_limits(1):
        main(*sys.argv[1:])
