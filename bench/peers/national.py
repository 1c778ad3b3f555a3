"""bench/models/national.epi with NumPy and SciPy's RK45: prints the final number of recovered.

With the argument r0, it prints R0 instead, by ARPACK on products with the next-generation matrix.
"""

import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import LinearOperator, eigs


def reproduction_number(sizes, risk, travel):
    def next_generation(cases):
        return 5 * sizes * (risk @ ((cases.reshape(sizes.shape) / sizes) @ travel))

    matrix = LinearOperator((sizes.size, sizes.size), next_generation, dtype=float)
    return eigs(matrix, 1, v0=sizes.ravel(), tol=1e-10)[0][0].real


def main():
    age = np.arange(1.0, 86)
    place = np.arange(1.0, 53)
    people = 650_000 * np.exp(-((age / 78) ** 6))
    contacts = (0.1 + 0.8 * np.exp(-abs(age[:, None] - age) / 4)) * people / 650_000
    sizes = np.floor(people[:, None] * place / 1378)
    pull = 0.001 * place / (1 + abs(place[:, None] - place))
    np.fill_diagonal(pull, 1)
    travel = (pull / pull.sum(axis=1, keepdims=True)).T.copy()
    risk = 0.046 * contacts

    if sys.argv[1:] == ["r0"]:
        print(reproduction_number(sizes, risk, travel))
        return

    def rates(_, y):
        s, e, i, _ = y.reshape(4, *sizes.shape)
        infection = s * (risk @ ((i / sizes) @ travel))
        onset, recovery = e / 4, i / 5
        return np.concatenate((-infection, infection - onset, onset - recovery, recovery), None)

    start = np.zeros((4, *sizes.shape))
    start[2, :, 0] = 1
    start[0] = sizes - start[2]
    run = solve_ivp(rates, (0, 300), start.ravel(), t_eval=[300], rtol=1e-9, atol=1e-9)
    print(run.y.reshape(4, -1)[3].sum())


if __name__ == "__main__":
    begun = time.perf_counter()
    main()
    print("seconds", time.perf_counter() - begun, file=sys.stderr)
