graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("n", 1:34))
clubs <- seeded(cluster_pace(graph, 4))
core <- seeded(find_core(graph))

plotted <- function(...) {
  withr::local_pdf(NULL)
  plot(...)
}

test_that("printing gives the answer and the choices made", {
  expect_output(print(clubs), "4 communities among 34 nodes, modularity 0.42")
  expect_output(print(clubs), "12 11 6 5.*of 17 nodes by rnn")
  expect_output(print(core), paste("A core of", sum(core$core), "among 34"))
  expect_output(print(core), "Core: n34 n1 ")
})

test_that("summaries and data frames agree with the fields", {
  nodes <- as.data.frame(clubs)
  expect_identical(nodes$node, paste0("n", 1:34))
  means <- stats::aggregate(confidence ~ community, nodes, mean)$confidence
  expect_equal(summary(clubs)$mean_confidence, means)
  expect_equal(summary(clubs)$size, c(12, 11, 6, 5))

  nodes <- as.data.frame(core)
  expect_named(nodes, c("node", "core", "score", "votes"))
  expect_identical(summary(core)$side, c("core", "periphery"))
  expect_equal(summary(core)$min_score[[1]], min(nodes$score[nodes$core]))
})

test_that("plots draw each edge of a small network, and each node's score", {
  expect_equal(plotted(clubs)$data$density, rep(1, 2 * 78))
  expect_equal(plotted(core)$data$density, rep(1, 2 * 78))
  scores <- plotted(core, type = "score")$data$score
  expect_equal(scores, unname(sort(core$score, TRUE)))
  expect_false(inherits(plotted(clubs, graph), "ggplot"))
})

test_that("results saved in format 1 print, summarise, plot and convert", {
  saved <- readRDS(test_path("fixtures", "results-format-1.rds"))
  old <- saved$communities
  expect_identical(old$format, 1L)
  expect_output(print(old), "4 communities among 34 nodes, modularity 0.42")
  expect_equal(summary(old)$size, c(12, 11, 6, 5))
  expect_named(as.data.frame(old), c("node", "community", "confidence"))
  expect_equal(plotted(old)$data$density, rep(1, 2 * 78))

  expect_output(print(saved$core), "Core: n34 n1 ")
  expect_equal(sum(summary(saved$core)$size), 34)
  expect_named(as.data.frame(saved$core), c("node", "core", "score", "votes"))
  expect_equal(plotted(saved$core)$data$density, rep(1, 2 * 78))
})
