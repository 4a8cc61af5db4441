test_that("plain shapes get the communities that anyone would draw", {
  triangles <- igraph::make_ring(3) + igraph::make_ring(3)
  expect_equal(seeded(cluster_pace(triangles))$membership, rep(1:2, each = 3))
  for (shape in list(c(2, 5), c(6, 4), c(8, 5), c(30, 5))) {
    ring <- ring_of_cliques(shape[[1]], shape[[2]])
    found <- seeded(cluster_pace(ring$graph))
    expect_equal(ari(found$membership, ring$truth), 1)
  }
  undivided <- c(
    lapply(c(5, 30, 200), igraph::make_star, mode = "undirected"),
    list(igraph::make_full_graph(9), igraph::make_full_bipartite_graph(3, 297))
  )
  for (graph in undivided) {
    found <- seeded(quietly_cluster(graph, two_mode = FALSE))
    expect_equal(max(found$membership), 1)
  }
})

test_that("groups within groups each have a level", {
  coarse <- rep(1:4, each = 6)
  probs <- ifelse(outer(coarse, coarse, "=="), 0.025, 0.002)
  diag(probs) <- 0.35
  graph <- seeded(igraph::sample_sbm(960, probs, rep(40, 24)))
  levels <- seeded(cluster_pace(graph))$memberships
  for (truth in list(rep(1:24, each = 40), rep(coarse, each = 40))) {
    expect_gte(max(apply(levels, 1, ari, truth)), 0.99)
  }
})

test_that("isolated nodes stand alone, and use up no label that is needed", {
  blocks <- planted(rep(100, 4), 0.2, 0.01)
  dyads <- igraph::make_graph(1:400, n = 1400, directed = FALSE)
  graph <- blocks$graph + dyads
  free <- seeded(cluster_pace(graph))
  expect_equal(tabulate(free$membership), rep(c(100, 2, 1), c(4, 200, 1000)))
  expect_identical(free$supported, 4L)
  expect_silent(told <- seeded(cluster_pace(graph, 4)))
  expect_equal(ari(told$membership[1:400], blocks$truth), 1)
  expect_equal(told$confidence[401:1800], rep(0.25, 1400))
})

test_that("more communities than the network supports come with a warning", {
  graph <- planted(c(300, 300), 0.1, 0.01)$graph
  expect_warning(
    found <- seeded(cluster_pace(graph, 4)),
    "supports 2 communities",
    class = "graphdc_unsupported"
  )
  expect_equal(max(found$membership), 4)
  expect_silent(seeded(cluster_pace(graph, 1)))
})

test_that("levels nest, communities are connected and chances sum to one", {
  withr::local_seed(1)
  draws <- list(
    function(n) igraph::sample_gnm(n, n),
    function(n) igraph::sample_pa(n, directed = FALSE),
    function(n) igraph::sample_grg(n, 1.6 / sqrt(n)),
    function(n) igraph::simplify(igraph::sample_smallworld(1, n, 3, 0.05))
  )
  for (draw in rep(draws, 4)) {
    graph <- draw(sample(20:600, 1))
    for (k in list(NULL, sample(6, 1))) {
      found <- quietly_cluster(graph, k)
      levels <- asplit(found$memberships, 1)
      expect_lte(length(levels), 8)
      expect_true(any(vapply(levels, \(x) all(x == found$membership), NA)))
      pairs <- Map(\(a, b) max(as.integer(factor(paste(a, b)))),
                   levels[-length(levels)], levels[-1])
      expect_equal(pairs, lapply(levels[-length(levels)], max))
      chances <- found$probabilities
      expect_equal(Matrix::rowSums(chances), rep(1, found$vcount))
      own <- cbind(seq_len(found$vcount), found$membership)
      expect_equal(chances[own], found$confidence)
      for (labels in if (is.null(k)) levels) {
        ends <- igraph::as_edgelist(graph)
        crossing <- which(labels[ends[, 1]] != labels[ends[, 2]])
        inner <- igraph::delete_edges(graph, crossing)
        expect_equal(igraph::count_components(inner), max(labels))
      }
    }
  }
})
