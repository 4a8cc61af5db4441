#' Communities and cores inside tidygraph's verbs
#'
#' [cluster_pace()] and [find_core()] for use in `mutate()`, `filter()` and the
#' other verbs of the package tidygraph, while nodes are active.
#'
#' @section Cost:
#' That of [cluster_pace()] or [find_core()].
#'
#' @param ... Passed to [cluster_pace()] or [find_core()], after the network.
#' @param weights A column of the edges, unquoted, or any expression in those
#'   columns that gives a number for each edge. As everywhere in tidygraph,
#'   `NULL` means no weights, even if there is a column `weight`.
#'
#' @return A value for each node. `group_pace()`: an integer label, 1 for the
#'   largest community. `node_is_core()`: `TRUE` or `FALSE`. In a graph
#'   without edges, as `morph(to_components)` makes of an isolated node, each
#'   node is its own community and none is in the core.
#'
#' @examplesIf requireNamespace("tidygraph", quietly = TRUE)
#' set.seed(1)
#' tidygraph::create_notable("zachary") |>
#'   tidygraph::mutate(club = group_pace(2), leader = node_is_core())
#' @export
group_pace <- function(..., weights = NULL) {
  context <- tidy_context(rlang::enquo(weights))
  if (context$is_edgeless) {
    return(seq_len(igraph::vcount(context$graph))[context$nodes])
  }
  found <- cluster_pace(context$graph, ..., weights = context$weights)
  found$membership[context$nodes]
}

#' @rdname group_pace
#' @export
node_is_core <- function(..., weights = NULL) {
  context <- tidy_context(rlang::enquo(weights))
  if (context$is_edgeless) {
    return(logical(igraph::vcount(context$graph))[context$nodes])
  }
  found <- find_core(context$graph, ..., weights = context$weights)
  unname(found$core)[context$nodes]
}

# The `graph` that the verb works on, its `weights`, and the `nodes` that want
# an answer: all, unless tidygraph's `focus()` has picked some.
tidy_context <- function(weights, call = caller_env()) {
  rlang::check_installed("tidygraph", call = call)
  context <- tidygraph::.graph_context
  if (!context$alive() || !(context$free() || context$active() == "nodes")) {
    cli::cli_abort(
      c(
        "This works only inside a tidygraph verb, with nodes active.",
        i = "Call it in {.fn mutate} after {.code activate(nodes)}, or use
             {.fn cluster_pace} or {.fn find_core}."
      ),
      call = call
    )
  }
  graph <- tidygraph::.G()
  list(
    graph = graph,
    is_edgeless = all(igraph::which_loop(graph)),
    weights = rlang::eval_tidy(weights, tidygraph::.E()) %||% NA,
    nodes = attr(graph, "nodes_focus_index") %||% TRUE
  )
}
