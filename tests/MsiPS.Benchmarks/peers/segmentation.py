"""Times scikit-learn's PCA and k-means, and judges its results and those of MsiPS by the same measures."""
import json
import sys
import time

import numpy as np
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA

folder = sys.argv[1]
ions, components, regions, starts = map(int, sys.argv[2:])
points = np.ascontiguousarray(np.fromfile(f"{folder}/matrix", np.float32).reshape(ions, -1).T)


def seconds(action, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return min(times)


pca = PCA(components, random_state=1)
k_means = KMeans(regions, n_init=starts, random_state=1)
result = {"pca": seconds(lambda: pca.fit_transform(points), 3), "kMeans": seconds(lambda: k_means.fit(points), 1)}

centred = points - points.mean(axis=0, dtype=np.float64)
scatter = centred.T @ centred
exact = np.linalg.eigh(scatter)[1].T[::-1]


def error(loadings):
    """The largest distance from the exact loadings, whose sign is arbitrary."""
    pairs = zip(loadings, exact)
    return max(min(np.linalg.norm(found - true), np.linalg.norm(found + true)) for found, true in pairs)


def inertia(labels):
    members = np.eye(regions)[labels].T
    return np.trace(scatter) - (((members @ centred) ** 2).sum(axis=1) / members.sum(axis=1)).sum()


result["ourError"] = error(np.fromfile(f"{folder}/loadings").reshape(components, ions))
result["theirError"] = error(pca.components_)
result["inertiaRatio"] = inertia(np.fromfile(f"{folder}/regions", np.int32)) / inertia(k_means.labels_)
print(json.dumps(result))
