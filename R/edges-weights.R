# Which weights a call uses. Millions of them are looked at with `min()`,
# `max()` and `anyNA()`, which allocate nothing.

check_weights <- function(weights, call) {
  is_switch <- is.null(weights) || (is.logical(weights) && length(weights) == 1)
  if (!is_switch && !rlang::is_string(weights) && !are_amounts(weights)) {
    wanted <- "NULL, NA, the name of an attribute or a number for each edge"
    abort_argument(weights, "weights", wanted, call)
  }
}

are_amounts <- function(values) {
  is.numeric(values) || inherits(values, "difftime")
}

ignores_weights <- function(weights) {
  isFALSE(weights) || (length(weights) == 1 && is.na(weights))
}

# A finite double for each raw edge, or NULL for no weights. None is negative,
# unless the caller takes `signed` ones.
choose_weights <- function(edges, weights, arg, call, signed = FALSE) {
  is_asked <- !is.null(weights) && !ignores_weights(weights)
  values <- if (is_asked) {
    asked_weights(edges, weights, arg, call)
  } else if (are_amounts(own_weights(edges))) {
    own_weights(edges)
  }
  if (ignores_weights(weights)) {
    return(check_signs(values, edges, arg, call, is_ignored = signed))
  }
  values <- as.double(values)
  if (anyNA(values)) {
    # A loop is dropped in any case, and a table of correlations leaves it NA.
    values[is.na(values) & edges$from == edges$to] <- 1
  }
  if (!signed) {
    check_signs(values, edges, arg, call)
  }
  # Weights that nobody asked for must not stop a call, but to drop them would
  # make friends of enemies.
  if (is_asked || has_negatives(values)) {
    check_finite_weights(values, edges, arg, call)
  }
  if (are_finite(values) && !is_plain_pattern(values, edges)) values
}

own_weights <- function(edges) {
  edges[["weights"]] %||% edges$other_weights %||% edges$edge_data[["weight"]]
}

# A matrix of zeros and one positive number says only which edges there are.
is_plain_pattern <- function(values, edges) {
  length(values) == 0 ||
    (edges$kind == "matrix" && min(values) == max(values, 0))
}

# What single precision and `cov2cor()` may leave of a 1, or of symmetry.
correlation_rounding <- 1e-6

# In a matrix of correlations or similarities, the diagonal of ones holds no
# loops, and what rounding leaves of symmetry holds no directions.
as_correlations <- function(edges) {
  values <- edges[["weights"]]
  is_one <- function(x) isTRUE(all(abs(x - 1) < correlation_rounding))
  if (!is_one(max(values, 0)) || is_one(min(values))) {
    return(edges)
  }
  loops <- which(edges$from == edges$to)
  edges$has_unit_diagonal <- length(loops) == edges$n && is_one(values[loops])
  if (edges$has_unit_diagonal && edges$kind == "matrix") {
    mirrored <- values[mirror_images(edges) %||% TRUE]
    if (max(abs(mirrored - values)) < correlation_rounding) {
      edges$weights <- (values + mirrored) / 2
    }
  }
  edges
}

asked_weights <- function(edges, weights, arg, call) {
  is_chosen <- isTRUE(edges$has_chosen_weights) && length(weights) == 1
  if (are_amounts(weights) && !is_chosen) {
    check_weight_count(weights, edges, arg, call)
    return(as.double(weights))
  }
  name <- if (isTRUE(weights)) "weight" else weights
  is_own <- is_chosen || name == "weight"
  values <- if (is_own) own_weights(edges) else edges$edge_data[[name]]
  if (is.null(values)) {
    known <- names(edges$edge_data)
    abort_weights(
      call, "{.arg {arg}} has no edge attribute or column {.val {name}}.",
      i = if (length(known) > 0) "It has {.val {known}}.",
      i = "Use {.code weights = NA} for no weights."
    )
  }
  if (!any(are_amounts(values), is.logical(values)) && !all(is.na(values))) {
    abort_weights(
      call, "The weights {.val {name}} of {.arg {arg}} must be numbers, not
             {.obj_type_friendly {values}}.",
      i = "Convert them, or use {.code weights = NA} for no weights."
    )
  }
  as.double(values)
}

