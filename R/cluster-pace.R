#' The communities of a network, from one call
#'
#' `cluster_pace()` finds the communities of a network at every scale that it
#' supports, picks the best, and gives each node's probability of belonging to
#' each. What you leave out, it chooses and reports. `vignette("one-call")`
#' compares it with other methods, and `vignette("doubt")` tests its
#' probabilities.
#'
#' @section Method:
#' 1. **Search.** From the pairs of nodes that the sub-samples agree on, nodes
#'    and groups move to raise modularity at nine falling resolutions. The best
#'    partition is improved by the moves of Leiden (Traag, Waltman and van Eck,
#'    2019), and merged down to `no_comms`. The Bethe Hessian (Saade, Krzakala
#'    and Zdeborová, 2014) and the degrees add starts for faint structure.
#' 2. **Choose.** The answer is the partition that gives the network its
#'    shortest description (after Zhang and Peixoto, 2020): the labels, less
#'    what doubt leaves unsaid, and then the edges under a block model with
#'    rates inside the communities and one rate between. A finer or coarser
#'    level is kept if it shortens the description further.
#' 3. **Believe.** Belief propagation (Decelle, Krzakala, Moore and Zdeborová,
#'    2011) learns that model and each node's probabilities. A node's label is
#'    its likeliest, as far as `no_comms` and connected communities allow.
#'
#' @section The model:
#' The same criterion picks the model's form: with or without each node's own
#' degree, and with one rate for all communities or a rate for each.
#'
#' * **Weights** fall into at most 16 classes, and the model learns how common
#'   each class is inside communities and between them. So their unit plays no
#'   part, a heavy edge is still one observation, and weights that say nothing
#'   are ignored.
#' * **Directions** give each node an in- and an out-degree. Up to 32 groups may
#'   also have a rate from each to each, so that they can differ only in whom
#'   they point to. Such groups need not be connected.
#' * **Two modes** have edges only between rows and columns. A community holds
#'   both.
#'
#' Without `no_comms` each community is connected, unless `fixed` says
#' otherwise. A component with fewer than `2 * log(n)` nodes, where `n` is the
#' size of the largest, is what chance leaves beside a giant. It is a community
#' of its own; with `no_comms` it joins the largest, and its probabilities are
#' the communities' shares.
#'
#' @section When the probabilities can be trusted:
#' They are true to the model, and so they match the share of right labels on
#' networks with few short cycles, down to the limit of detection. Triangles,
#' hubs and groups within groups make a node's edges less independent than the
#' model assumes. On such networks, which most real ones are, the probabilities
#' are too sure: use them to rank nodes from doubtful to safe. They speak of the
#' communities in the edges, which need not be the groups that you have in mind.
#'
#' Near the limit of detection, at most 16 groups are told apart, or 32 with
#' `no_comms`. Further groups are then merged, and the probabilities do not show
#' it. Without `directed`, only groups that are denser inside are looked for.
#'
#' When no partition shortens the description, `supported` is 1 and `print()`
#' says so. Communities that `no_comms` forces are then all about as likely.
#'
#' @section Cost:
#' Time and memory are linear in the nodes, the edges and `B * size`, at any
#' number of communities: a node weighs at most 16. Faint structure takes about
#' ten times as long as clear structure.
#'
#' @inheritParams pace
#' @inheritParams subsample
#' @param no_comms A whole number of communities, which is met exactly, or
#'   `NULL` to choose it. If the network supports fewer, a warning of class
#'   `graphdc_unsupported` says how many.
#' @param size,B Whole numbers: the nodes in each sub-sample, and how many to
#'   draw. `NULL` chooses up to 250 nodes, and four covers of the network but at
#'   most 100 sub-samples, since more do not improve the answer. With
#'   `refine = FALSE` it chooses 5 to 100 covers.
#' @param refine `FALSE` returns the labels of the sub-samples alone, by k-means
#'   on the leading vectors of how often two nodes shared a cluster. The whole
#'   network still gives the probabilities, and `no_comms` if that is `NULL`.
#' @param weights `NULL` uses the network's own weights and `NA` ignores them.
#'   Or the name of an edge attribute or column, or a number for each edge.
#'   Larger means closer. See [graphdc-networks].
#' @param directed `TRUE` keeps the directions of the edges.
#' @param two_mode `TRUE` reads a matrix as rows by columns, and the columns of
#'   an edge list as two sets of nodes. `NULL` follows igraph's `type` or what a
#'   file says, and `FALSE` ignores those.
#' @param start Labels to begin from: an earlier result, or a vector with a
#'   label for each node or with node names. `NA` or absent means unknown. They
#'   stand, but for single nodes, unless other labels are clearly better. Finer
#'   levels than a good start are not looked for.
#' @param fixed Labels that must hold, given as `start` is: nodes with the same
#'   one end together, and nodes with different ones apart. They inform the
#'   rest. The communities are still numbered by size.
#'
#' @return An igraph `communities` object of class `graphdc_communities`, for
#'   which [igraph::membership()], [igraph::modularity()], [igraph::sizes()] and
#'   [igraph::compare()] work, as do [these methods][graphdc-results] and
#'   [predict()][predict.graphdc_communities]. Its fields include:
#'   * `membership`: integer labels, 1 for the largest community.
#'   * `memberships`: an integer matrix with a row for each of at most eight
#'     levels, finest first. Each nests in the next, and one is `membership`.
#'   * `probabilities`: a sparse matrix of nodes by communities, whose rows sum
#'     to 1. Tiny entries are left out.
#'   * `confidence`: for each node, the probability of its label.
#'   * `supported`: the number of communities that describes the network most
#'     briefly, tiny components aside.
#'   * `modularity`: igraph's, with the weights and directions that were used.
#'   * `type`: with two modes, `TRUE` for each node that is a column.
#'   * `settings`: a list of `sampler`, `clustering`, `size`, `B`, `no_comms`,
#'     `refine`; `model`, which is `"plain"` or `"degree-corrected"`; and
#'     whether `weights`, `directed` and `two_mode` took effect.
#'
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' set.seed(1)
#' clubs <- cluster_pace(karate)
#' clubs
#' igraph::membership(clubs)
#' which(clubs$confidence < 0.9)
#'
#' # The instructor and the president are known to be on different sides.
#' sides <- replace(rep(NA, 34), c(1, 34), c("instructor", "president"))
#' cluster_pace(karate, fixed = sides)$membership
#' @export
cluster_pace <- function(graph, no_comms = NULL, sampler = "rnn",
                         clustering = "fast_greedy", size = NULL, B = NULL,
                         refine = TRUE, no_cores = parallelly::availableCores(),
                         ..., weights = NULL, directed = FALSE, two_mode = NULL,
                         start = NULL, fixed = NULL) {
  sampler <- frame_sampler(current_env(), list(...), default = "rnn")
  clustering <- frame_clustering(current_env())
  refine <- check_flag(refine)
  no_cores <- check_cores(no_cores)
  network <- network_for(
    sampler, graph, "graph", no_cores,
    weights = weights, directed = directed, two_mode = two_mode
  )
  if (!is.null(no_comms)) {
    no_comms <- check_node_count(no_comms, network)
  }
  wishes <- c(
    list(no_comms = no_comms, refine = refine),
    known_labels(start, fixed, network, no_comms, refine),
    list(memory = check_fit_memory(network, no_comms, refine))
  )
  effort <- choose_effort(network, size, B, usual_size = 250, is_start = refine)
  plan <- new_clustered_plan(
    network, sampler, clustering, effort$size, effort$B, no_cores
  )
  fit <- in_engine(
    rs_cluster_pace, plan, plan$clustering, wishes,
    no_cores = no_cores
  )
  if (refine) {
    warn_unsupported(no_comms, fit$supported)
  }
  settings <- c(
    list(sampler = sampler$name, clustering = clustering$name), effort,
    list(refine = refine), network$used
  )
  new_communities(fit, network, settings, weights)
}

