# Graph objects: igraph's, in and out, and statnet's.

igraph_edges <- function(x, arg, call) {
  parts <- igraph_parts(x, arg, call)
  new_edges(
    n = parts$n,
    from = parts$from,
    to = parts$to,
    first = parts$first,
    kind = edge_kind(parts$directed),
    names = parts$node_data[["name"]],
    weights = parts$edge_data[["weight"]],
    node_data = parts$node_data,
    edge_data = parts$edge_data
  )
}

# `as_edgelist()` copies the edges twice over, which makes a network take 1.6
# times as long to build and 4.7 times the memory (`bench/large.R 1e7 igraph`).
# It also fails on a graph that a later igraph saved. So a graph is read from
# its fields if it is of a version whose fields are known.
igraph_parts <- function(x, arg, call) {
  fields <- unclass(x)
  if (has_known_fields(fields)) {
    return(igraph_fields(fields))
  }
  # Broken fields could crash igraph's own functions.
  if (all(igraph_version(fields) %in% known_igraph_versions)) {
    abort_igraph("has the class of an igraph, but not its contents", arg, call)
  }
  rlang::try_fetch(
    igraph_public(igraph::upgrade_graph(x)),
    error = function(error) {
      abort_igraph("can't be read by this version of igraph", arg, call, error)
    }
  )
}

abort_igraph <- function(problem, arg, call, parent = NULL) {
  cli::cli_abort(
    c(
      paste0("{.arg {arg}} ", problem, "."),
      i = "Build the graph again, or pass its edges as a data frame."
    ),
    parent = parent, call = call
  )
}

igraph_public <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  list(
    n = igraph::vcount(graph),
    directed = igraph::is_directed(graph),
    from = ends[, 1],
    to = ends[, 2],
    first = 1L,
    graph_data = igraph::graph_attr(graph),
    node_data = igraph::vertex_attr(graph),
    edge_data = igraph::edge_attr(graph)
  )
}

igraph_fields <- function(fields) {
  list(
    n = fields[[1]],
    directed = fields[[2]],
    from = fields[[3]],
    to = fields[[4]],
    first = 0L,
    graph_data = fields[[9]][[2]],
    node_data = fields[[9]][[3]],
    edge_data = fields[[9]][[4]]
  )
}

# How a graph names its format: "0.8.0" up to igraph 1.4, and 4 from 1.5 on.
# Graphs from before 1.0 state none.
known_igraph_versions <- c("0.8.0", "4")

igraph_version <- function(fields) {
  if (is.list(fields) && length(fields) >= 10 && is.environment(fields[[10]])) {
    fields[[10]][[".__igraph_version__."]]
  }
}

has_known_fields <- function(fields) {
  is.list(fields) && length(fields) >= 9 && all(
    igraph_version(fields) %in% known_igraph_versions,
    rlang::is_scalar_integerish(fields[[1]], finite = TRUE),
    rlang::is_bool(fields[[2]]),
    is.numeric(fields[[3]]),
    is.numeric(fields[[4]]),
    length(fields[[3]]) == length(fields[[4]]),
    is.list(fields[[9]]),
    length(fields[[9]]) >= 4
  )
}

# Any form of a network as an igraph of the installed release, with the same
# node order and with its names, attributes, directions and weights.
as_igraph <- function(x, arg = caller_arg(x), call = caller_env()) {
  edges <- as_edges(x, arg, call)
  if (edges$kind == "matrix") {
    edges$kind <- "directed"
    edges <- once_if_mirrored(edges)
  }
  graph <- edges_igraph(edges, edges$kind == "directed")
  edge_data <- edges$edge_data
  edge_data$weight <- edges$weights %||% edge_data[["weight"]]
  igraph::edge_attr(graph) <- as_attributes(edge_data)
  if (inherits(x, "igraph")) {
    graph_data <- igraph_parts(x, arg, call)$graph_data
    igraph::graph_attr(graph) <- as_attributes(graph_data)
  }
  with_node_data(graph, edges)
}

edges_igraph <- function(edges, directed) {
  ends <- rbind(edges$from, edges$to) + (1 - edges$first)
  dim(ends) <- NULL
  igraph::make_graph(ends, n = edges$n, directed = directed)
}

with_node_data <- function(graph, edges) {
  node_data <- edges$node_data
  node_data$name <- edges$names
  igraph::vertex_attr(graph) <- as_attributes(node_data)
  graph
}

# igraph wants names even on an empty list of attributes.
as_attributes <- function(data) {
  rlang::set_names(as.list(data), rlang::names2(data))
}

statnet_edges <- function(x, arg, call, two_mode = FALSE, ...) {
  rlang::check_installed("network", "to read a statnet network.", call = call)
  if (network::is.hyper(x)) {
    cli::cli_abort(
      c(
        "{.arg {arg}} is a hypergraph.",
        i = "Use a network in which each edge joins two nodes."
      ),
      call = call
    )
  }
  if (network::network.naedgecount(x) > 0) {
    cli::cli_abort(
      c(
        "{.arg {arg}} has edges that are marked as missing.",
        i = "Remove them with {.fn network::delete.edges}, or set their
             {.field na} attribute to {.code FALSE} to keep them."
      ),
      call = call
    )
  }
  # A deleted edge leaves a NULL in the list of edges.
  ties <- x$mel[lengths(x$mel) > 0]
  node_data <- gather_attributes(x$val)
  edge_data <- gather_attributes(lapply(ties, `[[`, "atl"))
  n <- network::network.size(x)
  if (network::is.bipartite(x) && isTRUE(two_mode %||% TRUE)) {
    rows <- network::get.network.attribute(x, "bipartite")
    node_data$type <- seq_len(n) > rows
  }
  new_edges(
    n = n,
    from = vapply(ties, `[[`, numeric(1), "outl"),
    to = vapply(ties, `[[`, numeric(1), "inl"),
    first = 1L,
    kind = edge_kind(network::is.directed(x)),
    names = node_data[["vertex.names"]],
    weights = edge_data[["weight"]],
    node_data = node_data[names(node_data) != "vertex.names"],
    edge_data = edge_data
  )
}

# From a list of attributes for each item to a vector for each attribute.
gather_attributes <- function(items) {
  fields <- setdiff(unlist(lapply(items, names)), "na")
  lapply(rlang::set_names(as.character(fields)), function(field) {
    values <- lapply(items, function(item) item[[field]] %||% NA)
    if (all(lengths(values) == 1)) unlist(values, use.names = FALSE) else values
  })
}
