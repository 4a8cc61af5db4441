pajek <- function(...) {
  c(
    "% note", "*Network demo", "*Vertices 4",
    "2 b 0.3 0.4", "1 \"Zo\u00eb A\" 0.1 0.2 0.5 box ic Red", "3 \"c\"", ...
  )
}

test_that("nodes keep their numbers, labels, places and colours", {
  graph <- read_network(local_input(pajek("*Edges", "1 2")))
  expect_identical(igraph::V(graph)$name, c("Zo\u00eb A", "b", "c", "4"))
  expect_identical(igraph::V(graph)$y, c(0.2, 0.4, NA, NA))
  expect_identical(igraph::V(graph)$color, c("Red", NA, NA, NA))
})

test_that("every way to list ties gives the same entries", {
  sections <- list(
    c("*Edges", "2 3 1 c Blue", "", "2 4"),
    c("*Arcs :1 \"likes\"", "2 3", "*Arcs :2 \"knows\"", "2 4", "*Edges"),
    c("*edgeslist", "2 3 4", "3"),
    c("*Matrix", "0 0 0 0", "0 0 1 1", "0 0 0 0", "0 0 0 0"),
    c("*Edges", "2 3", "2 4", "*Partition p", "*Vertices 4", 1, 1, 2, 2)
  )
  for (ties in sections) {
    expect_entries(pajek(ties), c("b|c", "b|4"))
  }
})

test_that("only arcs that are there make a network directed", {
  kind <- function(...) as_edges(local_input(pajek(...)))$kind
  expect_identical(kind("*Arcs", "1 2", "*Edges"), "directed")
  expect_identical(kind("*Arcs", "*Edges", "1 2"), "undirected")
})

test_that("what igraph writes is read back", {
  graph <- igraph::make_graph(c(1, 2, 3, 2))
  igraph::E(graph)$weight <- c(0.5, 2)
  path <- withr::local_tempfile()
  igraph::write_graph(graph, path, "pajek")
  expect_identical(entry_labels(path), c("1|2", "3|2"))
  expect_identical(as_edges(path, weights = TRUE)$weights, c(0.5, 2))
})

test_that("a malformed Pajek file is refused", {
  expect_unreadable(pajek("9 z", "*Edges", "1 2"), "line 7 has a node")
  expect_unreadable(pajek("*Edges", "1 5"), "line 8 has a node")
  expect_unreadable(pajek("*Edges", "1 2.5"), "line 8 does not fit")
  expect_unreadable(pajek("*Matrix", "0 1 0 0"), "16 entries.*has 4")
  expect_unreadable(pajek(), "one network")
  expect_unreadable(pajek("*States", "1 1"), "states. is not supported")
  expect_unreadable(rep(pajek("*Edges", "1 2"), 2), "one network")
  expect_unreadable(c("*Vertices", "*Edges"), "no number of nodes")
  expect_unreadable(c("*Vertices 99999999999", "*Edges", "1 2"), "nodes")
})

test_that("what Pajek adds to a line is passed over", {
  lines <- c(
    "*Vertices 3", "1 \"M&#252;ller\" 0.1 0.2 0.5 [1-5]", "2 \"b\" [2-*]",
    "*Arcs :1 \"likes\"", "1: 1 2 3 [1-2]", "*Arcslist", "2 -3"
  )
  expect_ties(lines, rlang::set_names(c(3, 1), c("M\u00fcller>b", "b>3")))
})

test_that("an edge among arcs runs both ways, and counts once", {
  lines <- c("*Vertices 3", "*Arcs", "1 2 5", "*Edges", "2 3 2")
  expect_ties(lines, c("1>2" = 5, "2>3" = 2, "3>2" = 2))
  undirected <- read_lines(lines, weights = NULL)
  expect_identical(ties(undirected), c("1-2" = 5, "2-3" = 2))
})

test_that("two modes may share labels", {
  lines <- c("*Vertices 3 1", "1 a", "2 a", "3 b", "*Edges", "1 2", "1 3")
  expect_ties(lines, c("a-a" = 1, "a-b" = 1))
  expect_identical(igraph::V(read_lines(lines))$type, c(FALSE, TRUE, TRUE))
})
