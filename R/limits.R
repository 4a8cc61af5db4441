#' Limits, threads and interrupts
#'
#' A call that would pass a limit is refused before it starts, with what to
#' change.
#'
#' | what | limit |
#' |---|---|
#' | nodes | 100 million |
#' | edges, counting repeats | 1 billion |
#' | `B`, and `reps` of [core_test()] | 100 million |
#' | `B * size`, where the sub-samples are kept | 2 billion |
#' | working memory | `getOption("graphdc.max_memory")`, 8e9 bytes by default |
#'
#' @section Memory:
#' The limit is held against these upper bounds, in bytes. Set the option to
#' what your machine can spare.
#'
#' | for | bound |
#' |---|---|
#' | building a network | `20 * n`, and 8, 24 or 40 for each edge |
#' | the consensus of [pace()] | `6 * min(n^2, B * size^2) + 600 * n` |
#' | k-means in [pace()] and [cluster_pace()] | `12 * n * min(k + 19, 128)` |
#' | the sub-samples of [pace()] and [cluster_pace()] | `32 * B * size` |
#' | the sub-samples of [subsample()] or of an R sampler | `12 * B * size` |
#' | solving sub-samples | `48 * n + 4 * m`, and `12 * n + 40 * e` a thread |
#' | [find_core()] | `200 * n + 32 * m`, and `50 * n` for each thread |
#' | [core_test()] | `8 * m + 32 * reps`, and `100 * (n + m)` for each thread |
#' | [find_core_pairs()] | `400 * n + 100 * m` |
#' | Walktrap | `4 * size^2` for each thread |
#'
#' [find_core()] and [core_test()] start only as many threads as fit.
#'
#' An edge takes 8 bytes, 24 with weights and 40 with directions kept.
#' `m` counts the edges, and `e` those that a sub-sample touches. The sampler
#' `"weighted_edge"` takes 44 bytes more for each edge.
#' Here `k` is `no_comms`, or 28 when that is to be chosen. [cp_dc()] and
#' [find_core()] keep no sub-samples, and [cluster_pace()] forms no consensus
#' matrix.
#'
#' @section Threads:
#' `set.seed()` fixes a result at any `no_cores`. At most eight threads for
#' each core are started, and they end with the call, so it is safe to call
#' graphdc inside [parallel::mclapply()]. A sampler or clustering written in R
#' runs in other processes; see [graphdc-functions].
#'
#' @section Interrupts:
#' Ctrl-C or Esc stops a call within a second. Long calls show a progress bar
#' in interactive sessions only; cli's options set their look.
#'
#' @name graphdc-limits
NULL

limits <- list(nodes = 1e8, edges = 1e9, B = 1e8, entries = 2e9, memory = 8e9)

check_network_size <- function(n, m, call = caller_env()) {
  sizes <- c(nodes = n, edges = m)
  for (what in names(sizes)[sizes > c(limits$nodes, limits$edges)]) {
    abort_limit(
      paste(
        "The network has", big(sizes[[what]]), what, "and the limit is",
        paste0(big(limits[[what]]), ".")
      ),
      "Keep a part of it, such as its largest component. If node ids were taken
       as node numbers, pass the edges as a data frame.",
      call
    )
  }
}

check_repeats <- function(x, arg = caller_arg(x), call = caller_env()) {
  check_count(
    x,
    max = limits$B, arg = arg, call = call,
    hint = "See {.topic graphdc::graphdc-limits}."
  )
}

allowed_memory <- function(call) {
  allowed <- getOption("graphdc.max_memory", limits$memory)
  if (!is_within(allowed, 0, Inf)) {
    abort_argument(allowed, "graphdc.max_memory", "a number of bytes", call)
  }
  allowed
}

check_memory <- function(bytes, what, cure, call) {
  allowed <- allowed_memory(call)
  if (bytes > allowed) {
    abort_limit(
      paste(
        what, "could take", big(signif(bytes / 1e9, 3)),
        "GB, and the limit is", big(allowed / 1e9), "GB."
      ),
      paste(cure, "With more memory, raise the option `graphdc.max_memory`."),
      call
    )
  }
}

# The engine's rows and their copy in R never exist side by side.
check_network_memory <- function(n, count, weighted, directed, call) {
  bytes_each <- 8 + 16 * (weighted || directed) + 16 * directed
  check_memory(
    bytes_each * count + 20 * n, "Building the network",
    "Keep a part of it, or leave out weights and directions.", call
  )
}

check_stored_samples <- function(size, B, bytes_each, call) {
  entries <- as.double(size) * B
  cure <- "Lower {.arg B} or {.arg size}."
  if (entries > limits$entries) {
    problem <- paste0("`B * size` must be at most ", big(limits$entries), ".")
    abort_limit(problem, cure, call)
  }
  check_memory(entries * bytes_each, "The sub-samples", cure, call)
}

check_consensus_memory <- function(n, size, B, call) {
  check_memory(
    6 * min(n^2, B * size^2) + 600 * n,
    "The consensus matrix",
    "Use {.fn cluster_pace}, which needs none, or lower {.arg size} (or
     {.arg q}) and {.arg B}.",
    call
  )
}

check_kmeans_memory <- function(n, no_comms, call = caller_env()) {
  check_memory(
    12 * n * min((no_comms %||% 28) + 19, 128),
    "k-means", "Lower {.arg no_comms}, or keep a part of the network.", call
  )
}

abort_limit <- function(problem, cure, call) {
  cli::cli_abort(
    c(problem, i = cure, i = "See {.topic graphdc::graphdc-limits}."),
    class = "graphdc_limit",
    call = call
  )
}
