# How fast cluster_pace() is, beside Louvain, Leiden and NetworKit.
#
#   Rscript bench/search.R [small] [marks] [variables] [growth]
#                          [twitch] [ten] [many] [near] [sparse]

bench <- new.env()
sys.source("bench/common.R", bench)
engine <- asNamespace("graphdc")
parts <- commandArgs(trailingOnly = TRUE)
wants <- function(part) length(parts) == 0 || part %in% parts

fit <- function(graph, ...) {
  suppressMessages(suppressWarnings(cluster_pace(graph, ...)))
}

leiden <- function(graph) igraph::cluster_leiden(graph, "modularity")

# The seconds of each stage, as the engine reports them.
stages <- function(graph) {
  ready <- bench$seconds(network <- engine$as_network(graph, no_cores = 2L))
  dials <- list(min_size = 1, roles = FALSE)
  wishes <- c(
    engine$check_wishes(network, NULL, TRUE, NULL, NULL, dials),
    list(copies = list()),
    list(memory = Inf, seed = engine$new_seed())
  )
  found <- engine$in_engine(
    engine$rs_cluster_pace, network, wishes, NULL,
    no_cores = 2L
  )
  stage <- factor(found$stages, unique(found$stages))
  c("Building the network" = ready, tapply(found$seconds, stage, sum))
}

python <- Sys.getenv("GRAPHDC_PYTHON")

has_networkit <- function() {
  probe <- c("-c", shQuote("import networkit"))
  nzchar(python) && system2(python, probe, stderr = FALSE) == 0
}

networkit <- function(graph, method) {
  files <- withr::local_tempfile(fileext = c(".edges", ".labels"))
  edges <- as.data.frame(igraph::as_edgelist(graph) - 1)
  data.table::fwrite(edges, files[[1]], sep = " ", col.names = FALSE,
                     scipen = 99)
  script <- c("bench/networkit_communities.py", method, files)
  seconds <- as.numeric(system2(python, script, stdout = TRUE))
  list(seconds = seconds, labels = scan(files[[2]], quiet = TRUE))
}

if (wants("small")) {
  bench$heading("The labelled networks in all, on one thread")
  networks <- bench$present(bench$wide_names, bench$labelled)
  graphs <- lapply(networks, function(x) bench$both_ways(x)$graph)
  counts <- lapply(networks, function(x) nlevels(factor(x$truth)))
  runs <- list(
    free = function() lapply(graphs, fit, no_cores = 1),
    told = function() Map(fit, graphs, counts, no_cores = 1),
    louvain = function() lapply(graphs, igraph::cluster_louvain),
    leiden = function() lapply(graphs, leiden)
  )
  times <- replicate(5, vapply(runs, function(run) bench$seconds(run()), 0))
  over <- function(a, b) signif(stats::median(times[a, ] / times[b, ]), 3)
  bench$report("seconds", signif(stats::median(times["free", ]), 3))
  bench$report("over Louvain's time", over("free", "louvain"), at_most = 1.5)
  bench$report("over Leiden's time", over("free", "leiden"))
  bench$report("told, over Louvain's", over("told", "louvain"), at_most = 3)
}

# The time and memory of `run(graph)`, over those of the plain call on `bare`.
over_plain <- function(what, bare, graph, run, at_most) {
  plain <- function(graph) cluster_pace(graph)
  quietly <- function(run, graph) function() suppressMessages(run(graph))
  time <- bench$speedup(quietly(plain, bare), quietly(run, graph), pairs = 3)
  memory <- bench$peak_megabytes(run, graph) / bench$peak_megabytes(plain, bare)
  bench$report(paste0(what, ": time"), signif(time, 3), at_most = at_most)
  bench$report(paste0(what, ": memory"), signif(memory, 3), at_most = at_most)
}

if (wants("marks")) {
  bench$heading("Over the plain call: ten blocks among 200,000 nodes")
  x <- bench$fixed(bench$ten_blocks(2e5))
  m <- igraph::ecount(x$graph)
  weighted <- function(w) igraph::set_edge_attr(x$graph, "weight", value = w)
  run <- function(graph) cluster_pace(graph)
  weights <- bench$fixed(stats::rgamma(m, 2))
  over_plain("weights", x$graph, weighted(weights), run, 1.5)
  # Half of the edges between blocks are hostile, and a twentieth of the rest.
  ends <- matrix(x$truth[igraph::as_edgelist(x$graph)], m)
  hostile <- ifelse(ends[, 1] == ends[, 2], 0.05, 0.5)
  signs <- bench$fixed(1 - 2 * (stats::runif(m) < hostile))
  over_plain("signs", x$graph, weighted(signs), run, 1.5)
  roles <- function(graph) cluster_pace(graph, roles = TRUE)
  over_plain("roles", x$graph, x$graph, roles, 5)
}

