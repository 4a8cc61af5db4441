#' Look at communities and cores
#'
#' Methods that print, summarise and convert the results of [cluster_pace()] and
#' [find_core()]. [Their plots][graphdc-plots] have a page of their own.
#'
#' Different forms of one network can list its nodes in different orders: a data
#' frame of edges and its [igraph::graph_from_data_frame()] do. So join a result
#' to other data by the `node` of `as.data.frame()`, and not by position.
#'
#' @section Tiny communities:
#' Isolated nodes and small components can make thousands of communities. Those
#' with fewer than ten nodes, and at most a tenth as many as the largest, are
#' shown as one pool if there are several. The result itself keeps them apart.
#'
#' @section Cost:
#' Linear in the nodes.
#'
#' @param x,object A result of [cluster_pace()] or [find_core()].
#' @param pool `FALSE` gives each tiny community a row of its own.
#' @param ... Ignored.
#'
#' @return `summary()`: a data frame with a row for each community, or for the
#'   core and the periphery: its `size`, and the mean and lowest confidence or
#'   score. The pool of tiny communities is a last row whose `community` is
#'   `NA`. If `$memberships` has several levels, the attribute `"levels"`
#'   describes them, and is printed too.
#'
#'   `as.data.frame()`: a row for each `node` (its name, or else its number),
#'   with `community` and `confidence`, or with `core`, `score`, `votes` and
#'   `probability`. For a two-mode network, `mode` is `"row"` or `"column"`.
#'
#'   `print()`: `x`, invisibly.
#'
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' set.seed(1)
#' clubs <- cluster_pace(karate, 2)
#' clubs
#' summary(clubs)
#'
#' head(as.data.frame(find_core(karate)))
#' @name graphdc-results
NULL

# The version of the fields of both results, since users save them.
result_format <- 2L

# The confidence under which a label is counted and marked as doubtful.
doubtful_below <- 0.9

#' @rdname graphdc-results
#' @export
print.graphdc_communities <- function(x, ...) {
  settings <- x$settings
  doubtful <- sum(x$confidence < doubtful_below)
  writeLines(c(
    paste0(count_communities(x), ", modularity ", round(x$modularity, 3)),
    if (identical(as.integer(x$supported), 1L)) {
      "The structure is no more than chance: the network supports one community"
    },
    describe_sizes(tabulate(x$membership)),
    describe_levels(level_table(x)),
    paste0("Nodes with confidence below ", doubtful_below, ": ", big(doubtful)),
    describe_use(x),
    paste0(describe_effort(settings), ", clustered by ", settings$clustering),
    paste0(describe_refinement(settings), "; ", settings$model, " block model"),
    describe_matching(x$confidence)
  ))
  invisible(x)
}

#' @rdname graphdc-results
#' @export
print.graphdc_core <- function(x, ...) {
  ranking <- order(-x$score)
  members <- node_ids(x$core)[ranking[x$core[ranking]]]
  writeLines(c(
    paste0(
      "A core of ", big(sum(x$core)), " among ", big(length(x$core)),
      " nodes, Borgatti-Everett score ", format(round(x$be, 4))
    ),
    paste("Core:", first_few(members)),
    describe_use(x),
    describe_effort(x$settings),
    describe_refinement(x$settings),
    describe_matching(x$core)
  ))
  invisible(x)
}

#' @rdname graphdc-results
#' @export
summary.graphdc_communities <- function(object, ..., pool = TRUE) {
  labels <- pool_groups(object$membership, pool_tiny = check_flag(pool))
  groups <- split(unname(object$confidence), addNA(labels, ifany = TRUE))
  table <- cbind(
    community = as.integer(names(groups)),
    summarise_groups(groups, "confidence")
  )
  levels <- level_table(object)
  pooled <- length(unique(object$membership[is.na(labels)]))
  if (pooled == 0 && nrow(levels) == 1) {
    return(table)
  }
  structure(
    table,
    levels = if (nrow(levels) > 1) levels, pooled = pooled,
    class = c("graphdc_summary", "data.frame")
  )
}

