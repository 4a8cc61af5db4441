test_that("the hub of a star is in the core of every sub-sample", {
  scores <- seeded(cp_dc(igraph::make_star(400, "undirected"), size = 20))
  expect_equal(scores, c(1, numeric(399)))
})

test_that("votes are divided by B, not by the times sampled", {
  # Each sub-sample is one of two stars, whole.
  star <- igraph::make_star(12, "undirected")
  scores <- seeded(cp_dc(star + star, 0.5, 2000, "bfs"))
  expect_equal(scores[c(1, 13)], c(0.5, 0.5), tolerance = 0.1)
})

test_that("a planted core ranks first, in small and large sub-samples", {
  core <- planted(c(10, 490), c(0.5, 0.01), 0.2)
  for (size in c(50, 200)) {
    scores <- seeded(cp_dc(core$graph, size = size, B = 300))
    expect_setequal(order(-scores)[1:10], 1:10)
  }
})

test_that("the authors' names are cp_dc() with random nodes", {
  expected <- seeded(cp_dc(karate(), 0.4, 50, "rn"))
  expect_identical(seeded(ssCP(adjacency(karate()), 0.4, 50)), expected)
  expect_identical(seeded(ssCPg(g = karate(), 0.4, 50)), expected)
  edges <- igraph::as_edgelist(karate())
  expect_identical(seeded(ssCP_edge(E = edges, 0.4, 50)), expected)
  expect_identical(seeded(ssCP_edge(data.frame(edges), 0.4, 50)), expected)
})

test_that("ssCP_edge() takes node numbers, also in a 2 x 2 matrix", {
  expect_length(ssCP_edge(rbind(c(1, 2), c(2, 7)), q = 1, B = 5), 7)
  expect_error(ssCP_edge(rbind(c(0, 1), c(1, 2))), "`E`.*from 1")
  expect_error(ssCP_edge(rbind(c(1, 2e9))), class = "graphdc_limit")
})

test_that("sub-samples that stay empty end in advice", {
  graph <- igraph::make_graph(c(1, 2), n = 1e5, directed = FALSE)
  expect_error(
    seeded(cp_dc(graph, size = 2, sampler = "rn")), "Raise `size`",
    class = "graphdc_no_edges"
  )
})

test_that("Airport reaches its mark", {
  airport <- shared_network("usairports.csv")
  for (sampler in c("re", "rw")) {
    score <- median_over_seeds(function() {
      scores <- cp_dc(airport, size = 100, B = 5000, sampler = sampler)
      be_score(airport, core_from_scores(airport, scores))
    })
    expect_gte(score, 0.233)
  }
})

test_that("too little memory for the threads is refused beforehand", {
  network <- as_network(igraph::make_ring(1e5))
  withr::local_options(graphdc.max_memory = 1e7)
  expect_length(cp_dc(network, size = 10, B = 50, no_cores = 1), 1e5)
  expect_error(
    cp_dc(network, size = 10, B = 50, no_cores = 8), "Lower `no_cores`",
    class = "graphdc_limit"
  )
})
