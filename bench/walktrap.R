# Walktrap in Rust against igraph's: the same answers, and the time of PACE.

bench <- new.env()
sys.source("bench/common.R", bench)
engine <- asNamespace("graphdc")

agreement <- function(graph) {
  ours <- engine$cluster_whole(
    engine$as_network(graph), engine$as_clustering("walktrap")
  )
  engine$adjusted_rand(ours, igraph::cluster_walktrap(graph)$membership)
}

igraph_loop <- function(graph, B) {
  for (b in seq_len(B)) {
    nodes <- sample.int(igraph::vcount(graph), 250)
    igraph::cluster_walktrap(igraph::induced_subgraph(graph, nodes))
  }
}

set.seed(1)
real <- bench$present(c("polblogs", "facebook"), \(name) bench[[name]]()$graph)

bench$heading("Walktrap: mean ARI with igraph's, 200 connected sub-samples")
for (name in names(real)) {
  drawn <- subsample(real[[name]], 250, "rw", B = 400, as = "graph")
  connected <- Filter(igraph::is_connected, drawn)[1:200]
  bench$report(name, mean(vapply(connected, agreement, 0)), at_least = 0.95)
}

bench$heading("pace() with Walktrap: times as fast as the loop over igraph")
graphs <- c(real, "two blocks" = list(bench$two_blocks()$graph))
for (name in names(graphs)) {
  graph <- graphs[[name]]
  ratio <- bench$speedup(
    function() pace(graph, clustering = "walktrap", no_cores = 1, size = 250),
    function() igraph_loop(graph, 1000)
  )
  bench$report(name, signif(ratio, 3), at_least = 2)
}
