# The engine's form of a network: simple, undirected, in compressed rows.
# `neighbours[offsets[i] + seq_len(degree)]` are those of node `i`, from 0, and
# each of them is a *slot*. The vectors are R's own, so Rust borrows them and
# workers can be sent them. Beside the rows, each NULL where it is not in use:
# * `weights`: for each slot, not zero, at most 1 in size; NULL too if all are
#   equal and positive. Only a `signed` network has negative ones.
#   Times `weight_unit`, they are the sums of the user's weights. With
#   directions kept, a reciprocal pair of unweighted arcs weighs double.
# * `outgoing`: the share of each slot's absolute weight that runs from the
#   row's node.
# * `type`: for each node of a two-mode network, whether it is a column.
# * `diagonal`: for a matrix with ones all along its diagonal, what 1 is in the
#   unit of `weights`. The engine judges whether it holds correlations.
# * `positive_arcs`: with signs and directions, the network of the positive arcs
#   alone, since opposite arcs share a slot and may cancel there.
# * `sampler_weights`: what the sampler that asks for weights draws by.
# `used` says which of `weights`, `directed` and `two_mode` took effect.
as_network <- function(x, arg = caller_arg(x), call = caller_env(),
                       weights = NA, directed = FALSE, two_mode = FALSE,
                       no_cores = 1L, sampler_weights = FALSE,
                       signed = FALSE) {
  if (inherits(x, "graphdc_network")) {
    return(x)
  }
  check_network_options(weights, directed, two_mode, call)
  # The sampler asks for the network's own weights as a user would.
  asked <- weights %||% if (sampler_weights) TRUE
  edges <- extract_edges(
    x, arg, call,
    weights = asked, two_mode = two_mode, directed = directed,
    no_cores = no_cores
  )
  network <- edges_network(
    edges, input_label(x, arg), call,
    weights, directed, two_mode, no_cores, sampler_weights, signed
  )
  network$input <- x
  if (rlang::is_string(x) && length(edges$from) > many_edges) {
    # R does not see what the engine allocates next, and would not collect.
    rm(edges)
    gc()
  }
  network
}

# From here on, reading takes longer than a garbage collection.
many_edges <- 2e6

# A network that the algorithms can work on.
as_linked_network <- function(x, arg = caller_arg(x), call = caller_env(),
                              ...) {
  network <- as_network(x, arg, call, ...)
  if (network$m == 0) {
    cli::cli_abort(
      c(
        "{.arg {arg}} has no edge between two different nodes.",
        i = "Check how it was built; see {.topic graphdc::graphdc-networks}."
      ),
      call = call
    )
  }
  network
}

check_network_options <- function(weights, directed, two_mode, call) {
  check_weights(weights, call)
  check_flag(directed, "directed", call)
  if (!is.null(two_mode) && !rlang::is_bool(two_mode)) {
    abort_argument(two_mode, "two_mode", "TRUE, FALSE or NULL", call)
  }
}

# `edges` is from `new_edges()`.
edges_network <- function(edges, arg, call, weights = NA, directed = FALSE,
                          two_mode = FALSE, no_cores = 1L,
                          sampler_weights = FALSE, signed = FALSE) {
  edges <- as_correlations(edges)
  values <- choose_weights(edges, weights, arg, call, signed)
  loses_weights <- is.null(values) && has_own_weights(edges, weights)
  linked <- without_zeros(edges, values)
  type <- node_types(linked, two_mode, arg, call)
  keeps_directions <- directed && has_directions(edges, type)
  rows <- simplify_edges(
    linked, linked$weights, keeps_directions, no_cores, call
  )
  network <- new_network(rows, edges$names, type)
  network$node_data <- edges$node_data # For functions written in R.
  network$diagonal <- unit_diagonal(edges, values, network)
  network$positive_arcs <- positive_arcs(linked, network, no_cores, call)
  if (sampler_weights) {
    network$sampler_weights <- if (is.null(values)) {
      own_slot_weights(edges, arg, no_cores, call)
    } else if (!network$signed) {
      network$weights
    } else if (max(network$weights) > 0) {
      pmax(network$weights, 0)
    }
  }
  used <- network$used
  left <- if (used$directed) rows$slots$arcs else network$m
  inform_dropped(
    edges, left,
    directions = !used$directed && had_directions(rows, edges$kind),
    weights = if (loses_weights) {
      only_sampler <- !is.null(network$sampler_weights)
      paste0("weights", if (only_sampler) {
        " (which only the sampler uses)"
      } else if (is.null(weights)) {
        paste0(" (", weight_fault(edges), ")")
      })
    },
    zeros = length(edges$from) - rows$count,
    cancelled = rows$slots$cancelled, loops = rows$loops,
    repeats = if (!used$weights) rows$count - rows$loops - left
  )
  inform_used(network, weights, directed, sampler_weights)
  network
}

