# A core of 20 among 300 nodes, with weights near 1 but for the `heavy` edges.
core_with_outliers <- function(heavy, weight = 1000) {
  graph <- planted(c(20, 280), c(0.6, 0.02), 0.2)$graph
  weights <- seeded(stats::runif(igraph::ecount(graph), 0.8, 1.2))
  igraph::add_edges(
    igraph::set_edge_attr(graph, "weight", value = weights), heavy,
    weight = weight
  )
}

test_that("a few heavy edges that decide the core draw a warning", {
  outliers <- list(
    in_periphery = c(100, 200), at_core = c(1, 200), in_core = c(1, 2),
    at_one_node = c(100, 200, 100, 201, 100, 202), scattered = 101:120
  )
  for (heavy in outliers) {
    graph <- core_with_outliers(heavy)
    expect_warning(
      found <- seeded(find_core(graph, weights = "weight")),
      class = "graphdc_heavy_edges"
    )
    expect_identical(found$probability > 0.5, 1:300 <= 20)
    expect_warning(
      core_test(graph, reps = 1, weights = "weight"),
      class = "graphdc_heavy_edges"
    )
  }
})

test_that("at any weight, one edge leaves the core alone or draws a warning", {
  for (weight in c(1, 10, 30, 100, 1e4, 1e12)) {
    graph <- core_with_outliers(c(100, 200), weight)
    found <- tryCatch(
      seeded(find_core(graph, weights = "weight"))$core,
      graphdc_heavy_edges = function(warning) "warned"
    )
    expect_identical(found, if (weight <= 10) 1:300 <= 20 else "warned")
  }
})

test_that("the warning names the nodes, and its cure works", {
  graph <- with_names(core_with_outliers(c(100, 200)))
  expect_warning(
    seeded(find_core(graph, weights = "weight")),
    "1 of the core's 1 nodes there: n[12]00"
  )
  ranks <- rank(igraph::E(graph)$weight)
  found <- expect_silent(seeded(find_core(graph, weights = ranks)))
  expect_identical(unname(found$core), 1:300 <= 20)
})

test_that("many heavy edges at a core, or few ordinary ones, draw none", {
  graph <- heavy_core(factor = 1000)$graph
  expect_silent(seeded(find_core(graph, weights = "weight")))
  expect_silent(seeded(find_core(kite(), weights = 1:5)))
})
