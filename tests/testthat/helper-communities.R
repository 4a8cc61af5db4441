# Networks and checks that the tests of cluster_pace() share.

quietly_cluster <- function(...) {
  suppressMessages(ignore_unsupported(cluster_pace(...)))
}

ring_of_cliques <- function(count, size) {
  graph <- Reduce(`+`, rep(list(igraph::make_full_graph(size)), count))
  starts <- size * (seq_len(count) - 1)
  ring <- rbind(starts + 1, c(starts[-1], 0) + 2)
  list(graph = igraph::add_edges(graph, ring), truth = rep(starts, each = size))
}

# Two equal groups of mean degree 5.
sparse_pair <- function(n, ratio) {
  within <- 10 / (1 + ratio) / n
  planted(c(n, n) / 2, within, ratio * within)
}

is_wrong <- function(found, truth) {
  differs <- found$membership != as.integer(factor(truth))
  if (mean(differs) > 0.5) !differs else differs
}

with_names <- function(graph) {
  names <- paste0("n", seq_len(igraph::vcount(graph)))
  igraph::set_vertex_attr(graph, "name", value = names)
}

# Random edges whose weights are `inside` times as heavy within four groups.
weighted_groups <- function(inside, n = 600) {
  truth <- rep_len(1:4, n)
  graph <- seeded(igraph::sample_gnm(n, 20 * n))
  ends <- igraph::as_edgelist(graph)
  scale <- ifelse(truth[ends[, 1]] == truth[ends[, 2]], inside, 1)
  igraph::E(graph)$weight <- scale * seeded(stats::rgamma(20 * n, 2))
  list(graph = graph, truth = truth)
}

# Arcs run mostly from group 1 to 2, 2 to 3 and 3 to 1.
cyclic_groups <- function(n = 450) {
  probs <- matrix(c(1, 0.2, 1.8, 1.8, 1, 0.2, 0.2, 1.8, 1), 3) * 15 / n
  graph <- seeded(igraph::sample_sbm(n, probs, rep(n / 3, 3), directed = TRUE))
  list(graph = graph, truth = rep(1:3, each = n / 3))
}

two_mode_groups <- function(rows = 300, columns = 90) {
  truth <- list(rep_len(1:3, rows), rep_len(1:3, columns))
  probs <- ifelse(outer(truth[[1]], truth[[2]], "=="), 0.3, 0.01)
  incidence <- 1 * (seeded(stats::runif(length(probs))) < probs)
  dimnames(incidence) <- list(
    paste0("r", seq_len(rows)), paste0("c", seq_len(columns))
  )
  list(incidence = incidence, truth = unlist(truth))
}
