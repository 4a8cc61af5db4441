# What speed and accuracy are measured against.

# The least that any R and igraph version of each algorithm has to do, on one
# thread. Neither combines its results, and the second runs no base algorithm.
pace_yardstick <- function(g, size, B) {
  for (b in seq_len(B)) {
    nodes <- sample.int(igraph::vcount(g), size)
    igraph::cluster_fast_greedy(igraph::induced_subgraph(g, nodes))
  }
}

cp_yardstick <- function(g, size, B) {
  degree <- igraph::degree(g)
  for (b in seq_len(B)) {
    igraph::induced_subgraph(g, sample.int(length(degree), size, prob = degree))
  }
}

seconds <- function(code) {
  start <- Sys.time()
  force(code)
  as.numeric(Sys.time() - start, units = "secs")
}

median_seconds <- function(run, times = 5) {
  stats::median(replicate(times, seconds(run())))
}

# How many times faster `ours()` is than `theirs()`: the median of paired runs.
speedup <- function(ours, theirs, pairs = 3) {
  stats::median(replicate(pairs, seconds(theirs()) / seconds(ours())))
}

# The adjusted Rand index over the labelled nodes.
recovery <- function(labels, truth) {
  known <- !is.na(truth)
  as_codes <- function(x) as.integer(factor(x[known]))
  igraph::compare(as_codes(as.vector(labels)), as_codes(truth), "adjusted.rand")
}

# Whether each label is right, once labels are matched to groups by majority.
is_right <- function(labels, truth) {
  counts <- table(as.vector(labels), truth)
  majority <- colnames(counts)[max.col(counts, "first")]
  majority[match(as.vector(labels), rownames(counts))] == truth
}
