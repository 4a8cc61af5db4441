test_that("each kind of problem gives its edges or arcs", {
  expect_ties(c("c x", "p sp 3 1", "a 3 1 7"), c("3>1" = 7))
  expect_ties(c("p max 2 1", "n 1 s", "n 2 t", "a 1 2 4"), c("1>2" = 4))
  expect_ties(c("p min 2 1", "n 1 4", "a 1 2 0 6 2"), c("1>2" = 6))
  expect_ties(c("p tw 3 2", "1 2", "c x", "2 3"), c("1-2" = 1, "2-3" = 1))
  expect_ties(c("p edge 2 2", "e 1 2 3", "e 2 1 3"), c("1-2" = 3))
})

test_that("a faulty DIMACS file is refused", {
  expect_unreadable(c("p edge 3 3", "e 1 2"), "declares 3 edges, but has 1")
  expect_unreadable(c("p edge 3 1", "e 1 4"), "line 2 has a node")
  expect_unreadable(c("p edge 3 1", "q 1 2"), "line 2 does not fit")
})
