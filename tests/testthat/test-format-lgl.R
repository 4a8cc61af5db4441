test_that("what igraph writes is read back, under any name", {
  graph <- igraph::make_graph(c("a", "b", "b", "c"), isolates = "d")
  igraph::E(graph)$weight <- c(0.5, 2)
  path <- withr::local_tempfile()
  igraph::write_graph(graph, path, "lgl", isolates = TRUE)
  expect_ties(readLines(path), ties(graph), ".lgl")
  expect_ties(readLines(path), ties(graph), doubt = "LGL")
  expect_equal(igraph::vcount(read_lines(readLines(path))), 4)
})

test_that("an edge list with short comments is no LGL", {
  expect_entries(c("# one", "1 2", "# two", "2 3"), c("1|2", "2|3"))
})

test_that("a faulty LGL file is refused", {
  expect_error(read_lines(c("# a", "b c"), ".lgl"), "line\\s+2")
  expect_error(read_lines(c("b", "# a"), format = "lgl"), "line\\s+1")
})
