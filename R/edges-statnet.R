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