# `size` and `B`, as given or chosen. Small networks can afford to be covered
# many times. Sub-samples that only start a search need not cover a large one.
choose_effort <- function(network, size, B, usual_size, is_start = FALSE,
                          call = caller_env()) {
  n <- network$n
  size <- size %||% min(usual_size, max(ceiling(n / 2), min(n, 10)))
  size <- check_node_count(size, network, min = 2, call = call)
  B <- B %||% if (is_start) {
    min(ceiling(4 * n / size), 100)
  } else {
    ceiling(min(100, max(5, 2e5 / n)) * n / size)
  }
  list(size = size, B = check_repeats(B, "B", call))
}

warn_unsupported <- function(no_comms, supported) {
  if (is.null(no_comms) || supported >= no_comms) {
    return(invisible())
  }
  communities <- if (supported == 1) "community" else "communities"
  rlang::warn(
    c(
      paste0(
        "The network supports ", big(supported), " ", communities,
        ", fewer than `no_comms` = ", big(no_comms), "."
      ),
      i = "The others may be chance. Leave out `no_comms` to have it chosen."
    ),
    class = "graphdc_unsupported"
  )
}

new_communities <- function(fit, network, settings, weights) {
  labels <- fit$labels
  settings$no_comms <- max(labels)
  settings$model <- if (fit$degree_corrected) "degree-corrected" else "plain"
  dim(fit$levels) <- c(length(fit$levels) / network$n, network$n)
  structure(
    list(
      membership = labels,
      memberships = fit$levels,
      probabilities = probability_matrix(fit, network),
      confidence = with_node_names(fit$confidence, network),
      supported = fit$supported,
      modularity = fit$modularity,
      names = network$names,
      type = network$type,
      vcount = network$n,
      algorithm = "pace",
      settings = settings,
      model = new_model(fit$predictor, network, weights),
      blocks = bin_adjacency(network, labels, network_degrees(network)),
      format = result_format
    ),
    class = c("graphdc_communities", "communities")
  )
}

probability_matrix <- function(fit, network) {
  methods::new(
    methods::getClass("dgCMatrix", where = asNamespace("Matrix")),
    i = fit$nodes, p = fit$starts, x = fit$chances,
    Dim = c(network$n, length(fit$starts) - 1L),
    Dimnames = list(network$names, NULL)
  )
}
