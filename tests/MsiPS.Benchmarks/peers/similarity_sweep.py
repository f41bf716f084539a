"""The E-index grid of Ellin et al. 2024 by plain NumPy column sums.

Arguments: folder, pixels, ions, and the step between the PCA's ions.
"""
import json
import sys
import time

import numpy as np

folder, pixels, ions, step = sys.argv[1], *map(int, sys.argv[2:])
images = np.fromfile(f"{folder}/matrix.f32", np.float32).reshape(ions, pixels)
spectra = np.ascontiguousarray(images.T, dtype=np.float64)


def russell_rao(ones, n):
    margins = 2 * np.arange(n + 1) - n
    weights = np.bincount(ones, minlength=n + 1) * margins / n / ions
    thresholds = np.append(n % 2 + np.arange(19) * ((n - n % 2) / 19), n - 1)
    return ((margins > thresholds[:, None]) @ weights).mean()


start = time.perf_counter()
chosen = spectra[:, ::step] / np.sqrt(np.einsum("ij,ij->i", spectra, spectra) / ions)[:, None]
left, sizes, _ = np.linalg.svd(chosen - chosen.mean(axis=0), full_matrices=False)
scores = (left * sizes).T[:5]
rankings = [[np.argsort(key, kind="stable") for key in (score, abs(score), -score)] for score in scores]
normalised = spectra / spectra.max(axis=1, keepdims=True)
grid = []
for threshold in np.arange(1, 21) / 100:
    bits = normalised > threshold
    for percent in range(1, 31):
        n = percent * pixels // 100
        similarities = [[russell_rao(bits[order[:n]].sum(axis=0), n) for order in three] for three in rankings]
        low, mid, high = np.array(similarities).T
        grid.append(np.average((np.maximum(low, high) - mid) / mid, weights=[5, 4, 3, 2, 1]))
seconds = time.perf_counter() - start

np.array(grid).tofile(f"{folder}/grid.f64")
print(json.dumps({"seconds": seconds, "bitsOn": float((normalised > 0.01).mean())}))
