# The table of base algorithms lives in the engine. Each stands in for the
# igraph function of its name.

# A list with the algorithm's `name`, and either its `bytes_per_pair` or `fun`,
# the user's own function. `label` is how the user wrote it.
as_clustering <- function(clustering, label = "clustering",
                          call = caller_env()) {
  table <- rs_bases()
  if (is.function(clustering)) {
    twins <- mget(
      paste0("cluster_", names(table)), asNamespace("igraph"),
      ifnotfound = list(NULL)
    )
    name <- recognise(clustering, twins)
    if (is.null(name)) {
      return(list(name = label, fun = clustering, bytes_per_pair = 0))
    }
    clustering <- name
  }
  if (is.character(clustering)) {
    clustering <- sub("^cluster_", "", clustering)
  }
  name <- match_name(clustering, names(table), "clustering", call)
  list(name = name, bytes_per_pair = table[[name]])
}

check_clustering_memory <- function(clustering, size, threads, cure, call) {
  check_memory(
    clustering$bytes_per_pair * size^2 * threads,
    paste("On", big(size), "nodes,", clustering$name), cure, call
  )
}

# The base algorithm on the whole network: the paper's "Full".
cluster_whole <- function(network, clustering, call = caller_env()) {
  check_clustering_memory(
    clustering, network$n, 1, "Leave Full out, or use {.val fast_greedy}.", call
  )
  labels <- if (is.null(clustering$fun)) {
    in_engine(rs_cluster, network, clustering$name, call = call)
  } else {
    graph <- network_igraph(network)
    graph <- with_node_attributes(graph, node_attributes(network))
    call_clustering(clustering, graph, call)
  }
  number_by_size(labels)
}

# `clustering` as igraph's own function. It breaks ties differently, which moves
# the second decimal on real networks, and the paper's "Full" is igraph's.
igraph_twin <- function(clustering) {
  clustering$fun <- clustering$fun %||%
    getExportedValue("igraph", paste0("cluster_", clustering$name))
  clustering$bytes_per_pair <- 2 * clustering$bytes_per_pair # It keeps doubles.
  clustering
}

# 1 is the largest group; of two as large, the first seen comes first.
number_by_size <- function(labels) {
  labels <- match(labels, unique(labels))
  match(labels, order(-tabulate(labels)))
}
