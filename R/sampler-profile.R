#' What each sampler sees of a network
#'
#' `sampler_profile()` draws `B` sub-samples with each sampler and describes
#' them, without solving any. Beside what it measures it puts what the paper's
#' theory predicts, for the samplers that the theory covers.
#'
#' @section Pairs seen too rarely:
#' [pace()] learns nothing about two nodes that seldom share a sub-sample. Under
#' `"rn"` their count is binomial, with `B` trials and the chance
#' `p = size * (size - 1) / (n * (n - 1))`. A pair is rare if its count is below
#' `theta * B * p`. The paper's Corollary 3.1 bounds the chance of that by
#' `exp(-(1 - theta)^2 * B * p / 2)`.
#'
#' @section Core nodes missed:
#' [cp_dc()] cannot vote for a core node that a sub-sample lacks. With
#' `q = size / n` and `k` core nodes, Corollary 3.2 gives the share of all nodes
#' that are in the core and missed. It is `(1 - q) * k / n` for `"rn"`. For
#' `"dn"` and `"re"` on a block model it tends to `(1 - q * p12 / p22) * k / n`
#' as `q` and `k / n` shrink. Here `p12` is the network's density between core
#' and periphery, and `p22` that inside the periphery. The prediction is `NA`
#' where it would be negative, far from that limit.
#'
#' @section Cost:
#' For each sampler, linear in the degrees of all the sampled nodes. Memory is
#' linear in `B * size`.
#'
#' @inheritParams subsample
#' @param samplers A character vector from `samplers()$name`, or a list of such
#'   strings and [functions][graphdc-functions]. Names, where given, label the
#'   rows.
#' @param B A whole number: how many sub-samples to draw with each sampler.
#'   Unlike in [pace()], one without an edge is kept.
#' @param truth `NULL`, or a logical or 0/1 vector that marks a known core. If
#'   its names are the nodes' names, they are used to match it to the nodes.
#' @param theta A number from 0 to 1, which sets how rare is too rare.
#'
#' @return A data frame with a row for each `sampler`:
#'   * `density`: the mean share of a sub-sample's pairs that are edges.
#'   * `coverage`: the share of the nodes that are in at least one sub-sample.
#'   * `degree_bias`: the mean degree, in the network, of the sampled nodes over
#'     that of all nodes. 1 is no bias.
#'   * `rare_pairs`: the share of pairs that are rare. On a network of over
#'     1,000 nodes, it is taken among 1,000 random ones.
#'   * `rare_pairs_theory`, `rare_pairs_bound`: for `"rn"`, the exact chance
#'     that a pair is rare, and the corollary's bound on it.
#'
#'   With `truth` there are also:
#'   * `core_missed`, `core_missed_se`: the mean share of the nodes that are in
#'     the core and not in the sub-sample, and its standard error on this
#'     network.
#'   * `core_missed_theory`: the prediction, for `"rn"`, `"dn"` and `"re"`.
#'
#' @examples
#' set.seed(1)
#' probs <- matrix(c(0.04, 0.02, 0.02, 0.01), 2)
#' g <- igraph::sample_sbm(1000, probs, c(20, 980))
#' sampler_profile(g, 100, B = 500)
#' sampler_profile(g, 50, c("rn", "dn", "re"), truth = seq_len(1000) <= 20)
#' @export
sampler_profile <- function(graph, size,
                            samplers = c(
                              "rn", "dn", "re", "bfs", "dfs", "rnn", "rw"
                            ),
                            B = 1000, truth = NULL, theta = 0.5) {
  call <- current_env()
  samplers <- as_samplers(samplers)
  B <- check_repeats(B)
  theta <- check_probability(theta)
  weights <- any(vapply(samplers, `[[`, NA, "uses_weights"))
  network <- as_linked_network(graph, sampler_weights = weights)
  size <- check_node_count(size, network, min = 2)
  truth <- check_true_core(truth, network, call)
  pairs <- rare_pair_theory(network$n, size, B, theta)
  watched <- sample.int(network$n, min(network$n, 1000))

  profile <- function(sampler) {
    samples <- draw_samples(network, sampler, size, B, call = call)
    samples <- matrix(unlist(samples, use.names = FALSE), nrow = size)
    # The theory is about the built-in samplers, whatever a function is named.
    name <- if (is.null(sampler$fun)) sampler$name else ""
    c(
      describe_samples(samples, network),
      rare_pairs = share_of_rare_pairs(samples, watched, pairs$cutoff),
      rare_pairs_theory = if (name == "rn") pairs$chance else NA_real_,
      rare_pairs_bound = if (name == "rn") pairs$bound else NA_real_,
      if (!is.null(truth)) {
        describe_missed_core(samples, network, truth == 1, name)
      }
    )
  }
  cbind(sampler = names(samplers), stack_rows(lapply(samplers, profile)))
}

# Here and below, `samples` has a column for each sub-sample.
describe_samples <- function(samples, network) {
  edges <- apply(samples, 2, function(nodes) ncol(edges_among(network, nodes)))
  degrees <- network_degrees(network)
  list(
    density = mean(edges) / choose(nrow(samples), 2),
    coverage = mean(tabulate(samples, network$n) > 0),
    degree_bias = mean(degrees[samples]) / mean(degrees)
  )
}

share_of_rare_pairs <- function(samples, watched, cutoff) {
  position <- match(samples, watched)
  seen <- which(!is.na(position))
  incidence <- Matrix::sparseMatrix(
    i = col(samples)[seen], j = position[seen], x = rep(1, length(seen)),
    dims = c(ncol(samples), length(watched))
  )
  counts <- as.matrix(Matrix::crossprod(incidence))
  mean(counts[upper.tri(counts)] < cutoff)
}

describe_missed_core <- function(samples, network, core, sampler) {
  caught <- colSums(matrix(core[samples], nrow(samples)))
  missed <- (sum(core) - caught) / network$n
  list(
    core_missed = mean(missed),
    core_missed_se = stats::sd(missed) / sqrt(length(missed)),
    core_missed_theory =
      missed_core_theory(network, core, nrow(samples), sampler)
  )
}
