# The one door for every form of a network, with a method for each. The entries
# come out raw, as `new_edges()`: loops, repeats and both directions stay in,
# for the engine to remove and count. `...` holds `weights` and `two_mode`, and
# the further arguments of `path_edges()`.
extract_edges <- function(x, arg, call, ...) {
  UseMethod("extract_edges")
}

#' @export
extract_edges.default <- function(x, arg, call, ...) {
  # Tables and paths have classes that do not name these types.
  if (is.matrix(x)) {
    return(matrix_edges(x, arg, call, ...))
  }
  if (rlang::is_string(x)) {
    return(path_edges(x, call, ...))
  }
  cli::cli_abort(
    c(
      "{.arg {arg}} must be a network, not {.obj_type_friendly {x}}.",
      i = "Use an igraph, an adjacency matrix, a data frame of edges or the
           path of a file; see {.topic graphdc::graphdc-networks}."
    ),
    call = call
  )
}

#' @export
extract_edges.igraph <- function(x, arg, call, ...) {
  igraph_edges(x, arg, call)
}

#' @export
extract_edges.Matrix <- function(x, arg, call, ...) {
  matrix_edges(x, arg, call, ...)
}

#' @export
extract_edges.network <- function(x, arg, call, ...) {
  statnet_edges(x, arg, call, ...)
}

#' @export
extract_edges.data.frame <- function(x, arg, call, weights = NA,
                                     two_mode = NULL, ...) {
  if (length(x) == 2 && are_indicators(x[[1]]) && are_indicators(x[[2]])) {
    abort_indicators(arg, call)
  }
  edges <- table_edges(x, arg, call, weights, two_mode)
  edges$has_chosen_weights <- TRUE
  edges
}

# The raw edges of any form, with all their attributes, and with their own
# weights if any differs from 1.
as_edges <- function(x, arg = caller_arg(x), call = caller_env(), ...) {
  edges <- extract_edges(x, arg, call, ..., needs_edge_data = TRUE)
  check_signs(edges$weights, edges, input_label(x, arg), call)
  edges$has_chosen_weights <- NULL
  edges$weighted <- carries_weights(edges$weights)
  edges["weights"] <- list(if (edges$weighted) edges$weights)
  edges
}

# Errors name a file by its path, and an object by its argument.
input_label <- function(x, arg) {
  if (is.character(x) && !is.matrix(x)) x else arg
}

# What each form is turned into: edges between nodes numbered from `first`.
# * `kind` is "directed", "undirected", or "matrix" where a symmetric pair is
#   listed twice. `listed` edges are undirected only for want of a word on it.
# * `weights` are the network's own. Files and tables put there the column that
#   the call names, and are marked `has_chosen_weights`.
# * `node_data` and `edge_data` are named lists of attributes, with a value for
#   each node and for each entry.
new_edges <- function(n, from, to, first, kind, names = NULL, weights = NULL,
                      node_data = list(), edge_data = list(),
                      listed = FALSE) {
  list(
    n = as.integer(n),
    from = from,
    to = to,
    first = first,
    kind = kind,
    names = if (!is.null(names)) id_labels(names),
    weights = if (is.numeric(weights)) weights,
    other_weights = if (!is.numeric(weights)) weights,
    listed = listed,
    node_data = node_data,
    edge_data = edge_data
  )
}

edge_kind <- function(directed) {
  if (directed) "directed" else "undirected"
}

# Points an error at one raw edge.
edge_label <- function(edges, index) {
  ends <- c(edges$from[index], edges$to[index]) + 1L - edges$first
  ends <- edges$names[ends] %||% id_labels(ends)
  paste("The edge from", ends[1], "to", ends[2])
}
