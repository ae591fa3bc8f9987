"""Works out the example paper's results with NumPy, by other methods where there are any, and prints them as JSON."""
import json
import math
import sys

import numpy as np

RABI, DECAY, SHOTS, DATA_SEED = 1.25, 3.0, 200, 1937
STEP, SETTLING, STEPS, RUNS, SEED = 0.05, 200, 4000, 10, 1946


def excited(t, rabi, detuning, decay):
    """Evolves the state by diagonalising the Hamiltonian, where the paper has a formula."""
    energies, states = np.linalg.eigh(np.pi * np.array([[detuning, rabi], [rabi, -detuning]]))
    amplitude = np.exp(-1j * np.outer(t, energies)) @ (states[0] * states[1])
    kept = np.exp(-np.asarray(t) / decay)
    return kept * abs(amplitude) ** 2 + (1 - kept) / 2


def data_file():
    times = np.arange(1, 41) / 10
    draws = np.random.RandomState(DATA_SEED).random_sample((len(times), SHOTS))
    counts = (draws < excited(times, RABI, 0, DECAY)[:, None]).sum(axis=1)
    q = (counts + 1) / (SHOTS + 2)
    rows = zip(times, counts / SHOTS, np.sqrt(q * (1 - q) / SHOTS))
    return "Time (µs),fraction,error\n" + "".join("%.1f,%.3f,%.4f\n" % row for row in rows)


def fit(path):
    """Narrows a grid around the least chi-squared, where the paper takes Gauss-Newton steps."""
    times, fractions, errors = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True, encoding="utf-8")
    misses = lambda at: (excited(times, at[0], 0, at[1]) - fractions) / errors
    best, reach = np.array([RABI, DECAY]), np.array([0.05, 1.0])
    for _ in range(25):
        grid = [best + reach * (a, b) for a in np.linspace(-1, 1, 5) for b in np.linspace(-1, 1, 5)]
        best, reach = min(grid, key=lambda at: sum(misses(at) ** 2)), reach * 0.6
    slopes = np.array([(misses(best + h) - misses(best - h)) / 2e-5 for h in 1e-5 * np.eye(2)])
    return best, np.sqrt(np.diag(np.linalg.inv(slopes @ slopes.T))), sum(misses(best) ** 2), len(times)


def runs(kappa, rng):
    kicks = np.sqrt(2 * STEP / kappa) * rng.standard_normal((RUNS, SETTLING + STEPS))
    phase, phases = np.zeros(RUNS), []
    for kick in kicks.T:
        guess = phase - STEP * np.sin(phase) + kick
        phase = phase - STEP * (np.sin(phase) + np.sin(guess)) / 2 + kick
        phases.append(phase)
    return np.array(phases[SETTLING:])


def exact_loss(kappa):
    """From the Bessel functions' series, where the paper integrates."""
    term = lambda n, k: math.exp((2 * k + n) * math.log(kappa / 2) - math.lgamma(k + 1) - math.lgamma(k + n + 1))
    return 1 - sum(term(1, k) for k in range(200)) / sum(term(0, k) for k in range(200))


def with_error(value, error):
    places = 1 - math.floor(math.log10(error))
    return f"{value:.{places}f} ± {error:.{places}f}"


def results(path):
    (rabi, decay), (rabi_error, decay_error), chi_squared, count = fit(path)
    rng = np.random.RandomState(SEED)
    means = {kappa: (1 - np.cos(runs(kappa, rng))).mean(axis=0) for kappa in 2 ** np.arange(7)}
    worst = max(abs(m.mean() - exact_loss(k)) / (m.std(ddof=1) / RUNS**0.5) for k, m in means.items())
    slope = np.log(means[64].mean() / means[16].mean()) / np.log(4)
    weak = runs(1, np.random.RandomState(SEED))
    heights, edges = np.histogram(np.angle(np.exp(1j * weak)), bins=24, density=True)
    chevron = np.array([excited(np.arange(151) / 50, rabi, d, decay) for d in np.arange(-80, 81) / 20])
    return {
        "data": data_file(),
        "phrases": [
            f"({rabi:.4f} \\pm {rabi_error:.4f})",
            f"({decay:.2f} \\pm {decay_error:.2f})",
            f"\\chi^2 = {chi_squared:.1f}$ for {count - 2} degrees",
            f"lie {abs(rabi - RABI) / rabi_error:.1f} and {abs(decay - DECAY) / decay_error:.1f} standard errors",
            f"is {500 / rabi:.0f} ns, gives $P = {excited([0.5 / rabi], rabi, 0, decay)[0]:.3f}$",
            f"more than {math.ceil(10 * worst) / 10:g} standard errors",
            f"axes is ${slope:.2f}$",
            f"frequency to {rabi_error / rabi:.2%}",
            f"frequency by {exact_loss(64):.2%}",
        ],
        "table": [
            [f"{k}", with_error(100 * m.mean(), 100 * m.std(ddof=1)), f"{100 * exact_loss(k):.2f}", f"{50 / k:.2f}"]
            for k, m in means.items()
        ],
        "highestBin": [heights.max(), edges[heights.argmax()]],
        "chevronPeak": chevron.max(),
    }


if __name__ == "__main__":
    print(json.dumps(results(sys.argv[1])))