abort_weights <- function(call, ..., env = caller_env()) {
  cli::cli_abort(c(...), call = call, .envir = env)
}

check_weight_count <- function(weights, edges, arg, call) {
  if (edges$kind == "matrix") {
    abort_weights(
      call, "{.arg weights} can't be numbers when {.arg {arg}} is a matrix.",
      i = "Make the weights the entries of the matrix."
    )
  } else if (length(weights) != length(edges$from)) {
    abort_weights(
      call, "{.arg weights} must have a number for each of the
             {big(length(edges$from))} edges of {.arg {arg}}, not
             {big(length(weights))}."
    )
  }
}

has_negatives <- function(values) {
  min(values, 0, na.rm = TRUE) < 0
}

# `is_ignored` says that the caller could use signs, but was told not to.
check_signs <- function(values, edges, arg, call, is_ignored = FALSE) {
  if (has_negatives(values)) {
    abort_weights(
      call, if (is_ignored) {
        "{.arg {arg}} has negative weights, and without its weights those edges
         would pass for ordinary ones."
      } else {
        "{.arg {arg}} has negative weights, which only {.fn cluster_pace} can
         use."
      },
      x = "{weight_label(edges, values, values < 0)}.",
      i = if (is_ignored) "To use the signs, set {.code weights = NULL}.",
      i = "To drop those edges, keep the positive weights: {.code pmax(A, 0)}
           for a matrix, or the edges with {.code weight > 0}.",
      i = "To keep them as ordinary edges, use {.code abs(A)} or
           {.code abs(weight)}."
    )
  }
}

are_finite <- function(values) {
  !anyNA(values) && max(values, 0) < Inf && min(values, 0) > -Inf
}

check_finite_weights <- function(values, edges, arg, call) {
  if (!are_finite(values)) {
    abort_weights(
      call, "{.arg {arg}} has missing or infinite weights.",
      x = "{weight_label(edges, values, !is.finite(values))}.",
      i = "Give those edges a finite weight, or remove them."
    )
  }
}

weight_label <- function(edges, values, is_faulty) {
  first <- match(TRUE, is_faulty)
  weight <- values[first]
  state <- if (is.na(weight)) "has no weight" else paste("weighs", weight)
  paste(edge_label(edges, first), state)
}

carries_weights <- function(values) {
  min(values, 1, na.rm = TRUE) < 1 || max(values, 1, na.rm = TRUE) > 1
}

# Whether leaving the network's own weights out is worth a word. A call that
# would have used them also hears of those that it could not use.
has_own_weights <- function(edges, weights) {
  if (!is.null(weights)) {
    return(carries_weights(edges[["weights"]]))
  }
  values <- own_weights(edges)
  length(values) > 0 && !(are_amounts(values) && are_finite(as.double(values)))
}

# A unit that keeps sums finite. Dividing by a power of two rounds nothing, so
# the weights 2 and 3 of a repeated edge come to exactly what 5 would.
weight_scale <- function(values) {
  if (length(values) == 0) {
    return(1)
  }
  2^min(floor(log2(max(values, -min(values)))), 1023)
}

# What the sampler draws by where the rest of the call has no weights. An edge
# of weight zero is then still an edge, so the slots are the network's.
own_slot_weights <- function(edges, arg, no_cores, call) {
  values <- edges[["weights"]]
  if (!carries_weights(values)) {
    return(NULL)
  }
  check_finite_weights(values, edges, arg, call)
  unit <- max(values, .Machine$double.xmin)
  rows <- simplify_edges(edges, as.double(values), FALSE, no_cores, call, unit)
  rows$slots$weights
}
