"""Reads links from standard input; prints igraph's count of maximal cliques and its median milliseconds."""
import gc
import statistics
import sys
import time

import igraph

graph = igraph.Graph(edges=[tuple(map(int, line.split())) for line in sys.stdin])
gc.disable()
times = []
for _ in range(4):
    started = time.perf_counter()
    cliques = graph.maximal_cliques(min=2)
    times.append(1000 * (time.perf_counter() - started))
    count = len(cliques)
    del cliques
print(count, statistics.median(times[1:]))
