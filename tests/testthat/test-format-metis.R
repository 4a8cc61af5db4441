test_that("sizes and weights of nodes are no neighbours", {
  files <- list(
    c("% note", "3 2 001", "2 5", "1 5 3 7", "2 7"),
    c("3 2 11", "9 2 5", "9 1 5 3 7", "9 2 7"),
    c("3 2 111 2", "9 8 8 2 5", "9 8 8 1 5 3 7", "9 8 8 2 7")
  )
  for (lines in files) {
    expect_ties(lines, c("1-2" = 5, "2-3" = 7), ".graph")
  }
})

test_that("a blank line is a node without neighbours", {
  lines <- c("4 1", "3", "", "1", "")
  expect_ties(lines, c("1-3" = 1), doubt = "METIS")
  expect_equal(igraph::vcount(read_lines(lines)), 4)
})

test_that("an edge list may be called .graph, and a ring is no edge list", {
  expect_ties(c("3 2", "1 2"), c("1>2" = 1, "3>2" = 1), ".graph")
  ring <- c("3 3", "2 3", "1 3", "1 2")
  expect_ties(ring, c("1-2" = 1, "1-3" = 1, "2-3" = 1), ".graph")
})

test_that("a faulty METIS file is refused", {
  refuses <- function(lines, cause) {
    expect_error(read_lines(lines, ".graph"), cause)
  }
  refuses(c("3 2", "2", "1 3"), "declares\\s+2")
  refuses(c("3 2", "2", "1 3", "1"), "agree")
  refuses(c("3 2", "1", "0 2", "1"), "line\\s+3")
})