#' @export
print.graphdc_summary <- function(x, ...) {
  NextMethod()
  if (anyNA(x[["community"]]) && !is.null(attr(x, "pooled"))) {
    cat("NA pools", big(attr(x, "pooled")), "tiny communities.\n")
  }
  if (!is.null(attr(x, "levels"))) {
    cat("\nLevels of $memberships:\n")
    print(attr(x, "levels"), row.names = FALSE)
  }
  invisible(x)
}

#' @rdname graphdc-results
#' @export
summary.graphdc_core <- function(object, ...) {
  groups <- split(unname(object$score), c("periphery", "core")[object$core + 1])
  cbind(side = names(groups), summarise_groups(groups, "score"))
}

#' @rdname graphdc-results
#' @export
as.data.frame.graphdc_communities <- function(x, ...) {
  nodes <- data.frame(
    node = node_ids(x$confidence),
    community = x$membership,
    confidence = unname(x$confidence)
  )
  nodes$mode <- if (!is.null(x$type)) mode_names(x$type)
  nodes
}

#' @rdname graphdc-results
#' @export
as.data.frame.graphdc_core <- function(x, ...) {
  fields <- intersect(c("core", "score", "votes", "probability"), names(x))
  data.frame(node = node_ids(x$core), lapply(unclass(x)[fields], unname))
}

# A row for each level. Results of format 1 have only their answer.
result_levels <- function(x) {
  x$memberships %||% rbind(x$membership)
}

# The levels nest, so the number of communities tells them apart.
answer_level <- function(levels, answer) {
  match(length(unique(answer)), apply(levels, 1, \(row) length(unique(row))))
}

level_table <- function(x) {
  levels <- result_levels(x)
  level <- seq_len(nrow(levels))
  sizes <- lapply(level, function(row) tabulate(levels[row, ]))
  data.frame(
    level,
    communities = vapply(sizes, function(size) sum(size > 0), 0L),
    tiny = vapply(sizes, function(size) sum(is_tiny(size)), 0L),
    largest = vapply(sizes, max, 0L),
    answer = level == answer_level(levels, x$membership)
  )
}

mode_names <- function(type) {
  c("row", "column")[type + 1]
}

node_ids <- function(values) {
  names(values) %||% seq_along(values)
}

first_few <- function(values, n = 10) {
  shown <- c(utils::head(values, n), if (length(values) > n) "...")
  paste(shown, collapse = " ")
}

summarise_groups <- function(groups, what) {
  groups <- unname(groups)
  columns <- list(
    lengths(groups), vapply(groups, mean, 0), vapply(groups, min, 0)
  )
  names(columns) <- c("size", paste0(c("mean_", "min_"), what))
  data.frame(columns, row.names = NULL)
}

describe_effort <- function(settings) {
  paste(
    "Sub-samples:", big(settings$B), "of", big(settings$size), "nodes by",
    settings$sampler
  )
}

describe_refinement <- function(settings) {
  if (settings$refine) "Refined on the whole network" else "Not refined"
}

count_communities <- function(x) {
  count <- x$settings$no_comms
  noun <- if (count == 1) "community" else "communities"
  paste(big(count), noun, "among", big(x$vcount), "nodes")
}

describe_sizes <- function(sizes) {
  tiny <- is_tiny(sizes)
  paste0(
    "Sizes: ", first_few(big(sizes[!tiny])),
    if (any(tiny)) {
      paste(
        " and", big(sum(tiny)), "tiny ones with", big(sum(sizes[tiny])), "nodes"
      )
    }
  )
}

describe_levels <- function(levels) {
  if (nrow(levels) > 1) {
    notes <- ifelse(levels$answer, " (answer)", "")
    counts <- paste0(big(levels$communities), notes)
    paste("Communities by level:", paste(counts, collapse = " > "))
  }
}

describe_use <- function(x) {
  used <- c(
    if (isTRUE(x$settings$weights)) "weights",
    if (isTRUE(x$settings$directed)) "directions",
    if (isTRUE(x$settings$two_mode)) {
      paste0("two modes (", big(sum(!x$type)), " x ", big(sum(x$type)), ")")
    }
  )
  if (length(used) > 0) cli::pluralize("Used {used}")
}

describe_matching <- function(values) {
  if (!is.null(names(values))) {
    "Match nodes by name, not by position: see as.data.frame()"
  }
}