if (wants("variables")) {
  bench$heading("The correlations of 4,000 variables in twenty modules")
  x <- bench$fixed(bench$modules(rep(200, 20)))
  as_edges <- x$graph - diag(4000)
  time <- bench$speedup(\() fit(as_edges), \() fit(x$graph), pairs = 3)
  bench$report("over the same entries as edges", signif(time, 3), at_most = 1.5)
}

# What grows with the input beside the edges: the communities, or the fixed
# groups. Each function returns the call to time, at `scale` times its size.
growing <- list(
  "predict()" = function(scale) {
    graph <- bench$many_blocks(2e4 * scale)$graph
    igraph::V(graph)$name <- seq_len(2e4 * scale)
    new <- sample(2e4 * scale, 2e3 * scale)
    found <- fit(igraph::delete_vertices(graph, new))
    edges <- igraph::as_data_frame(graph)
    edges <- edges[edges$from %in% new != edges$to %in% new, ]
    function() predict(found, edges)
  },
  "core_test()" = function(scale) {
    graph <- igraph::sample_fitness(5e4 * scale, (1:(1e4 * scale) + 20)^-0.75)
    function() core_test(graph, reps = 19)
  },
  "refine = FALSE" = function(scale) {
    graph <- bench$many_blocks(3000 * scale)$graph
    function() fit(graph, refine = FALSE)
  },
  "a tenth fixed, each apart" = function(scale) {
    graph <- bench$many_blocks(1e4 * scale)$graph
    fixed <- sample(c(seq_len(1e3 * scale), rep(NA, 9e3 * scale)))
    function() fit(graph, fixed = fixed)
  }
)

if (wants("growth")) {
  bench$heading("The time for ten times the input")
  for (name in names(growing)) {
    calls <- bench$fixed(lapply(c(1, 10), growing[[name]]))
    ratio <- bench$speedup(calls[[1]], calls[[2]])
    bench$report(name, signif(ratio, 3), at_most = 15)
  }
}

large <- function(name, draw, over_leiden, rival = "PLM", n = 1e6) {
  bench$heading(name)
  x <- bench$fixed(draw(n))
  timed <- function(run) {
    seconds <- bench$seconds(found <- run)
    list(seconds = seconds, labels = found$membership)
  }
  runs <- sapply(1:5, function(seed) {
    list(
      ours = timed(withr::with_seed(seed, fit(x$graph, no_cores = 2))),
      leiden = timed(withr::with_seed(seed, leiden(x$graph))),
      one = timed(withr::with_seed(seed, fit(x$graph, no_cores = 1)))
    )
  })
  seconds <- function(runs) vapply(runs, `[[`, 0, "seconds")
  over_ours <- function(others) {
    signif(stats::median(seconds(others) / seconds(runs["ours", ])), 3)
  }
  ari <- function(runs) {
    recovery <- function(run) bench$recovery(run$labels, x$truth)
    if (is.null(x$truth)) NA else stats::median(vapply(runs, recovery, 0))
  }
  against <- function(rival, theirs, ...) {
    bench$report(paste("times as fast as", rival), over_ours(theirs), ...)
    bench$report("  its ARI", ari(theirs))
  }
  ours <- runs["ours", ]
  bench$report("seconds on two threads", stats::median(seconds(ours)))
  bench$report("ARI", ari(ours))
  bench$report("two threads against one", over_ours(runs["one", ]), 1.6)
  against("Leiden", runs["leiden", ], over_leiden)
  if (has_networkit()) {
    against(rival, list(networkit(x$graph, rival)))
  }
  print(round(stages(x$graph), 2))
}

# Points in a square, linked to those near them and listed in no order.
near_points <- function(n) {
  graph <- igraph::sample_grg(n, sqrt(20 / (pi * n)))
  list(graph = igraph::permute(graph, sample.int(n)))
}

many_blocks <- function(n) bench$many_blocks(n, 0.5, c(20, 1000))

if (wants("twitch")) large("Twitch-sized", \(n) bench$twitch_sized(), 3)
if (wants("ten")) large("Ten blocks", bench$ten_blocks, 14)
if (wants("many")) large("Many blocks", many_blocks, 8, "LouvainMapEquation")
if (wants("near")) large("Near points", near_points, 4)
if (wants("sparse")) large("Two sparse blocks", bench$sparse_blocks, 2)
