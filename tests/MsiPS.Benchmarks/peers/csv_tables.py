"""Times pandas on the peak table that TableBenchmark wrote."""
import json
import sys
import time

import pandas

start = time.perf_counter()
table = pandas.read_csv(sys.argv[1], dtype="float32")
read = time.perf_counter()
table.to_csv(sys.argv[2], index=False)
written = time.perf_counter()

total = table.iloc[:, 2:].to_numpy().sum(dtype="float64")
print(json.dumps({"read": read - start, "write": written - read, "sum": total}))
