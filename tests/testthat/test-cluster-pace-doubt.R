test_that("sparse groups are found near the limit, with true confidence", {
  sparse <- sparse_pair(8000, 0.25)
  found <- seeded(cluster_pace(sparse$graph, 2))
  right <- !is_wrong(found, sparse$truth)
  # Belief propagation with the true rates gets 0.857.
  expect_gt(mean(right), 0.83)
  for (nodes in split(seq_along(right), found$confidence > 0.8)) {
    expect_lt(abs(mean(found$confidence[nodes]) - mean(right[nodes])), 0.04)
  }
  likeliest <- apply(as.matrix(found$probabilities), 1, max)
  expect_equal(found$confidence, likeliest, tolerance = 1e-3)
  free <- seeded(cluster_pace(sparse$graph))
  expect_identical(free$supported, 2L)
  expect_gt(ari(free$membership, sparse$truth), 0.42)
})

test_that("groups that only just pass chance are mostly found", {
  # The limit is a ratio of 0.38, and these save only about ten nats.
  supported <- withr::with_seed(1, replicate(5, {
    rates <- matrix(c(1, 0.33, 0.33, 1), 2) * 10 / 1.33 / 20000
    cluster_pace(igraph::sample_sbm(20000, rates, c(1e4, 1e4)))$supported
  }))
  expect_gte(sum(supported == 2), 3)
})

test_that("communities forced on noise are as likely as each other", {
  found <- seeded(quietly_cluster(igraph::sample_gnm(1000, 10000), 2))
  expect_equal(found$confidence, rep(0.5, 1000))
  expect_output(print(found), "chance")
})

test_that("confidence is calibrated on a block model", {
  # About 150 nodes are wrong, so chance moves their number by a twelfth.
  blocks <- planted(c(10000, 10000), 0.001, 0.0002)
  found <- seeded(cluster_pace(blocks$graph, 2))
  wrong <- is_wrong(found, blocks$truth)
  doubtful <- found$confidence < 0.9
  expect_gt(mean(wrong[doubtful]), 10 * mean(wrong[!doubtful]))
  expect_equal(sum(1 - found$confidence) / sum(wrong), 1, tolerance = 0.25)
  expect_identical(found$settings$model, "plain")
})

test_that("messages that pass the memory limit are refused", {
  graph <- planted(rep(200, 16), 0.022, 0.002)$graph
  needed <- 150 * 3200 + 36 * igraph::ecount(graph)
  withr::local_options(graphdc.max_memory = 1.2 * needed)
  expect_error(
    seeded(cluster_pace(graph, 16, B = 4, size = 50, no_cores = 1)),
    "in doubt",
    class = "graphdc_limit"
  )
})
