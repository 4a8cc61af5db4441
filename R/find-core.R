#' The core of a network, from one call
#'
#' `find_core()` looks for the core with the highest [Borgatti-Everett
#' score][be_score]. Sub-samples vote as in [cp_dc()]. Label switching then
#' climbs on the whole network from the best core by votes, the best core by
#' degree and eight random starts, and the highest wins. Every network has a
#' best core; [core_test()] asks whether it is more than chance.
#'
#' @section Cost:
#' Linear in the nodes, the edges and `B * size`.
#'
#' @inheritParams cluster_pace
#' @param size,B Whole numbers: the nodes in each sub-sample, and how many to
#'   draw. `NULL` chooses up to 100 nodes, and enough sub-samples to cover the
#'   network 5 to 100 times.
#' @param refine `FALSE` returns the best core by votes.
#'
#' @return A list of class `graphdc_core`, with [these
#'   methods][graphdc-results]. Vectors are named as the nodes are.
#'   * `core`: logical, for each node.
#'   * `score`: a number from 0 to 1 that ranks the nodes. It follows degree,
#'     which finds a weak core better than votes do; `core` and then `votes`
#'     break ties. So a hub that links mostly to the core can outrank a member
#'     of it. With `refine = FALSE` it is `votes`.
#'   * `votes`: the share of the sub-samples that put each node in their core.
#'   * `be`: the Borgatti-Everett score of `core`; `NA` on a complete network.
#'   * `settings`: a list of `sampler`, `size`, `B` and `refine`.
#'
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' set.seed(1)
#' found <- find_core(karate)
#' found
#' which(found$core)
#' @export
find_core <- function(graph, sampler = "re", size = NULL, B = NULL,
                      refine = TRUE, no_cores = parallelly::availableCores(),
                      ...) {
  sampler <- frame_sampler(current_env(), list(...), default = "re")
  refine <- check_flag(refine)
  no_cores <- check_cores(no_cores)
  network <- network_for(sampler, graph, "graph", no_cores)
  effort <- choose_effort(network, size, B, usual_size = 100)
  plan <- new_plan(
    network, sampler, effort$size, effort$B,
    no_cores = no_cores
  )
  fit <- in_engine(rs_find_core, plan, refine, no_cores = no_cores)
  settings <- c(list(sampler = sampler$name), effort, list(refine = refine))
  new_core(fit, network, settings)
}

new_core <- function(fit, network, settings) {
  votes <- fit$votes / settings$B
  score <- if (settings$refine) coreness(fit, network) else votes
  structure(
    list(
      core = with_node_names(fit$core, network),
      score = with_node_names(score, network),
      votes = with_node_names(votes, network),
      be = rs_be_score(network, fit$core),
      settings = settings,
      blocks = bin_adjacency(network, 2L - fit$core, score, min_share = 0.2),
      format = result_format
    ),
    class = "graphdc_core"
  )
}

coreness <- function(fit, network) {
  below_one <- (fit$core + fit$votes / (max(fit$votes) + 1)) / 2
  score <- network_degrees(network) + below_one
  score / max(score)
}
