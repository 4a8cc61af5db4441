test_that("digests differ exactly where values do", {
  values <- function() {
    itself <- rlang::env(a = 1)
    itself$itself <- itself
    list(
      NULL, 1, 1 + 1e-15, "1", TRUE, c(a = 1), 1:4, matrix(1:4, 2), list(1),
      list(1, list(2)), list(list(1), 2), factor("a"), factor("b"), y ~ x,
      y ~ z, kite(), karate(), Matrix::Diagonal(2), Matrix::Diagonal(3), itself,
      rlang::env(a = 2), data.table::data.table(a = 1), sum, mean,
      with_variables(function() p, p = 1),
      list(with_variables(function() p, p = 2)),
      list(with_variables(function() p, p = 3))
    )
  }
  digests <- function(x) variable_digests(with_variables(function() x, x = x))
  first <- lapply(values(), digests)
  expect_identical(anyDuplicated(first), 0L)
  expect_identical(lapply(values(), digests), first)
  expect_identical(digests(1:4), digests(c(1, 2, 3, 4)))
})

test_that("dots, unforced and missing arguments are read", {
  make <- function(a, b, ...) function() if (a) list(...) else b
  expect_false(identical(
    variable_digests(make(TRUE, power = 1)),
    variable_digests(make(TRUE, power = 2))
  ))
})
