# Fits all but every tenth node, and places those.
hold_out <- function(graph, ...) {
  graph <- with_names(graph)
  new <- seq(1, igraph::vcount(graph), 10)
  fit <- seeded(quietly_cluster(igraph::delete_vertices(graph, new), ...))
  placed <- predict(fit, igraph::as_data_frame(graph))
  placed$index <- match(placed$node, igraph::V(graph)$name)
  placed
}

test_that("new nodes are placed by their edges, weights and directions", {
  cases <- list(planted(c(200, 100, 60), 0.2, 0.01), weighted_groups(5))
  for (case in cases) {
    placed <- hold_out(case$graph)
    expect_gt(ari(placed$community, case$truth[placed$index]), 0.9)
  }
  cyclic <- cyclic_groups()
  placed <- hold_out(cyclic$graph, directed = TRUE)
  expect_gt(ari(placed$community, cyclic$truth[placed$index]), 0.9)
})

test_that("a copy of a fitted node gets about that node's probability", {
  graph <- with_names(planted(c(500, 500), 0.04, 0.02)$graph)
  fit <- seeded(cluster_pace(graph, 2))
  ends <- igraph::as_edgelist(graph)
  copies <- data.frame(from = paste0("copy", c(ends)), to = c(ends[, 2:1]))
  placed <- predict(fit, copies)
  original <- cbind(match(sub("copy", "", placed$node), fit$names),
                    placed$community)
  expect_lt(mean(abs(fit$probabilities[original] - placed$confidence)), 0.02)
})

test_that("new rows and columns are placed", {
  modes <- two_mode_groups()
  fit <- seeded(cluster_pace(modes$incidence[-(1:30), -(1:9)], two_mode = TRUE))
  placed <- predict(fit, modes$incidence)
  expect_identical(placed$node, c(paste0("r", 1:30), paste0("c", 1:9)))
  expect_gt(ari(placed$community, modes$truth[c(1:30, 301:309)]), 0.9)
})

test_that("a node without a fitted neighbour gets the groups' shares", {
  fit <- seeded(cluster_pace(planted(c(150, 50), 0.3, 0.01)$graph))
  placed <- predict(fit, data.frame(from = c("a", "b"), to = c("200", "c")))
  expect_identical(placed$node, c("a", "b", "c"))
  expect_equal(placed$community[2:3], c(1, 1))
  expect_equal(placed$confidence[2:3], c(0.75, 0.75))
})

test_that("bad new data and old results are refused with their cause", {
  fit <- seeded(cluster_pace(karate()))
  expect_error(predict(fit), "newdata")
  expect_error(predict(fit, 3), "must be a network")
  expect_error(predict(fit, kite()), "no named nodes")
  expect_error(predict(fit, data.frame(from = "a", to = "b")), "unknown")
  expect_error(predict(fit, data.frame(from = 1, to = 2)), "no new node")
  old <- readRDS(test_path("fixtures", "results-format-1.rds"))$communities
  expect_error(predict(old, data.frame(from = "a", to = 1)), "Fit again")
})

test_that("held-out blogs go where a fit of them all puts them", {
  graph <- polblogs()$graph
  whole <- seeded(cluster_pace(graph, 2))$membership
  placed <- hold_out(graph, 2)
  placed <- placed[placed$confidence > 0.6, ]
  same <- mean(placed$community == whole[placed$index])
  expect_gt(max(same, 1 - same), 0.95)
})
