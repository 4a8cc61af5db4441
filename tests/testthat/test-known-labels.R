blocks <- planted(rep(40, 4), 0.4, 0.01)
graph <- with_names(blocks$graph)

test_that("fixed labels hold, against the edges too", {
  fixed <- c(n1 = "a", n41 = "a", n2 = "b", n81 = "c")
  for (k in list(NULL, 3, 4, 9)) {
    found <- seeded(quietly_cluster(graph, k, fixed = fixed))
    expect_equal(ari(igraph::membership(found)[names(fixed)], fixed), 1)
    expect_true(all(max(found$membership) == k))
    expect_equal(unname(found$confidence[names(fixed)]), rep(1, 4))
  }
})

test_that("fixed labels inform the rest past the limit of detection", {
  sparse <- sparse_pair(8000, 0.42)
  known <- seq(1, 8000, 10)
  fixed <- replace(rep(NA, 8000), known, sparse$truth[known])
  found <- seeded(cluster_pace(sparse$graph, 2, fixed = fixed))
  right <- mean(!is_wrong(found, sparse$truth)[-known])
  expect_gt(right, 0.62)
  expect_lt(abs(mean(found$confidence[-known]) - right), 0.04)
})

test_that("a good start stands, and a bad one does no harm", {
  lattice <- with_names(igraph::make_lattice(c(30, 30), nei = 2))
  agreement <- function(has_start) {
    first <- cluster_pace(lattice)
    changed <- igraph::delete_vertices(lattice, 1:3)
    changed <- igraph::permute(changed, sample(897))
    start <- if (has_start) first
    again <- igraph::membership(cluster_pace(changed, start = start))
    ari(again, igraph::membership(first)[names(again)])
  }
  expect_gt(median_over_seeds(function() agreement(TRUE)), 0.95)
  expect_lt(median_over_seeds(function() agreement(FALSE)), 0.9)

  starts <- list(rep(1, 160), rep(1:8, 20), c(n1 = 1), rep(NA, 160), 1:160)
  for (start in starts) {
    found <- seeded(cluster_pace(graph, start = start))
    expect_equal(ari(found$membership, blocks$truth), 1)
  }
})

test_that("bad labels are refused with their cause", {
  expect_error(cluster_pace(graph, start = 1:3), "3 labels.*160 nodes")
  expect_error(cluster_pace(graph, fixed = c(x = 1, n1 = 2)), "unknown.*\"x\"")
  expect_error(cluster_pace(graph, fixed = c(n1 = 1, n1 = 2)), "more than once")
  expect_error(cluster_pace(graph, fixed = list(1)), "vector of labels")
  expect_error(cluster_pace(graph, 2, fixed = blocks$truth), "4 groups")
  expect_error(cluster_pace(graph, 5, fixed = blocks$truth), "room for 4")
  expect_error(cluster_pace(graph, refine = FALSE, start = 1:160), "refine")
  other <- seeded(cluster_pace(data.frame(from = "a", to = "b")))
  expect_error(cluster_pace(graph, start = other), "unknown")
})
