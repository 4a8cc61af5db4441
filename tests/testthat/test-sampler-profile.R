test_that("a profile agrees with igraph on the same sub-samples", {
  graph <- karate()
  samples <- list(1:10, 5:14, c(1:5, 30:34), 1:10)
  drawn <- 0
  replay <- function(g, size) samples[[drawn <<- drawn + 1]]
  core <- seq_len(34) %in% c(1, 34)
  profile <- sampler_profile(
    graph, 10, list(rn = replay),
    B = 4, truth = core, theta = 1
  )
  density <- function(nodes) {
    igraph::edge_density(igraph::induced_subgraph(graph, nodes))
  }
  degrees <- igraph::degree(graph)
  pairs <- lapply(samples, utils::combn, 2, toString)
  expect_equal(profile, data.frame(
    sampler = "rn",
    density = mean(vapply(samples, density, 0)),
    coverage = 19 / 34,
    degree_bias = mean(degrees[unlist(samples)]) / mean(degrees),
    rare_pairs = 1 - length(unique(unlist(pairs))) / choose(34, 2),
    rare_pairs_theory = NA_real_,
    rare_pairs_bound = NA_real_,
    core_missed = mean(c(1, 2, 0, 1)) / 34,
    core_missed_se = stats::sd(c(1, 2, 0, 1) / 34) / 2,
    core_missed_theory = NA_real_
  ))
})

test_that("every sampler has a profile, and weights reach theirs", {
  graph <- karate()
  igraph::E(graph)$weight <- c(1e9, rep(1e-9, 77))
  profile <- suppressMessages(
    seeded(sampler_profile(graph, 2, samplers()$name, B = 50))
  )
  expect_identical(profile$sampler, toupper(samplers()$name))
  expect_false(anyNA(profile[c("density", "coverage", "degree_bias")]))
  expect_equal(profile$coverage[profile$sampler == "WEIGHTED_EDGE"], 2 / 34)
})

test_that("bad arguments of a profile are refused", {
  expect_error(sampler_profile(karate(), 35), "34 nodes")
  expect_error(sampler_profile(karate(), 5, "none"), "Unknown")
  expect_error(sampler_profile(karate(), 5, theta = 2), "theta")
  expect_error(sampler_profile(karate(), 5, truth = 1:3), "each of the 34")
  expect_error(sampler_profile(karate(), 5, truth = rep(1, 34)), "in\\s+each")
})
