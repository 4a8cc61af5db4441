"""Prints the seconds that one of NetworKit's methods takes on two threads.

    python networkit_communities.py METHOD EDGES LABELS

EDGES has two node numbers from 0 on each line. LABELS gets one for each node.
"""

import sys
import time

import networkit


def main(method: str, edges: str, labels: str) -> None:
    networkit.setNumberOfThreads(2)
    graph = networkit.graphio.EdgeListReader(" ", 0).read(edges)
    start = time.perf_counter()
    algorithm = getattr(networkit.community, method)(graph)
    algorithm.run()
    print(time.perf_counter() - start)
    with open(labels, "w", encoding="ascii") as file:
        file.writelines(f"{label}\n" for label in algorithm.getPartition().getVector())


if __name__ == "__main__":
    main(*sys.argv[1:])
