weighted_path <- function(weight) {
  data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"), weight = weight)
}

as_graph <- function(edges) {
  igraph::graph_from_data_frame(edges, directed = FALSE)
}

test_that("a network's own weights are used unasked, and it is said", {
  graph <- as_graph(weighted_path(c(1, 2, 4)))
  expect_message(
    network <- as_network(graph, weights = NULL), "weights = NA",
    class = "graphdc_weights"
  )
  expect_identical(network$weights, c(1, 1, 2, 2, 4, 4) / 4)
  expect_identical(network$weight_unit, 4)
  expect_true(network$used$weights)
  expect_message(network <- as_network(graph), "Dropped weights")
  expect_null(network$weights)
})

test_that("weights are taken by name or by value, without a word", {
  edges <- weighted_path(c(-1, NA, 1))
  edges$hours <- c(1, 2, 4)
  edges$time <- as.difftime(edges$hours, units = "hours")
  for (weights in list("hours", "time", c(3L, 6L, 12L))) {
    network <- expect_silent(as_network(as_graph(edges), weights = weights))
    expect_identical(network$weights, c(1, 1, 2, 2, 4, 4) / 4)
  }
})

test_that("the unit plays no part, and equal weights are none", {
  slots <- function(w) as_network(weighted_path(1), weights = w)$weights
  for (unit in c(1e-310, 1e-6, 1e6, 4e307)) {
    expect_equal(slots(c(1, 2, 4) * unit), c(1, 1, 2, 2, 4, 4) / 4)
    expect_null(slots(rep(unit, 3)))
  }
  expect_true(all(slots(c(1e-300, 1, 1e300)) > 0))
})

test_that("repeats add up, and a weight of zero is no edge", {
  edges <- cbind(c(1, 2, 1, 2, 3, 3), c(2, 1, 2, 3, 4, 3))
  expect_message(
    network <- as_network(edges, weights = c(1, 2, 3, 3, 0, 50)),
    "Dropped 1 edge of weight zero and 1 loop, which leaves 2 edges"
  )
  expect_identical(network$offsets, c(0L, 1L, 3L, 4L, 4L))
  expect_identical(network$weights * network$weight_unit, c(6, 6, 3, 3))
  expect_error(
    suppressMessages(as_linked_network(edges, weights = numeric(6))),
    "no edge"
  )
})

test_that("unusable weights are dropped unasked, and refused when asked for", {
  for (odd in list(NA, Inf, "high")) {
    graph <- as_graph(weighted_path(c(2, odd, odd)))
    expect_message(network <- as_network(graph, weights = NULL), "Dropped weig")
    expect_null(network$weights)
    expect_error(
      as_network(graph, weights = "weight"),
      if (is.character(odd)) "must be numbers" else "edge from [bc] to [bc] "
    )
  }
})

test_that("negative weights are refused in every form, with both cures", {
  signed <- matrix(c(0, -1, 1, -1, 0, 0, 1, 0, 0), 3)
  forms <- list(
    signed,
    Matrix::Matrix(signed, sparse = TRUE),
    igraph::graph_from_adjacency_matrix(signed, weighted = TRUE),
    data.frame(from = 1:2, to = 2:3, Weight = c(1, -1)),
    local_input(c("from to weight", "1 2 1", "2 3 -1"))
  )
  for (x in forms) {
    for (weights in list(NULL, NA, TRUE)) {
      expect_error(
        as_network(x, weights = weights),
        "negative\\s+weights.*weighs -1.*To drop.*pmax\\(A,.*To keep"
      )
    }
    expect_error(as_igraph(x), "negative\\s+weights")
  }
})

test_that("a `weights` that fits no edges is refused", {
  graph <- as_graph(weighted_path(1:3))
  expect_error(as_network(graph, weights = "cost"), "no edge attribute")
  expect_error(as_network(graph, weights = 1:2), "each of the 3 edges")
  expect_error(as_network(graph, weights = list(1)), "`weights` must be")
  expect_error(as_network(adjacency(graph), weights = 1:6), "is a matrix")
})

test_that("the sampler keeps its weights when the rest of a call has none", {
  graph <- as_graph(weighted_path(c(0, 2, 4)))
  expect_message(
    network <- as_network(graph, sampler_weights = TRUE),
    "only the sampler"
  )
  expect_null(network$weights)
  expect_identical(network$sampler_weights, c(0, 0, 2, 2, 4, 4) / 4)
  network <- as_network(graph, weights = c(4, 1, 1), sampler_weights = TRUE)
  expect_identical(network$sampler_weights, c(4, 4, 1, 1, 1, 1) / 4)
  expect_message(as_network(kite(), sampler_weights = TRUE), "uniformly")
})
