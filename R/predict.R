#' Place new nodes in fitted communities
#'
#' Gives each new node its likeliest community from its edges to fitted nodes,
#' under the block model that [cluster_pace()] fitted. It needs neither the old
#' network nor a refit, and the fitted nodes keep their labels.
#'
#' Edges between two new nodes, or two fitted ones, play no part. A new node
#' without an edge to a fitted one gets the largest community, with that
#' community's share of the nodes as its confidence.
#'
#' Weights, directions and two modes count if they did in the fit. Give weights
#' in the same unit, and under the same name.
#'
#' @param object A result of [cluster_pace()].
#' @param newdata The edges between new nodes and fitted ones, in any of the
#'   forms of [graphdc-networks] that names its nodes. A node is new if the fit
#'   has no node of its name. If the fitted network had no names, its nodes go
#'   by their numbers.
#' @param ... Must be empty.
#'
#' @return A data frame with a row for each new `node`, its `community`, and the
#'   probability of that as `confidence`.
#'
#' @examples
#' set.seed(1)
#' clubs <- cluster_pace(igraph::make_graph("Zachary"))
#' friends <- data.frame(from = c("Ada", "Ada", "Bo"), to = c(1, 2, 34))
#' predict(clubs, friends)
#' @importFrom stats predict
#' @export
predict.graphdc_communities <- function(object, newdata, ...) {
  rlang::check_dots_empty()
  if (is.null(object$probabilities)) {
    cli::cli_abort(c(
      "This result was saved by an earlier graphdc, without its block model.",
      i = "Fit again with {.fn cluster_pace} to place new nodes."
    ))
  }
  rlang::check_required(newdata)
  links <- new_links(object, newdata, current_env())
  # Scores are dense, so the nodes go a million cells at a time.
  step <- ceiling(1e6 / ncol(object$probabilities))
  batch <- (seq_along(links$nodes) - 1) %/% step
  edges <- split(links$edges, factor(batch[links$edges$node], unique(batch)))
  nodes_by_batch <- split(seq_along(batch), batch)
  placed <- Map(place_nodes, nodes_by_batch, edges, list(object))
  data.frame(node = links$nodes, do.call(rbind, placed), row.names = NULL)
}

# What `predict()` needs of a fit. The engine's `Predictor` explains the fields.
new_model <- function(predictor, network, weights) {
  predictor$class_cuts <- predictor$class_cuts * (network$weight_unit %||% 1)
  predictor$weights <- if (rlang::is_string(weights)) weights
  predictor
}

# The names of the new `nodes`, and their `edges` to fitted ones.
new_links <- function(object, newdata, call) {
  network <- new_network_of(object, newdata, call)
  fitted <- object$names %||% as.character(seq_len(object$vcount))
  old <- if (is.null(network$type)) {
    match(network$names, fitted)
  } else {
    match(paste(network$type, network$names), paste(object$type, fitted))
  }
  check_new_nodes(old, fitted, call)
  owner <- rep.int(seq_len(network$n), network_degrees(network))
  other <- old[network$neighbours + 1L]
  slots <- which(is.na(old[owner]) & !is.na(other))
  edges <- data.frame(
    node = cumsum(is.na(old))[owner[slots]],
    other = other[slots],
    out = rep_len(network$outgoing[slots] %||% 0.5, length(slots)),
    odds = class_odds(object, network, slots)
  )
  if (!is.null(object$type)) {
    # Rows send and columns receive, and a column's neighbour is a row.
    edges$out <- as.double(object$type[edges$other])
  }
  list(nodes = network$names[is.na(old)], edges = edges)
}

new_network_of <- function(object, newdata, call) {
  settings <- object$settings
  is_table <- is.data.frame(newdata) || is.character(newdata) ||
    inherits(newdata, c("igraph", "network"))
  # Names alone tell the modes apart, unless a row and a column share one.
  by_mode <- settings$two_mode && (!is_table || anyDuplicated(object$names) > 0)
  suppressMessages(
    as_network(
      newdata, "newdata", call,
      weights = if (settings$weights) object$model$weights else NA,
      directed = settings$directed, two_mode = by_mode
    ),
    classes = c("graphdc_dropped", "graphdc_weights", "graphdc_undirected")
  )
}

check_new_nodes <- function(old, fitted, call) {
  problem <- if (length(old) == 0) {
    "{.arg newdata} has no named nodes."
  } else if (all(is.na(old))) {
    "All the names in {.arg newdata} are unknown to the fit."
  } else if (!anyNA(old)) {
    "{.arg newdata} has no new node."
  }
  if (!is.null(problem)) {
    cli::cli_abort(
      c(
        problem,
        i = "Give edges between new nodes and fitted ones, such as
             {.val {fitted[[1]]}}, by name."
      ),
      call = call
    )
  }
}

class_odds <- function(object, network, slots) {
  if (!object$settings$weights) {
    return(rep(1, length(slots)))
  }
  if (is.null(network$weight_unit)) {
    cli::cli_inform(
      "The fit used weights, but {.arg newdata} has none: only its edges count."
    )
    return(rep(1, length(slots)))
  }
  weights <- rep_len(network$weights[slots] %||% 1, length(slots))
  # The cuts are weights of the fit, rounded to single precision.
  cuts <- object$model$class_cuts * (1 + 1e-6)
  class <- findInterval(weights * network$weight_unit, cuts, left.open = TRUE)
  object$model$class_odds[class + 1]
}

place_nodes <- function(nodes, edges, object) {
  model <- object$model
  owner <- Matrix::sparseMatrix(
    edges$node - nodes[[1]] + 1, seq_len(nrow(edges)),
    x = 1, dims = c(length(nodes), nrow(edges))
  )
  ends <- as.matrix(owner %*% cbind(edges$out, 1 - edges$out))
  if (!is.na(model$even_ends)) {
    ends[rowSums(ends) > 0, ] <- model$even_ends
  }
  scores <- as.matrix(owner %*% edge_scores(edges, object)) -
    ends %*% matrix(model$crowding, 2) +
    rep(log(model$shares), each = length(nodes))
  community <- max.col(scores, "first")
  best <- scores[cbind(seq_along(nodes), community)]
  data.frame(community, confidence = 1 / rowSums(exp(scores - best)))
}

# For each edge and community: the logarithm of the edge's factor if its new end
# is in that community, averaged over where its fitted end may be.
edge_scores <- function(edges, object) {
  model <- object$model
  chances <- object$probabilities[edges$other, , drop = FALSE]
  community <- rep.int(seq_len(ncol(chances)), diff(chances@p))
  inside <- chances
  factor <- model$affinities[community] * edges$odds[chances@i + 1L]
  inside@x <- chances@x * (factor - 1)
  if (length(model$flows) == 0) {
    return(log1p(inside))
  }
  kept <- model$flow_groups > 0
  groups <- model$flow_groups[kept]
  rates <- matrix(model$flows, length(kept), byrow = TRUE)
  rates <- rates[kept, kept, drop = FALSE]
  factors <- 1 + as.matrix(inside)
  halves <- (edges$out > 0) + (edges$out >= 1)
  for (out in unique(halves)) {
    at <- which(halves == out)
    theirs <- as.matrix(chances[at, groups, drop = FALSE])
    factors[at, groups] <- 1 - rowSums(theirs) +
      theirs %*% t(rates^(out / 2) * t(rates)^(1 - out / 2)) +
      theirs * outer(edges$odds[at] - 1, diag(rates))
  }
  log(factors)
}
