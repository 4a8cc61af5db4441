# The network that a user gives beside a result, matched to it.

# The `network` of `graph`, read as it was for `result`, and for each of its
# nodes the `rows` of the result. `ids` is one of its fields for each node.
result_graph <- function(result, ids, graph, call = caller_env(),
                         directed = FALSE) {
  said_before <- c("graphdc_dropped", "graphdc_weights", "graphdc_signs")
  network <- suppressMessages(classes = said_before, as_network(
    graph, "y", call,
    weights = if (!isTRUE(result$settings$weights)) NA, directed = directed,
    two_mode = two_mode_reading(result$type, graph), signed = TRUE
  ))
  # Hostile ties are not drawn, and pull no nodes together.
  network <- positive_part(network)
  fitted <- list(n = length(ids), names = names(ids), type = result$type)
  list(network = network, rows = match_nodes(network, fitted, call))
}

# Tables, files and rows x columns matrices need telling that they have two
# modes. Other forms either say so themselves or hold both modes on one side.
two_mode_reading <- function(type, graph) {
  if (is.null(type)) {
    return(FALSE)
  }
  is_adjacency <- !is.data.frame(graph) &&
    identical(dim(graph), rep(length(type), 2))
  if (!inherits(graph, c("igraph", "network")) && !is_adjacency) TRUE
}

# By name where both have names, and then `network` may be a part of `fitted`.
match_nodes <- function(network, fitted, call) {
  by_mode <- !is.null(network$type) && !is.null(fitted$type) &&
    anyDuplicated(fitted$names) > 0
  key <- function(x) if (by_mode) paste(x$type, x$names) else x$names
  if (!any(network$names %in% fitted$names)) {
    return(match_positions(network, fitted, call))
  }
  if (identical(key(network), key(fitted))) {
    return(seq_len(fitted$n))
  }
  rows <- match(key(network), key(fitted))
  unknown <- network$names[is.na(rows)]
  repeated <- unique(fitted$names[duplicated(key(fitted))])
  if (length(unknown) + length(repeated) > 0) {
    cli::cli_abort(
      c(
        "Can't match the nodes of {.arg y} to those of the result by name.",
        x = if (length(unknown) > 0) "The result lacks {.val {unknown}}.",
        x = if (length(repeated) > 0) "Several are named {.val {repeated}}.",
        i = "Give the network that the result came from."
      ),
      call = call
    )
  }
  rows
}

match_positions <- function(network, fitted, call) {
  if (network$n != fitted$n) {
    cli::cli_abort(
      c(
        "{.arg y} has {big(network$n)} nodes, but the result has
         {big(fitted$n)}, and they share no names.",
        i = "Give the network that the result came from."
      ),
      call = call
    )
  }
  if (!is.null(network$names %||% fitted$names)) {
    cli::cli_inform(
      "{.arg y} and the result share no node names, so their nodes are matched
       by position."
    )
  }
  seq_len(fitted$n)
}
