"""Times a warm umap-learn, and judges its layout and that of MsiPS by the same trustworthiness."""
import json
import sys
import time
import warnings

warnings.simplefilter("ignore")

import numpy as np
from sklearn.manifold import trustworthiness
from umap import UMAP

folder, count, neighbours = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
points = np.fromfile(f"{folder}/points", np.float32).reshape(count, -1)
ours = np.fromfile(f"{folder}/layout", np.float32).reshape(count, 3)


def run():
    # Without a seed, umap-learn uses all cores.
    start = time.perf_counter()
    layout = UMAP(n_components=3, n_neighbors=neighbours, metric="cosine").fit_transform(points)
    return time.perf_counter() - start, layout


run()
seconds, theirs = min((run() for _ in range(2)), key=lambda result: result[0])
ours, theirs = (trustworthiness(points, layout, n_neighbors=neighbours, metric="cosine") for layout in (ours, theirs))
print(json.dumps({"seconds": seconds, "ours": ours, "theirs": theirs}))
