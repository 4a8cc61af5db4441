market <- function(type, ...) {
  c(paste("%%MatrixMarket matrix", type), "% note", ...)
}

test_that("what Matrix writes is read back", {
  general <- Matrix::sparseMatrix(1:2, 2:3, x = c(0.5, 2), dims = c(4, 4))
  matrices <- list(
    general,
    Matrix::forceSymmetric(general),
    methods::as(general, "nMatrix")
  )
  path <- withr::local_tempfile()
  for (A in matrices) {
    Matrix::writeMM(A, path)
    dimnames(A) <- list(1:4, 1:4)
    expected <- as_edges(A, weights = TRUE)
    expect_identical(as_edges(path, weights = TRUE), expected)
  }
})

test_that("dense arrays are read by column", {
  expect_entries(market("array real general", "2 2", 0, 1, 0, 0), "2|1")
  expect_entries(market("array integer symmetric", "2 2", 0, 1, 0), "2|1")
})

test_that("a malformed Matrix Market file is refused", {
  pattern <- function(...) market("coordinate pattern general", ...)
  expect_unreadable(pattern("3 3 2", "1 2"), "declares 2 entries, but has 1")
  expect_unreadable(pattern("3 3 1", "1 2", "2 3"), "but has 2")
  expect_unreadable(pattern("3 3 2", "1 2", "3"), "line 5")
  expect_unreadable(pattern("3 3 1", "1 4"), "outside")
  expect_unreadable(market("coordinate real symmetric", "3 4 0"), "square")
  expect_unreadable(pattern("3000000000 3000000000 1", "1 2"), "nodes")
  expect_unreadable(market("coordinate complex general", "1 1 0"), "banner")
})

test_that("a matrix that is not square has two modes", {
  lines <- market("coordinate real general", "2 3 2", "1 1 5", "2 3 2")
  expect_ties(
    lines, c("row_1-column_1" = 5, "row_2-column_3" = 2),
    doubt = "two sets"
  )
})

test_that("the extension stands in for a missing banner", {
  expect_ties(c("3 3 1", "1 2"), c("1>2" = 1), ".mtx")
})
