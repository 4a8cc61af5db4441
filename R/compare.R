#' Compare samplers on one network
#'
#' Runs [pace()] or [cp_dc()] with each sampler and scores the answers, as in
#' the paper's Tables 3 and 4, which `vignette("table-3")` and
#' `vignette("table-4")` repeat. Two further rows set the scale: "Full" is the
#' base algorithm on the whole network, and "Oracle" is `truth` itself.
#'
#' A sampler's core is that of [core_from_scores()], and Full's is that of
#' [borgattiCpp()]. For communities, Full finds as many as it likes, whatever
#' `no_comms` is. For `"fast_greedy"` and `"walktrap"` it runs igraph's
#' function, as the paper's tables do. [run_study()] runs graphdc's, which
#' breaks ties differently.
#'
#' Nodes that PACE never sampled are reported in one warning, of class
#' `graphdc_unsampled`, at the end.
#'
#' @section Cost:
#' That of `reps` calls of [pace()] or [cp_dc()] for each sampler, with the
#' network converted once. Clustering the whole of a large network can take far
#' longer than all of these; `full = FALSE` leaves it out.
#'
#' @inheritParams pace
#' @param graph A network in any of the forms of [graphdc-networks].
#' @param task `"community"` or `"core"`. `no_comms`, `clustering` and
#'   `threshold` are for communities only.
#' @param samplers Strings from `samplers()$name`, a
#'   [function][graphdc-functions], or a list of both. Names, if given, label
#'   the rows. `NULL` means the paper's seven.
#' @param truth `NULL`, or a known label for each node: a vector or factor for
#'   communities, logical or 0/1 for a core. If its names are the nodes' names,
#'   they are used to match it to the nodes.
#' @param ... Named options of the samplers. Each goes to the samplers that take
#'   it, so `shuffle = TRUE` reaches `"bfs"` and `"dfs"`.
#' @param reps A whole number: how often to run each sampler, each time from a
#'   new seed. `set.seed()` fixes them all.
#' @param B A whole number: how many sub-samples each run draws.
#' @param no_comms A whole number: how many communities to find. `NULL` means as
#'   many as `truth` has, or else 2.
#' @param full `TRUE` or `FALSE`: whether to run Full.
#'
#' @return A data frame of class `graphdc_comparison`, with [methods that print,
#'   summarise and plot it][graphdc-comparison]. It has a row for each `sampler`
#'   and `replicate`, the elapsed `seconds` of the run, and three measures.
#'
#'   For communities:
#'   * `alpha`: the share of the nodes in the largest community.
#'   * `modularity`: that of the labels.
#'   * `ari`: their adjusted Rand index against `truth`, or `NA` without it.
#'
#'   For cores:
#'   * `core_size`: the number of nodes in the core.
#'   * `be`: its [be_score()].
#'   * `auc`: the chance that a node of the true core outscores one of the true
#'     periphery, with ties counting half, or `NA` without `truth`. Full's
#'     scores are its 0/1 labels.
#'
#' @examples
#' set.seed(1)
#' g <- igraph::sample_sbm(300, matrix(c(0.2, 0.03, 0.03, 0.2), 2), c(200, 100))
#' blocks <- rep(1:2, c(200, 100))
#' compare_samplers(g, truth = blocks, size = 60, B = 200, reps = 2)
#'
#' # Further samplers, one with an option, beside one of your own.
#' hubs_first <- function(g, size) {
#'   sample.int(igraph::vcount(g), size, prob = igraph::degree(g)^2)
#' }
#' compare_samplers(
#'   igraph::make_graph("Zachary"), "core",
#'   samplers = list("rw", "forest_fire", hubs = hubs_first),
#'   burn = 0.5, size = 12, B = 100
#' )
#' @export
compare_samplers <- function(graph, task = c("community", "core"),
                             samplers = NULL, truth = NULL, ..., reps = 1,
                             q = 0.1, size = NULL, B = 1000, no_comms = NULL,
                             clustering = "fast_greedy", threshold = 0.4,
                             full = TRUE,
                             no_cores = parallelly::availableCores()) {
  frame <- current_env()
  task <- rlang::arg_match(task)
  reps <- check_repeats(reps)
  full <- check_flag(full)
  no_cores <- check_cores(no_cores)
  samplers <- as_samplers(samplers %||% paper_samplers)
  weights <- any(vapply(samplers, `[[`, NA, "uses_weights"))
  network <- as_linked_network(
    graph,
    sampler_weights = weights, no_cores = no_cores
  )
  samplers <- share_options(samplers, list(...), network)
  effort <- list(
    size = check_size(q, size, network),
    B = check_repeats(B),
    no_cores = no_cores
  )
  new_task <- switch(task, community = community_task, core = core_task)
  task <- new_task(network, effort, frame)

  methods <- c(
    if (!is.null(truth)) list(Oracle = task$oracle),
    if (full) list(Full = timed(task$full)),
    Map(sampler_method, samplers, names(samplers), list(task), list(frame))
  )
  check_distinct_names(names(methods), frame)
  runs <- run_methods(methods, task$measure, reps)
  warn_unsampled_runs(runs, network$n)
  new_comparison(runs)
}

# A method is a function of no arguments that returns an answer to the task.
sampler_method <- function(sampler, name, task, call) {
  timed(function() {
    rlang::try_fetch(task$divide(sampler), graphdc_no_edges = function(cause) {
      cli::cli_abort(
        "Can't compare the sampler {.val {name}}.",
        class = "graphdc_no_edges", parent = cause, call = call
      )
    })
  })
}

timed <- function(method) {
  function() {
    elapsed <- stopwatch()
    answer <- method()
    c(answer, seconds = elapsed())
  }
}

# Replicate by replicate, so that a method that fails does so early, and so that
# raising `reps` under the same seed keeps the replicates already seen.
run_methods <- function(methods, measure, reps) {
  report <- new_progress(current_env())
  grid <- expand.grid(
    sampler = names(methods), replicate = seq_len(reps),
    stringsAsFactors = FALSE, KEEP.OUT.ATTRS = FALSE
  )
  lapply(seq_len(nrow(grid)), function(i) {
    report("Comparing samplers", i - 1, nrow(grid))
    answer <- methods[[grid$sampler[[i]]]]()
    seconds <- answer$seconds %||% NA_real_
    list(
      row = data.frame(grid[i, ], seconds = seconds, measure(answer)),
      core = answer$core,
      unsampled = answer$unsampled %||% 0
    )
  })
}

warn_unsampled_runs <- function(runs, n) {
  runs <- Filter(function(run) run$unsampled > 0, runs)
  if (length(runs) > 0) {
    cli::cli_warn(
      c(
        "Up to {max(vapply(runs, `[[`, 0, 'unsampled'))} of {n} nodes were never
         sampled by {unique(vapply(runs, function(run) run$row$sampler, ''))}.",
        i = "Their labels mean nothing. Raise {.arg B} or {.arg size}."
      ),
      class = "graphdc_unsampled"
    )
  }
}
