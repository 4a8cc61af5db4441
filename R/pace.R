#' Communities by PACE, as published
#'
#' The paper's Algorithm 1, from Mukherjee, Sarkar and Bickel (2021). It
#' clusters `B` sub-samples, records for each pair of nodes the share of their
#' common sub-samples that put them together, and runs k-means on the rows of
#' that consensus matrix. For the best answer on your own network, use
#' [cluster_pace()].
#'
#' A sub-sample without an edge is drawn again, 1,000 times at most. k-means
#' makes ten k-means++ starts on the leading directions of the rows, and
#' finishes the best of them on the rows themselves. Nodes that were never
#' sampled have empty rows and arbitrary labels, which a warning of class
#' `graphdc_unsampled` reports.
#'
#' @section Cost:
#' Time is that of `B` runs of `clustering`, plus `B * size^2` steps to count
#' the pairs. Memory is 12 bytes for each pair that ever shared a cluster; see
#' [graphdc-limits].
#'
#' @inheritParams subsample
#' @param A,g A network in any of the forms of [graphdc-networks].
#' @param q A number above 0 and at most 1: the share of the nodes in each
#'   sub-sample.
#' @param B A whole number: how many sub-samples to draw.
#' @param no_comms A whole number: how many communities to find.
#' @param clustering The base algorithm. `"fast_greedy"` and `"walktrap"`, or
#'   igraph's functions of those names, run in Rust. Any other function gets
#'   each sub-graph as an igraph; see [graphdc-functions].
#' @param no_cores A whole number: how many threads to use, and how many
#'   processes for [functions written in R][graphdc-functions]. It never changes
#'   the result.
#' @param size A whole number: the nodes in each sub-sample. `NULL` means
#'   `round(n * q)`.
#' @param threshold A number from 0 to 1: pairs that were sampled together less
#'   often than this quantile over all pairs count as apart. 0 cuts nothing,
#'   and is often the most accurate. `"authors"` is the cut-off behind the
#'   paper's Table 3; see [graphdc-differences].
#'
#' @return An integer vector with a label for each node, named as the nodes
#'   are. 1 is the largest community. There are fewer than `no_comms` only if
#'   the consensus cannot tell that many groups apart.
#'
#' @examples
#' set.seed(1)
#' g <- igraph::sample_sbm(600, matrix(c(0.2, 0.02, 0.02, 0.2), 2), c(400, 200))
#' labels <- pace(g, q = 0.2, B = 200, no_comms = 2)
#' table(labels, truth = rep(1:2, c(400, 200)))
#'
#' table(pace(g, size = 100, B = 200, clustering = "walktrap", sampler = "rw"))
#' @export
pace <- function(A, q = 0.1, B = 1000, no_comms = 2,
                 clustering = cluster_fast_greedy, sampler = node_unif,
                 no_cores = parallelly::availableCores(), ..., size = NULL,
                 threshold = 0.4) {
  pace_labels(A, "A", current_env(), list(...))
}

#' @rdname pace
#' @export
pace_g <- function(g, q = 0.1, B = 1000, no_comms = 2,
                   clustering = cluster_fast_greedy, sampler = node_unif,
                   no_cores = parallelly::availableCores(), ..., size = NULL,
                   threshold = 0.4) {
  pace_labels(g, "g", current_env(), list(...))
}

# Checks the arguments in `frame`, the call of `pace()` or its alias.
pace_labels <- function(x, arg, frame, options) {
  sampler <- frame_sampler(frame, options)
  clustering <- frame_clustering(frame)
  B <- check_repeats(frame$B, "B", frame)
  threshold <- check_threshold(frame$threshold, frame)
  no_cores <- check_cores(frame$no_cores, frame)
  network <- network_for(sampler, x, arg, no_cores, frame)
  size <- check_size(frame$q, frame$size, network, frame)
  k <- check_node_count(frame$no_comms, network, arg = "no_comms", call = frame)
  fit <- fit_pace(
    network, sampler, clustering, size, B, k, threshold, no_cores, frame
  )
  warn_unsampled(fit$unsampled, network$n)
  with_node_names(fit$labels, network)
}

# PACE on checked arguments: the `labels`, how many nodes went `unsampled`, the
# sub-samples' mean `density`, and the `seconds` spent drawing and solving them.
fit_pace <- function(network, sampler, clustering, size, B, no_comms, threshold,
                     no_cores, call = caller_env()) {
  check_consensus_memory(network$n, size, B, call)
  check_kmeans_memory(network$n, no_comms, call)
  in_r <- stopwatch()
  plan <- new_clustered_plan(
    network, sampler, clustering, size, B, no_cores, call
  )
  seconds_in_r <- in_r()
  fit <- in_engine(
    rs_pace, plan, plan$clustering, threshold, no_comms,
    no_cores = no_cores, call = call
  )
  fit$labels <- number_by_size(fit$labels)
  fit$density <- plan$density %||% fit$density
  fit$seconds <- fit$seconds + seconds_in_r
  fit
}

check_threshold <- function(threshold, call = caller_env()) {
  if (identical(threshold, "authors")) {
    return(threshold)
  }
  if (!is_within(threshold, 0, 1)) {
    wanted <- "a number from 0 to 1 or \"authors\""
    abort_argument(threshold, "threshold", wanted, call)
  }
  as.double(threshold)
}

warn_unsampled <- function(unsampled, n) {
  if (unsampled > 0) {
    cli::cli_warn(
      c(
        "{unsampled} of {n} nodes {cli::qty(unsampled)}{?was/were} never
         sampled, so {?its label means/their labels mean} nothing.",
        i = "Raise {.arg B} or {.arg size}, or use {.fn cluster_pace}."
      ),
      class = "graphdc_unsampled"
    )
  }
}
