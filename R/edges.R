#' The forms that a network can take
#'
#' Every function of graphdc takes a network in any of the forms below, and
#' gives the same result for the same nodes in the same order. Loops are
#' dropped. So are directions, weights and repeated edges, as in the paper,
#' unless a function has an argument that keeps them. One message says what
#' went. Results carry the names of the nodes.
#'
#' @section Forms:
#' * **A graph**: an igraph, also one saved by another version of igraph; a
#'   tidygraph; or a statnet `network`. The nodes keep their order and names.
#' * **An adjacency matrix**: a square numeric or logical matrix, or a square
#'   matrix of any class of the Matrix package. An entry other than zero is an
#'   edge. The nodes are the rows, named by the row names or else the column
#'   names; columns that name the same nodes in another order are matched to the
#'   rows. A sparse matrix is never made dense.
#' * **An edge list**: a two-column matrix, or a data frame, tibble or
#'   data.table, with a row for each edge. The ids are numbers, strings or
#'   factors. A data frame may have further columns: its ends and weights are
#'   then found as for the edge lists of [read_network()]. One whose row and
#'   column names match is an adjacency matrix.
#' * **The path of a file** that [read_network()] can read.
#'
#' A numeric 2 x 2 matrix is an adjacency matrix, never a list of two edges.
#' Pass two edges as a data frame.
#'
#' @section Ids:
#' Ids in an edge list are names, never positions. The nodes are the distinct
#' ids: in numeric order if all are numbers, and else as first seen, reading row
#' by row. The edges `100 101` and `101 102` make three nodes, not 102. So an
#' edge list cannot hold a node without edges; a graph or a matrix can.
#'
#' Strings are compared as they are spelled, so `"007"` and `"7"` are two nodes.
#' Ids of 2^53 or more must be strings, because R rounds such numbers. A factor
#' counts as its labels, and the order of its levels plays no part.
#'
#' @section Weights:
#' A network's own weights are the entries of a matrix, or the edge attribute or
#' column `weight`. Where a function has the argument `weights`, it takes:
#'
#' | value | meaning |
#' |---|---|
#' | `NULL` | the network's own, with a message that says so |
#' | `NA` | none |
#' | a string | the edge attribute or column of that name |
#' | one number | the column at that position of a file or data frame |
#' | numbers | one for each edge, in the order of the graph or the list |
#'
#' Larger means closer, and the unit plays no part. Repeated and reciprocal
#' edges add up, and a weight of zero is no edge. Where weights are not used, an
#' edge that a graph or a list holds is an edge even if its weight is zero.
#'
#' [cluster_pace()] takes a negative weight as evidence that two nodes are
#' apart, and [read_network()] keeps it. A pair whose weights add up to zero is
#' no edge. Every other function refuses negative weights, and so does
#' `weights = NA`; `pmax(A, 0)` keeps the positive ones. The diagonal of ones of
#' a correlation matrix is dropped without a message.
#'
#' Missing or infinite weights are an error in a matrix, beside negative ones,
#' and where you ask for the weights by name or by value. Otherwise weights that
#' cannot be used (text, `NA`) are dropped with a message. So is the unnamed
#' third column of a file, which is often a time: `weights = 3` uses it.
#'
#' The sampler `"weighted_edge"` draws by the weights in use, or else by the
#' network's own, also under `weights = NA`.
#'
#' @section Directions:
#' With `directed = TRUE`, an edge runs from the first id to the second, or from
#' the row to the column. An undirected graph or a symmetric matrix has no
#' directions to keep, and a message says so.
#'
#' @section Two modes:
#' A two-mode network has two sets of nodes, rows and columns, and every edge
#' joins a row to a column. With `two_mode = NULL`, a network is one if it says
#' so: an igraph whose logical node attribute `type` differs across every edge
#' (`TRUE` for columns), a bipartite statnet network, or a two-mode file.
#' `FALSE` ignores that.
#'
#' `two_mode = TRUE` reads a matrix of any shape as rows by columns, and the two
#' columns of an edge list as two sets of ids. The rows are the first nodes. A
#' base matrix of two columns is still an edge list, unless it holds only 0 and
#' 1; pass any other through [Matrix::Matrix()].
#'
#' @name graphdc-networks
#' @examples
#' # One path of three nodes, in three forms.
#' edges <- data.frame(from = c(100, 101), to = c(101, 102))
#' graph <- igraph::graph_from_data_frame(edges, directed = FALSE)
#' adjacency <- igraph::as_adjacency_matrix(graph)
NULL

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
extract_edges.dist <- function(x, arg, call, ...) {
  cli::cli_abort(
    c(
      "{.arg {arg}} holds distances, but a larger weight must mean closer.",
      i = "Turn distances {.code d} into similarities, as with
           {.code exp(-as.matrix(d / median(d))^2)}, or link each point to its
           nearest neighbours."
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
