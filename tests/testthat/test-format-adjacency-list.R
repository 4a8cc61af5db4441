test_that("a node may have any number of neighbours, or none", {
  arcs <- c("a>b" = 1, "a>c" = 1, "b>c" = 1)
  for (lines in list(c("a b c # note", "b c", "d"), c("a,b,c", "b,c,", "d"))) {
    expect_ties(c("# note", lines), arcs, ".adjlist")
    expect_equal(igraph::vcount(read_lines(lines, ".adjlist")), 4)
  }
  expect_ties(c("a: b, c", "b: c", "d:"), arcs, doubt = "adjacency list")
  expect_ties(c("a b c", "b c", "c"), arcs, doubt = "adjacency list")
})

test_that("lists that agree with each other are undirected edges", {
  expect_ties(c("1 2 3", "2 1", "3 1"), c("1-2" = 1, "1-3" = 1), ".adjlist")
})

test_that("the neighbours can be a second set of nodes", {
  graph <- read_lines(c("1 1 2", "2 1"), ".adjlist", two_mode = TRUE)
  expect_identical(igraph::V(graph)$type, c(FALSE, FALSE, TRUE, TRUE))
  expect_equal(igraph::ecount(graph), 3)
})
