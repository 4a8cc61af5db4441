# What both algorithms check alike, and the plan that the engine follows.

# The network in the form that `sampler`, from `as_sampler()`, needs.
network_for <- function(sampler, x, arg, no_cores, call = caller_env(), ...) {
  as_linked_network(
    x, arg, call, ...,
    sampler_weights = sampler$uses_weights, no_cores = no_cores
  )
}

# `B` sub-samples of `size` nodes. `sampler` in the plan is the name of one of
# the engine's, or the nodes that an R function drew.
new_plan <- function(network, sampler, size, B, call = caller_env(),
                     with_edges = TRUE, no_cores = 1L) {
  plan <- list(network = network, size = size, B = B, options = list())
  if (with_edges) {
    check_division_memory(network, sampler, size, min(no_cores, B), call)
  }
  if (is.null(sampler$fun)) {
    plan$sampler <- sampler$name
    plan$options <- check_sampler_options(sampler, network, call)
  } else {
    check_stored_samples(size, B, bytes_each = 12, call)
    plan$sampler <- draw_in_r(
      network, sampler, size, B, with_edges, no_cores, call
    )
  }
  plan$seed <- new_seed()
  plan
}

# A plan whose `clustering` is the name of one of the engine's base algorithms,
# or the labels that an R function gave to the sub-samples.
new_clustered_plan <- function(network, sampler, clustering, size, B, no_cores,
                               call = caller_env()) {
  check_stored_samples(size, B, bytes_each = 32, call)
  check_clustering_memory(
    clustering, size, min(no_cores, B),
    "Lower {.arg size} or {.arg no_cores}, or use {.val fast_greedy}.", call
  )
  plan <- new_plan(network, sampler, size, B, call, no_cores = no_cores)
  if (!is.null(clustering$fun)) {
    return(cluster_in_r(plan, clustering, no_cores, call))
  }
  plan$clustering <- clustering$name
  plan
}

# The most edges that `size` nodes can have among them.
most_edges <- function(network, size) {
  min(network$m, choose(size, 2))
}

# The loop over sub-samples shares a copy of each edge and the sampler's tables.
# A thread has marks and votes for each node, the copies of its sample's edges,
# of which a node has at most `sqrt(2 * m)`, and the sub-graph in two forms.
check_division_memory <- function(network, sampler, size, threads, call) {
  n <- network$n
  m <- network$m
  shared <- 48 * n + (if (sampler$uses_weights) 48 else 4) * m
  each <- 12 * n + 16 * min(m, size * sqrt(2 * m)) +
    24 * most_edges(network, size) + 200 * size
  check_memory(
    shared + threads * each, "Solving the sub-samples",
    "Lower {.arg no_cores} or {.arg size}, or keep a part of the network.", call
  )
}

# The `sampler` or `clustering` argument of the call in `frame`.
frame_sampler <- function(frame, options, default = NULL) {
  label <- function_label(substitute(sampler, frame))
  as_sampler(frame$sampler %||% default, options, label, frame)
}

frame_clustering <- function(frame) {
  label <- function_label(substitute(clustering, frame))
  as_clustering(frame$clustering, label, frame)
}

# A function that gives the seconds since this call.
stopwatch <- function() {
  start <- as.double(Sys.time())
  function() as.double(Sys.time()) - start
}
