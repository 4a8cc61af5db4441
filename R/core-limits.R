# The memory bounds of the functions on cores, as ?"graphdc-limits" lists them.

smaller_network <- "Keep a part of the network, such as its largest component."

# As many of `no_cores` threads as fit, since the result is the same with fewer.
# A call that has no room for one is refused.
threads_that_fit <- function(shared, each, no_cores, what, cure, call) {
  check_memory(shared + each, what, cure, call)
  as.integer(max(1, min(no_cores, (allowed_memory(call) - shared) / each)))
}

threads_for_core <- function(network, no_cores, call = caller_env()) {
  threads_that_fit(
    shared = 200 * network$n + 32 * network$m,
    each = 50 * network$n,
    no_cores, "The search for a core", smaller_network, call
  )
}

# Most of a thread's share is the hash set of a null graph's edges.
threads_for_core_test <- function(network, reps, no_cores,
                                  call = caller_env()) {
  threads_that_fit(
    shared = 8 * network$m + 32 * reps,
    each = 100 * network$n + 100 * network$m,
    no_cores, "The null graphs",
    "Lower {.arg reps} if it is huge, or keep a part of the network.", call
  )
}

# Groups are disjoint, so threads add nothing. Returns the bytes that are left
# for the messages of the search for communities.
check_pairs_memory <- function(network, call = caller_env()) {
  check_memory(
    400 * network$n + 100 * network$m,
    "The search for pairs", smaller_network, call
  )
  check_fit_memory(network, no_comms = NULL, refine = TRUE, call)
}
