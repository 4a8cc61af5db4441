graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("n", 1:34))
clubs <- seeded(cluster_pace(graph, 2))
core <- seeded(find_core(graph))

test_that("plots draw each edge of a small network, and each node's score", {
  expect_equal(plotted(clubs)$data$density, rep(1, 2 * 78))
  expect_equal(plotted(core)$data$density, rep(1, 2 * 78))
  scores <- plotted(core, type = "score")$data$score
  expect_equal(scores, unname(sort(core$score, TRUE)))
})

test_that("autoplot() draws nothing and takes no random number", {
  devices <- grDevices::dev.list()
  withr::local_seed(1)
  state <- .Random.seed
  expect_s3_class(ggplot2::autoplot(clubs, graph), "ggplot")
  expect_s3_class(autoplot(core, graph), "ggplot")
  expect_identical(.Random.seed, state)
  comparison <- compare_samplers(graph, "core", "re", size = 10, B = 5)
  expect_s3_class(autoplot(comparison, type = "jaccard"), "ggplot")
  expect_s3_class(autoplot(run_study(12, 1, "degree")), "ggplot")
  expect_identical(grDevices::dev.list(), devices)
})

test_that("a type is checked, and the network is asked for", {
  expect_error(autoplot(clubs, type = "score"), "must be one of")
  expect_error(autoplot(core, type = "network"), "does not hold its network")
  expect_named(plotted(clubs, graph, type = "adjacency")$data[5], "density")
})

test_that("communities on their network work with base graphics", {
  withr::local_pdf(NULL)
  graphics::par(mfrow = 1:2)
  plot(clubs, graph)
  expect_silent(graphics::legend("top", legend = "Clubs"))
  plot(clubs, graph, layout = igraph::layout_in_circle, vertex.label = NA)
  expect_equal(graphics::par("mfg")[1:2], 1:2)
})

test_that("igraph's arguments get the labels in the order of the graph", {
  reversed <- igraph::permute(graph, 34:1)
  seen <- NULL
  igraph::add_shape("recorder", plot = function(coords, v = NULL, params) {
    seen <<- params("vertex", "color")
  })
  plotted(clubs, reversed, vertex.shape = "recorder")
  expect_equal(as.vector(seen), rev(clubs$membership))
})

test_that("each community of a level lies under its parent", {
  coarse <- rep_len(1:2, 60)
  fine <- c(rep_len(1:4, 58), 5:6)
  levels <- rbind(fine, coarse)
  bars <- plotted(
    labelled_result(coarse, memberships = levels),
    type = "levels"
  )$data
  expect_equal(bars$community, c(1, 3, NA, 2, 4, NA, 1, 2))
  expect_equal(bars$right, c(15, 29, 30, 45, 59, 60, 30, 60))
})

test_that("only a real core gets the middle of its plot to itself", {
  # The chance that a node of the core lies further in than one outside it.
  inwardness <- function(graph) {
    points <- plotted(seeded(find_core(graph)), graph)$data
    out <- Mod(complex(real = points$x, imaginary = points$y))
    mean(outer(out[points$marked], out[!points$marked], "<"))
  }
  expect_gt(inwardness(planted(c(25, 475), c(0.4, 0.01), 0.1)$graph), 0.97)
  expect_lt(inwardness(seeded(igraph::sample_gnm(500, 2500))), 0.8)
})

test_that("where a node is drawn does not depend on the core that was found", {
  other <- core
  other[c("core", "score")] <- list(!core$core, 1 - core$score)
  places <- function(found) autoplot(found, graph)$data[c("x", "y")]
  expect_identical(places(other), places(core))
})