unit_diagonal <- function(edges, values, network) {
  if (isTRUE(edges$has_unit_diagonal) && identical(values, edges$weights)) {
    1 / network$weight_unit
  }
}

positive_arcs <- function(linked, network, no_cores, call) {
  if (network$signed && network$used$directed && max(linked$weights) > 0) {
    kept <- without_zeros(linked, pmax(linked$weights, 0))
    arcs <- simplify_edges(kept, kept$weights, TRUE, no_cores, call)
    new_network(arcs, NULL, network$type)
  }
}

# The rows as the engine gives them, with the `count` of raw edges.
simplify_edges <- function(edges, values, directed, no_cores, call,
                           unit = weight_scale(values)) {
  count <- length(edges$from)
  check_network_size(edges$n, count, call)
  check_network_memory(edges$n, count, !is.null(values), directed, call)
  if (typeof(edges$from) != typeof(edges$to)) {
    edges[c("from", "to")] <- lapply(edges[c("from", "to")], as.integer)
  }
  rows <- in_engine(
    rs_simplify, edges, values, unit, directed,
    no_cores = no_cores, call = call
  )
  rows$count <- count
  rows$unit <- if (!is.null(values)) unit
  rows$lists_twice <- edges$kind == "matrix"
  rows
}

new_network <- function(rows, names, type) {
  slots <- rows$slots
  is_symmetric <- isTRUE(slots$are_symmetric)
  outgoing <- if (!is_symmetric) slots$outgoing
  weights <- if (isFALSE(slots$are_equal)) slots$weights
  # The two entries of a symmetric matrix are one edge, not a reciprocal pair.
  listings <- 1 + (rows$lists_twice && is_symmetric)
  is_weighted <- !is.null(rows$unit)
  structure(
    list(
      n = length(rows$offsets) - 1L,
      m = length(rows$neighbours) %/% 2L,
      names = names,
      offsets = rows$offsets,
      neighbours = rows$neighbours,
      weights = weights,
      weight_unit = if (is_weighted) slots$largest / listings * rows$unit,
      outgoing = outgoing,
      type = type,
      signed = has_negatives(weights),
      used = list(
        weights = is_weighted && (!is.null(weights) || is_uneven(outgoing)),
        directed = !is.null(outgoing),
        two_mode = !is.null(type)
      )
    ),
    class = "graphdc_network"
  )
}

# Whether some reciprocal pair is heavier one way than the other.
is_uneven <- function(outgoing) {
  !all(outgoing %in% c(0, 0.5, 1))
}

# The columns of a two-mode list are its modes, not a direction.
has_directions <- function(edges, type) {
  edges$kind != "undirected" || (isTRUE(edges$listed) && is.null(type))
}

# Any graph can have an attribute called `type`. Unasked, it counts only if it
# splits the nodes in two and every edge runs between the halves.
node_types <- function(edges, two_mode, arg, call) {
  type <- edges$node_data[["type"]]
  if (isFALSE(two_mode) || (is.null(two_mode) && is.null(type))) {
    return(NULL)
  }
  if (is_two_valued(type)) {
    type <- as.logical(type)
    shift <- 1L - edges$first
    within <- match(TRUE, type[edges$from + shift] == type[edges$to + shift])
    if (is.na(within)) {
      return(type)
    }
    problem <- "{edge_label(edges, within)} joins two nodes of one
                {.field type}."
  } else {
    problem <- "It has no node attribute {.field type} of {.code TRUE} and
                {.code FALSE}."
  }
  if (isTRUE(two_mode)) {
    cli::cli_abort(
      c(
        "{.arg {arg}} is not a two-mode network.",
        x = problem,
        i = "Set {.field type} with {.fn igraph::bipartite_mapping}, or leave
             out {.code two_mode = TRUE}."
      ),
      call = call
    )
  }
  NULL
}

is_two_valued <- function(type) {
  (is.logical(type) || is.numeric(type)) && all(type %in% 0:1)
}

