test_that("tabs, where there are any, are the only separator", {
  lines <- c("a 1\tbinds to\tb\tc", "d")
  expect_ties(lines, c("a 1>b" = 1, "a 1>c" = 1), ".sif")
  expect_equal(igraph::vcount(read_lines(lines, ".sif")), 4)
})

test_that("a header is no edge", {
  expect_ties(c("source type target", "a pp b"), c("a>b" = 1), ".sif")
  extended <- c("PARTICIPANT_A\tTYPE\tPARTICIPANT_B\tSOURCE", "a\tpp\tb\tx")
  expect_ties(extended, c("a>b" = 1), ".sif", doubt = "PARTICIPANT_B")
})

test_that("a missing target and an inhibition are refused", {
  expect_error(read_lines(c("a pp b", "b pp"), ".sif"), "line\\s+2")
  expect_error(read_lines(c("a 1 b", "b -1 c"), ".sif"), "negative")
})
