"""Times SciPy on the rank tests and fold changes of every ion and pair of regions, and writes them for comparison."""
import itertools
import json
import sys
import time

import numpy as np
from scipy.stats import mannwhitneyu

folder, ions = sys.argv[1], int(sys.argv[2])
matrix = np.fromfile(f"{folder}/matrix", np.float32).reshape(ions, -1)
regions = np.fromfile(f"{folder}/regions", np.int32)
count = regions.max() + 1


def analyse():
    statistics = np.full((ions, count, count, 3), np.nan)
    pixels = [np.flatnonzero(regions == region) for region in range(count)]
    for ion, column in enumerate(matrix):
        detected = [values[values > 0] for values in (column[each] for each in pixels)]
        # A region counts where the ion is detected in at least a tenth of its pixels.
        valid = [region for region in range(count) if 10 * len(detected[region]) >= len(pixels[region])]
        medians = {region: float(np.median(detected[region])) for region in valid}
        for j, k in itertools.combinations(medians, 2):
            u, p = mannwhitneyu(detected[j], detected[k], use_continuity=False, method="asymptotic")
            statistics[ion, j, k] = p, u / len(detected[j]) / len(detected[k]), medians[j] / medians[k]
    return statistics


times = []
for _ in range(3):
    start = time.perf_counter()
    result = analyse()
    times.append(time.perf_counter() - start)
result.tofile(f"{folder}/statistics")
print(json.dumps({"seconds": min(times)}))
