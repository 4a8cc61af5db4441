# Cores, their probabilities and pairs: medians over seeds 1 to 5, each of which
# also draws the network. Name sections to run only those:
#
#   Rscript bench/cores.R [pairs] [level] [probability] [weights] [cost]

bench <- new.env()
sys.source("bench/common.R", bench)
engine <- asNamespace("graphdc")

# The median of each of the figures that `measure()` gives.
medians <- function(measure) {
  runs <- lapply(1:5, function(seed) withr::with_seed(seed, measure()))
  apply(do.call(rbind, runs), 2, stats::median)
}

f1 <- function(found, truth) {
  2 * sum(found & truth) / (sum(found) + sum(truth))
}

bench_pairs <- function() {
  bench$heading("find_core_pairs(), three pairs of different densities")
  figures <- medians(function() {
    x <- bench$several_cores()
    found <- find_core_pairs(x$graph)
    c(
      count = nrow(found$pairs), p = max(found$pairs$p_value),
      ari = engine$adjusted_rand(as.integer(addNA(found$pair)), x$truth),
      f1 = f1(found$core, x$core), single = f1(find_core(x$graph)$core, x$core)
    )
  })
  bench$report("pairs", figures[["count"]], 3, 3)
  bench$report("highest p-value", figures[["p"]], at_most = 0.05)
  bench$report("ARI of the pairs", figures[["ari"]], 0.97)
  bench$report("F1 of the cores", figures[["f1"]], 0.97)
  bench$report("  by find_core()", figures[["single"]])
}

bench_level <- function() {
  bench$heading("Three plain blocks of 200: share of 200 graphs with a pair")
  for (within in list(0.03, 0.1, 0.5, c(0.05, 0.1, 0.2))) {
    probs <- matrix(0.005, 3, 3)
    diag(probs) <- within
    has_pair <- bench$fixed(replicate(200, {
      graph <- bench$block_model(rep(200, 3), probs)$graph
      any(find_core_pairs(graph)$pairs$p_value <= 0.05)
    }))
    what <- paste("density", toString(within))
    bench$report(what, mean(has_pair), at_most = 0.08)
  }
}

bench_probability <- function() {
  for (p11 in c(0.008, 0.02)) {
    bench$heading(paste("find_core()$probability, a core of 50, p11 =", p11))
    figures <- medians(function() {
      x <- bench$core_and_periphery(p11 = p11)
      auc <- function(score) engine$area_under_curve(score, x$truth == 1)
      probability <- find_core(x$graph)$probability
      c(sum(probability), auc(probability) - auc(igraph::degree(x$graph)))
    })
    bench$report("sum", figures[[1]], 33.4, 75)
    bench$report("AUC less degree's", figures[[2]], -0.005)
  }
}

bench_weights <- function() {
  bench$heading("Random edges, four times as heavy at 50 nodes: F1")
  figures <- medians(function() {
    graph <- igraph::sample_gnm(1000, 20000)
    core <- sample(1000) <= 50
    ends <- igraph::as_edgelist(graph)
    weights <- stats::rgamma(20000, 2) *
      ifelse(core[ends[, 1]] | core[ends[, 2]], 4, 1)
    c(
      f1(find_core(graph, weights = weights)$core, core),
      f1(find_core_pairs(graph, weights = weights)$core, core)
    )
  })
  bench$report("find_core()", figures[[1]], 0.95)
  bench$report("find_core_pairs()", figures[[2]], 0.95)
}

bench_cost <- function() {
  bench$heading("find_core_pairs() on 168,114 nodes and 6.8 million edges")
  graph <- bench$fixed(bench$twitch_sized())$graph
  seconds <- medians(function() {
    pairs <- bench$seconds(find_core_pairs(graph))
    c(pairs, pairs / bench$seconds(cluster_pace(graph)))
  })
  bench$report("seconds", seconds[[1]])
  bench$report("time over cluster_pace()'s", seconds[[2]], at_most = 10)
  megabytes <- bench$peak_megabytes(function(x) find_core_pairs(x), graph)
  bench$report("MB beyond the graph", megabytes, at_most = 1000)
}

sections <- list(
  pairs = bench_pairs, level = bench_level, probability = bench_probability,
  weights = bench_weights, cost = bench_cost
)
chosen <- commandArgs(trailingOnly = TRUE)
if (length(chosen) == 0) {
  chosen <- names(sections)
}
for (name in match.arg(chosen, names(sections), several.ok = TRUE)) {
  sections[[name]]()
}
