"""Times matplotlib's imsave on every image in images.f32."""
import json
import sys
import time
from pathlib import Path

import numpy
from matplotlib.image import imsave

folder = Path(sys.argv[1])
images = numpy.fromfile(folder / "images.f32", numpy.float32).reshape(-1, int(sys.argv[2]), int(sys.argv[3]))
tops = [numpy.percentile(image[image > 0], 99) for image in images]
times = []
for run in range(3):
    target = folder / f"peer-{run}"
    target.mkdir()
    start = time.perf_counter()
    for number, (image, top) in enumerate(zip(images, tops)):
        imsave(target / f"{number}.png", image, cmap="viridis", vmin=0, vmax=top)
    times.append(time.perf_counter() - start)
print(json.dumps({"seconds": min(times), "bytes": sum(file.stat().st_size for file in target.iterdir())}))
