# How fast cluster_pace() is, beside Louvain, Leiden and NetworKit.
#
#   Rscript bench/search.R [small] [weights] [million]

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
    list(memory = Inf, seed = engine$new_seed())
  )
  found <- engine$in_engine(
    engine$rs_cluster_pace, network, wishes, NULL,
    no_cores = 2L
  )
  stage <- factor(found$stages, unique(found$stages))
  c("Building the network" = ready, tapply(found$seconds, stage, sum))
}

# Seconds and ARI of NetworKit's methods, if GRAPHDC_PYTHON has it.
networkit <- function(x, method) {
  python <- Sys.getenv("GRAPHDC_PYTHON")
  probe <- c("-c", shQuote("import networkit"))
  if (!nzchar(python) || system2(python, probe, stderr = FALSE) != 0) {
    return(NULL)
  }
  files <- withr::local_tempfile(fileext = c(".edges", ".labels"))
  edges <- as.data.frame(igraph::as_edgelist(x$graph) - 1)
  data.table::fwrite(edges, files[[1]], sep = " ", col.names = FALSE,
                     scipen = 99)
  script <- c("bench/networkit_communities.py", method, files)
  seconds <- as.numeric(system2(python, script, stdout = TRUE))
  c(seconds, bench$recovery(scan(files[[2]], quiet = TRUE), x$truth))
}

if (wants("small")) {
  bench$heading("The labelled networks in all, on one thread")
  networks <- bench$present(bench$labelled_names, bench$labelled)
  graphs <- lapply(networks, function(x) bench$undirected(x$graph))
  counts <- lapply(networks, function(x) nlevels(factor(x$truth)))
  runs <- list(
    free = function() lapply(graphs, fit, no_cores = 1),
    told = function() Map(fit, graphs, counts, no_cores = 1),
    louvain = function() lapply(graphs, igraph::cluster_louvain),
    leiden = function() lapply(graphs, leiden)
  )
  times <- replicate(7, vapply(runs, function(run) bench$seconds(run()), 0))
  over <- function(a, b) signif(stats::median(times[a, ] / times[b, ]), 3)
  bench$report("seconds", signif(stats::median(times["free", ]), 3))
  bench$report("over Louvain's time", over("free", "louvain"), at_most = 2)
  bench$report("over Leiden's time", over("free", "leiden"))
  bench$report("told, over Louvain's", over("told", "louvain"), at_most = 3)
}

if (wants("weights")) {
  bench$heading("Weighted over unweighted: ten blocks among 200,000 nodes")
  bare <- bench$fixed(bench$ten_blocks(2e5))$graph
  weights <- bench$fixed(stats::rgamma(igraph::ecount(bare), 2))
  graphs <- list(bare, igraph::set_edge_attr(bare, "weight", value = weights))
  time <- bench$speedup(\() fit(graphs[[1]]), \() fit(graphs[[2]]), pairs = 5)
  bench$report("time", signif(time, 3), at_most = 1.5)
  run <- function(graph) cluster_pace(graph)
  memory <- vapply(graphs, bench$peak_megabytes, 0, run = run)
  bench$report("unweighted, MB", round(memory[[1]]))
  bench$report("memory", signif(memory[[2]] / memory[[1]], 3), at_most = 1.5)
}

million <- function(name, draw, least_ari, over_leiden, rival) {
  bench$heading(paste(name, "among a million nodes"))
  x <- bench$fixed(draw(1e6))
  tenth <- bench$fixed(draw(1e5))$graph
  times <- replicate(5, c(
    two = bench$seconds(fit(x$graph, no_cores = 2)),
    one = bench$seconds(fit(x$graph, no_cores = 1)),
    tenth = bench$median_seconds(function() fit(tenth, no_cores = 2), 3)
  ))
  seconds <- stats::median(times["two", ])
  over <- function(a, b) signif(stats::median(times[a, ] / times[b, ]), 3)
  ari <- function(found) bench$recovery(found$membership, x$truth)
  bench$report("seconds on two threads", signif(seconds, 3))
  bench$report("ARI", ari(bench$fixed(fit(x$graph))), least_ari)
  bench$report("two threads against one", over("one", "two"), 1.6)
  bench$report("over a tenth of the nodes", over("two", "tenth"), at_most = 13)
  theirs <- bench$seconds(found <- leiden(x$graph))
  bench$report("times as fast as Leiden", signif(theirs / seconds, 3),
               over_leiden)
  bench$report("  its ARI", ari(found))
  other <- networkit(x, rival)
  if (!is.null(other)) {
    bench$report(paste("times as fast as", rival), other[[1]] / seconds)
    bench$report("  its ARI", other[[2]])
  }
  print(round(stages(x$graph), 2))
}

if (wants("million")) {
  million("Ten blocks", bench$ten_blocks, 0.99, 8, "PLM")
  many <- function(n) bench$many_blocks(n, 0.5, c(20, 1000))
  million("Many blocks", many, 0.98, 6, "LouvainMapEquation")
}
