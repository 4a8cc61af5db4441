# From what a format declares to `new_edges()`.

# What a format with a list of nodes gives. `from` and `to` count from 1.
# `directed` is one flag, or one for each edge; where they are mixed, `mutual`
# marks the edges that run both ways.
declared_edges <- function(n, from, to, directed, names = NULL, weights = NULL,
                           node_data = list(), edge_data = list()) {
  edges <- new_edges(
    n, as.integer(from), as.integer(to),
    first = 1L,
    kind = edge_kind(any(directed)),
    names = names %||% seq_len(n),
    weights = weights,
    node_data = node_data,
    edge_data = edge_data
  )
  edges$mutual <- if (any(directed) && !all(directed)) !directed
  edges
}

# The first of the `candidates` that tells all the nodes apart, or NULL. The two
# sets of a two-mode network may use the same names.
distinct_names <- function(candidates, type = NULL) {
  tells_apart <- function(ids) {
    sets <- if (is.logical(type)) split(ids, type) else list(ids)
    length(ids) > 0 && !anyNA(ids) && all(nzchar(ids)) &&
      all(vapply(sets, anyDuplicated, 0) == 0)
  }
  Find(tells_apart, candidates)
}

# Where a format lets an edge leave its weight out, it is 1. One that the file
# calls missing is NaN, and stays missing.
default_weights <- function(values) {
  if (length(values) > 0 && !anyNA(values)) {
    return(values)
  }
  if (!all(is.na(values))) replace(values, is.na(values) & !is.nan(values), 1)
}

# `codes` are positions among `ids`: of nodes at the `heads`, each followed by
# its neighbours.
neighbour_edges <- function(ids, codes, heads, request, weights = NULL) {
  if (length(codes) == 0) {
    abort_edgeless_file()
  }
  two_mode <- isTRUE(request$two_mode)
  nodes <- if (two_mode) {
    number_two_sets(ids[codes[heads]], ids[codes[-heads]])
  } else {
    used <- which(tabulate(codes, length(ids)) > 0)
    set <- number_set(ids[used])
    node <- replace(integer(length(ids)), used, set$at)
    list(ids = set$ids, from = node[codes[heads]], to = node[codes[-heads]])
  }
  counts <- c(heads[-1L], length(codes) + 1L) - heads - 1L
  edges <- declared_edges(
    length(nodes$ids), rep.int(nodes$from, counts), nodes$to,
    directed = FALSE, names = nodes$ids, weights = weights
  )
  edges$node_data$type <- nodes$type
  edges$listed <- !two_mode
  edges$doubts <- spelling_doubt(edges$names)
  edges
}

take_edges <- function(edges, index) {
  each <- c("from", "to", "weights", "other_weights")
  each <- intersect(each, names(Filter(length, edges)))
  edges[each] <- lapply(edges[each], `[`, index)
  edges$edge_data <- lapply(edges$edge_data, `[`, index)
  edges
}

# For each edge, the one that runs the other way; NULL unless all have one.
mirror_images <- function(edges) {
  forward <- order(edges$from, edges$to)
  backward <- order(edges$to, edges$from)
  if (all(edges$from[forward] == edges$to[backward]) &&
        all(edges$to[forward] == edges$from[backward])) {
    replace(forward, forward, backward)
  }
}

# Whether each edge is listed from both its ends, with one weight.
is_mirrored <- function(edges) {
  mirror <- mirror_images(edges)
  !is.null(mirror) && all(edges$weights == edges$weights[mirror])
}

# Such a pair is one undirected edge, whose weight must not count twice.
once_if_mirrored <- function(edges) {
  if (!is_mirrored(edges)) {
    return(edges)
  }
  edges <- take_edges(edges, which(edges$from <= edges$to))
  edges$kind <- "undirected"
  edges$listed <- FALSE
  edges
}

# Among arcs, an edge is an arc each way.
with_both_arcs <- function(edges) {
  mutual <- which(as.logical(edges$mutual) & edges$from != edges$to)
  if (length(mutual) == 0) {
    return(edges)
  }
  arcs <- take_edges(edges, c(seq_along(edges$from), mutual))
  arcs$from <- c(edges$from, edges$to[mutual])
  arcs$to <- c(edges$to, edges$from[mutual])
  arcs
}

# The edges with these `weights` alone, less those that weigh nothing.
without_zeros <- function(edges, weights = edges$weights) {
  edges[c("weights", "edge_data")] <- list(weights, list())
  if (isTRUE(min(weights, 1) > 0) || !0 %in% weights) {
    return(edges)
  }
  take_edges(edges, which(weights != 0))
}
