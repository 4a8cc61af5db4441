# An igraph is a list whose first four fields and ninth have meant the same in
# every release. Reading them copies nothing, and is safe for a graph saved by
# another release, on which igraph's own functions can crash.
igraph_edges <- function(x, arg, call) {
  fields <- unclass(x)
  if (!has_igraph_layout(fields)) {
    cli::cli_abort(
      c(
        "{.arg {arg}} has class {.cls igraph}, but not the contents of one.",
        i = "Build the graph again, or pass its edges as a data frame."
      ),
      call = call
    )
  }
  node_data <- fields[[9]][[3]]
  edge_data <- fields[[9]][[4]]
  new_edges(
    n = fields[[1]],
    from = fields[[3]],
    to = fields[[4]],
    first = 0L,
    kind = edge_kind(fields[[2]]),
    names = node_data[["name"]],
    weights = edge_data[["weight"]],
    node_data = node_data,
    edge_data = edge_data
  )
}

has_igraph_layout <- function(fields) {
  is.list(fields) && length(fields) >= 9 && all(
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
    edges <- settle_direction(edges)
  }
  graph <- igraph::make_graph(
    as.vector(rbind(edges$from, edges$to)) + (1L - edges$first),
    n = edges$n,
    directed = edges$kind == "directed"
  )
  edge_data <- edges$edge_data
  edge_data$weight <- edges$weights %||% edge_data[["weight"]]
  igraph::edge_attr(graph) <- as_attributes(edge_data)
  if (inherits(x, "igraph")) {
    igraph::graph_attr(graph) <- as_attributes(unclass(x)[[9]][[2]])
  }
  with_node_data(graph, edges)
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

# A symmetric matrix is an undirected graph that lists each edge twice.
settle_direction <- function(edges) {
  forward <- order(edges$from, edges$to)
  backward <- order(edges$to, edges$from)
  symmetric <- all(
    edges$from[forward] == edges$to[backward],
    edges$to[forward] == edges$from[backward],
    edges$weights[forward] == edges$weights[backward]
  )
  edges$kind <- edge_kind(!symmetric)
  if (symmetric) {
    upper <- edges$from <= edges$to
    per_entry <- c("from", "to", if (!is.null(edges$weights)) "weights")
    edges[per_entry] <- lapply(edges[per_entry], `[`, upper)
  }
  edges
}
