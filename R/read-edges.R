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

# A name, a place in each vector of the network, and igraph's two indexes.
bytes_per_named_node <- 100

# A count of nodes from a file's header, checked before anything is allocated.
declared_nodes <- function(count) {
  n <- sum(as.numeric(count))
  check_network_size(n, 0, call = NULL)
  check_memory(
    n * bytes_per_named_node, paste("Its", big(n), "nodes"),
    "Check the number of nodes that it declares.",
    call = NULL
  )
  n
}

check_declared_count <- function(declared, found, what) {
  if (!found %in% declared) {
    abort_contents(
      "It declares {big(declared[1])} {what}, but has {big(found)}.",
      "If it is cut off, fetch it again; if not, correct the count."
    )
  }
}

# A vector of `count` values from those that are there, with NA for the rest.
spread <- function(values, owners, count) {
  values[match(seq_len(count), owners)]
}

# Where a format lets an edge leave its weight out, it is 1.
default_weights <- function(values) {
  if (length(values) > 0 && !anyNA(values)) {
    return(values)
  }
  if (!all(is.na(values))) replace(values, is.na(values), 1)
}

# `ids` are nodes where `is_head`, each followed by its neighbours.
neighbour_edges <- function(ids, is_head, request, weights = NULL) {
  if (length(ids) == 0) {
    abort_edgeless_file()
  }
  two_mode <- isTRUE(request$two_mode)
  nodes <- if (two_mode) {
    number_two_sets(ids[is_head], ids[!is_head])
  } else {
    all <- number_set(ids)
    list(ids = all$ids, from = all$at[is_head], to = all$at[!is_head])
  }
  edges <- declared_edges(
    length(nodes$ids), nodes$from[cumsum(is_head)[!is_head]], nodes$to,
    directed = FALSE, names = nodes$ids, weights = weights
  )
  edges$node_data$type <- nodes$type
  edges$listed <- !two_mode
  edges
}

take_edges <- function(edges, index) {
  each <- intersect(c("from", "to", "weights"), names(Filter(length, edges)))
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
