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
                     with_edges = TRUE) {
  plan <- list(network = network, size = size, B = B, options = list())
  if (is.null(sampler$fun)) {
    plan$sampler <- sampler$name
    plan$options <- check_sampler_options(sampler, network, call)
  } else {
    check_stored_samples(size, B, bytes_each = 12, call)
    plan$sampler <- draw_in_r(network, sampler, size, B, with_edges, call)
  }
  plan$seed <- new_seed()
  plan
}

# A plan whose `clustering` is the name of one of the engine's base algorithms,
# or the labels that an R function gave to the sub-samples.
new_clustered_plan <- function(network, sampler, clustering, size, B, no_cores,
                               call = caller_env()) {
  check_stored_samples(size, B, bytes_each = 32, call)
  check_clustering_memory(clustering, size, min(no_cores, B), call)
  plan <- new_plan(network, sampler, size, B, call)
  if (is.null(clustering$fun)) {
    plan$clustering <- clustering$name
  } else {
    plan$sampler <- in_engine(
      rs_samples_with_edges, plan,
      no_cores = no_cores, call = call
    )
    plan$clustering <- cluster_in_r(plan, clustering, call)
  }
  plan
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
