"""Times NumPy at loading every array of an .npz, and at saving them to a new file."""
import json
import os
import sys
import timeit

import numpy as np

source, target = sys.argv[1:]


def load():
    with np.load(source) as archive:
        return dict(archive)


def save():
    if os.path.exists(target):
        os.remove(target)
    np.savez(target, **arrays)


arrays = load()
print(json.dumps({step.__name__: min(timeit.repeat(step, number=1, repeat=3)) for step in (load, save)}))
