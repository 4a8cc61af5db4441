sample_input <- function(name) {
  testthat::test_path("fixtures", "inputs", name)
}

read_lines <- function(content, fileext = ".txt", ...) {
  suppressMessages(read_network(local_input(content, fileext), ...))
}

# The weight of each edge, named "a-b", or "a>b" for an arc, in order of name.
ties <- function(graph) {
  ends <- igraph::as_edgelist(graph)
  link <- if (igraph::is_directed(graph)) ">" else "-"
  weights <- igraph::edge_attr(graph, "weight") %||% rep(1, nrow(ends))
  sort_ties(rlang::set_names(weights, paste0(ends[, 1], link, ends[, 2])))
}

sort_ties <- function(ties) {
  ties[order(names(ties), method = "radix")]
}

# With weights and directions kept, `content` has the `expected` ties. A message
# about a guess must match `doubt`; by default there may be none.
expect_ties <- function(content, expected, fileext = ".txt", doubt = NULL,
                        ...) {
  path <- local_input(content, fileext)
  doubts <- character()
  graph <- withCallingHandlers(
    read_network(path, weights = NULL, directed = TRUE, ...),
    message = function(message) {
      if (inherits(message, "graphdc_ambiguous")) {
        doubts <<- gsub("\\s+", " ", conditionMessage(message))
      }
      invokeRestart("muffleMessage")
    }
  )
  testthat::expect_equal(ties(graph), sort_ties(expected))
  if (is.null(doubt)) {
    testthat::expect_identical(doubts, character())
  } else {
    testthat::expect_match(doubts, doubt)
  }
}
