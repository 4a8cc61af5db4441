test_that("what is no network is refused by the name of its argument", {
  caller <- function(graph) as_edges(graph)
  for (x in list(NULL, 1:3, c("a", "b"), list(1, 2), NA_character_)) {
    error <- expect_error(caller(x), "`graph` must be a network")
    expect_identical(error$call, quote(caller(x)))
  }
})
