# A plan, and its consensus by the paper's formula in plain R.
plain_consensus <- function(n, size, B, threshold) {
  graph <- seeded(igraph::sample_gnm(n, 4 * n))
  plan <- seeded(new_clustered_plan(
    as_network(graph), as_sampler("dn"),
    as_clustering(function(x) igraph::cluster_fast_greedy(x)), size, B, 1L
  ))
  seen <- together <- matrix(0, n, n)
  for (at in split(seq_len(size * B), rep(seq_len(B), each = size))) {
    nodes <- plan$sampler[at]
    labels <- plan$clustering[at]
    seen[nodes, nodes] <- seen[nodes, nodes] + 1
    together[nodes, nodes] <- together[nodes, nodes] +
      outer(labels, labels, "==")
  }
  cutoff <- if (threshold == "authors") {
    counts <- seen[upper.tri(seen, diag = TRUE)]
    stats::quantile(as.vector(seen)[counts], 0.4, na.rm = TRUE)
  } else {
    stats::quantile(seen[upper.tri(seen)], threshold) * (threshold > 0)
  }
  list(
    plan = plan,
    matrix = ifelse(seen >= cutoff & seen > 0, together / seen, 0)
  )
}

blocks <- planted(c(100, 200), 0.3, 0.02)

test_that("the labels are a fixed point of k-means on the consensus rows", {
  for (threshold in list(0, 0.4, 0.77, "authors")) {
    plain <- plain_consensus(80, 30, 40, threshold)
    plan <- plain$plan
    for (k in c(3L, 20L)) {
      labels <- in_engine(rs_pace, plan, plan$clustering, threshold, k)$labels
      centres <- rowsum(plain$matrix, labels) / tabulate(labels)
      lloyd <- stats::kmeans(plain$matrix, centres, algorithm = "Lloyd")
      expect_equal(lloyd$cluster, labels)
    }
  }
})

test_that("planted blocks are found, the largest first", {
  for (clustering in c("fast_greedy", "walktrap")) {
    labels <- seeded(pace(blocks$graph, 0.3, 200, 2, clustering))
    expect_identical(labels, 3L - blocks$truth)
  }
})

test_that("the authors' calls run by position and by name", {
  A <- adjacency(blocks$graph)
  probs <- rowSums(A) / sum(A)
  by_position <- seeded(
    pace(A, 0.2, 80, 3, igraph::cluster_fast_greedy, node_deg, 10, probs)
  )
  by_name <- seeded(pace_g(
    g = blocks$graph, no_comms = 3, B = 80, size = 60, sampler = node_deg,
    probs = probs, no_cores = 1
  ))
  expect_identical(by_position, by_name)
  expect_setequal(by_name, 1:3)
})

test_that("nodes that were never sampled are counted in a warning", {
  expect_warning(
    pace(blocks$graph, size = 100, B = 1), "200 of 300",
    class = "graphdc_unsampled"
  )
})

test_that("wrong arguments are named", {
  graph <- karate()
  for (q in list(0, 1.5, -1, NA, "a", c(0.1, 0.2), 0.01)) {
    expect_error(pace(graph, q = q), "`q`")
  }
  expect_error(pace(graph, size = 35), "`size`.*34")
  expect_error(pace(graph, size = 1), "`size`")
  expect_error(pace(graph, B = 0), "`B`")
  expect_error(pace(graph, B = 2.5), "`B`")
  expect_error(pace(graph, no_comms = 35), "`no_comms`")
  expect_error(pace(graph, no_cores = 0), "`no_cores`")
  expect_error(pace(graph, threshold = 2), "`threshold`")
  expect_error(pace(graph, sampler = "xyz"), "`sampler`")
  expect_error(pace(graph, treshold = 0), "`treshold`")
  expect_error(pace(matrix(1, 3, 4)), "`A`.*square")
  expect_error(pace_g(igraph::make_empty_graph(30)), "`g` has no edge")
})

test_that("Political Blogs and Facebook reach their marks", {
  blogs <- polblogs()
  blogs_ari <- function(...) {
    ari(pace(blogs$graph, size = 250, ...), blogs$truth)
  }
  expect_gte(median_over_seeds(blogs_ari), 0.68)
  expect_gte(median_over_seeds(function() blogs_ari(threshold = 0)), 0.76)

  facebook <- shared_network("facebook_combined.txt")
  labels <- seeded(pace(facebook, size = 250, B = 5000, no_comms = 10))
  expect_gte(igraph::modularity(facebook, labels), 0.68)
})
