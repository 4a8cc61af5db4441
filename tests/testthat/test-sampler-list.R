test_that("samplers are named as the user or else the paper names them", {
  own <- function(g, size) seq_len(size)
  found <- as_samplers(list("rn", walk = "RW", edge_unif, own, first = own))

  expect_named(found, c("RN", "walk", "RE", "SAMPLER_4", "first"))
  expect_identical(found$walk$name, "rw")
  expect_identical(found$first$fun, own)
  expect_named(as_samplers(c("forest_fire", "dn")), c("FOREST_FIRE", "DN"))
  expect_named(as_samplers(bfs_nodes), "BFS")
})

test_that("what is not a list of distinct samplers is refused", {
  expect_error(as_samplers(character()), "must be strings")
  expect_error(as_samplers(1:2), "must be strings")
  expect_error(as_samplers(c("rn", "nope")), "Unknown")
  expect_error(as_samplers(list("rn", node_unif)), "two rows")
})