# Why the network's own weights can't be used.
weight_fault <- function(edges) {
  values <- own_weights(edges)
  if (!are_amounts(values) && !all(is.na(values))) {
    return("they are not numbers")
  }
  sub("^The", "the", weight_label(edges, values, !is.finite(values)))
}

# The one message on what became of `edges`, of which `left` remain.
inform_dropped <- function(edges, left, directions, weights, zeros, cancelled,
                           loops, repeats) {
  has_repeats <- edges$kind != "matrix" && !isTRUE(cancelled > 0)
  dropped <- c(
    if (directions) "directions",
    weights,
    count_phrase(zeros, "edge", " of weight zero"),
    count_phrase(cancelled, "pair", " whose weights cancel"),
    if (!isTRUE(edges$has_unit_diagonal)) count_phrase(loops, "loop"),
    if (has_repeats) count_phrase(repeats, "repeated edge")
  )
  if (length(dropped) > 0) {
    left <- count_phrase(left, "edge") %||% "0 edges"
    inform_plainly(
      paste0("Dropped ", in_words(dropped), ", which leaves ", left, "."),
      "graphdc_dropped"
    )
  }
}

had_directions <- function(rows, kind) {
  slots <- length(rows$neighbours)
  switch(kind,
    directed = slots > 0,
    # Only a symmetric matrix has an entry for each slot.
    matrix = rows$count - rows$loops < slots ||
      isFALSE(rows$slots$are_symmetric),
    FALSE
  )
}

count_phrase <- function(n, what, after = NULL) {
  if (isTRUE(n > 0)) paste0(big(n), " ", what, if (n != 1) "s", after)
}

# Where the call does more than it was told to, or less.
inform_used <- function(network, weights, directed, sampler_weights) {
  if (network$signed) {
    inform_plainly(
      "Taking negative weights as evidence that two nodes are apart.",
      "graphdc_signs"
    )
  } else if (is.null(weights) && network$used$weights) {
    inform_plainly(
      "Using the network's weights; `weights = NA` ignores them.",
      "graphdc_weights"
    )
  }
  if (directed && !network$used$directed) {
    inform_plainly(
      "The network has no directions, so `directed = TRUE` changes nothing.",
      "graphdc_undirected"
    )
  }
  if (sampler_weights && is.null(network$sampler_weights)) {
    inform_plainly(
      "No edge outweighs another, so \"weighted_edge\" draws uniformly.",
      "graphdc_unweighted"
    )
  }
}

# cli and rlang take longer over a message than a small network takes to build.
inform_plainly <- function(text, class) {
  condition <- list(message = paste0(text, "\n"), call = NULL)
  message(structure(condition, class = c(class, "message", "condition")))
}

in_words <- function(items) {
  last <- length(items)
  if (last > 1) {
    items[last] <- paste("and", items[last])
  }
  paste(items, collapse = if (last > 2) ", " else " ")
}

# A signed network without its hostile ties.
positive_part <- function(network) {
  if (!network$signed) {
    return(network)
  }
  is_kept <- network$weights > 0
  network$offsets <- c(0L, cumsum(is_kept))[network$offsets + 1L]
  for (field in c("neighbours", "weights", "outgoing", "sampler_weights")) {
    network[field] <- list(network[[field]][is_kept])
  }
  network$m <- length(network$neighbours) %/% 2L
  network$signed <- FALSE
  network
}

network_degrees <- function(network) {
  diff(network$offsets)
}

with_node_names <- function(values, network) {
  names(values) <- network$names
  values
}

# The edges among `nodes`, as positions in it, each once.
edges_among <- function(network, nodes) {
  starts <- network$offsets[nodes]
  degrees <- network$offsets[nodes + 1L] - starts
  from <- rep.int(seq_along(nodes), degrees)
  to <- match(network$neighbours[sequence(degrees, starts + 1L)] + 1L, nodes)
  keep <- which(from < to)
  rbind(from[keep], to[keep])
}

all_edges <- function(network) {
  from <- rep.int(seq_len(network$n), network_degrees(network))
  keep <- which(from <= network$neighbours)
  rbind(from[keep], network$neighbours[keep] + 1L)
}

# The simple igraph, without attributes.
network_igraph <- function(network) {
  ends <- all_edges(network)
  dim(ends) <- NULL
  igraph::make_graph(ends, n = network$n, directed = FALSE)
}
