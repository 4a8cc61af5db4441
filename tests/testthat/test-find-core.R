test_that("a planted core is found, with or without refinement", {
  core <- planted(c(15, 985), c(0.5, 0.01), 0.2)
  for (refine in c(TRUE, FALSE)) {
    found <- seeded(find_core(core$graph, refine = refine))
    expect_identical(found$core, core$truth == 1)
    expect_setequal(order(-found$score)[1:15], 1:15)
  }
  expect_identical(found$score, found$votes)
})

test_that("refinement beats the best cores by votes and by degree", {
  graph <- seeded(igraph::sample_gnm(400, 1200))
  by_degree <- be_score(graph, core_from_scores(graph, igraph::degree(graph)))
  by_votes <- seeded(find_core(graph, refine = FALSE))$be
  expect_gt(seeded(find_core(graph))$be, max(by_degree, by_votes))
})

test_that("the score never ranks a node above one of higher degree", {
  found <- seeded(find_core(karate()))
  expect_false(is.unsorted(igraph::degree(karate())[order(found$score)]))
})

test_that("real networks reach the best scores known", {
  best <- c(
    usairports.csv = 0.23595, facebook_combined.txt = 0.09698,
    twitch_DE_edges.csv = 0.15395
  )
  for (file in names(best)) {
    expect_gte(seeded(find_core(shared_network(file)))$be, best[[file]])
  }
  expect_gte(seeded(find_core(polblogs()$graph))$be, 0.20798)
})

test_that("a saved result of format 1 prints, summarises, plots and converts", {
  saved <- readRDS(test_path("fixtures", "core-format-1.rds"))
  expect_identical(saved$format, 1L)
  expect_output(print(saved), "core of 5 among 34 nodes.*m34 m1 m33 m3 m2")
  expect_identical(summary(saved)$size, c(5L, 29L))
  nodes <- as.data.frame(saved)
  expect_named(nodes, c("node", "core", "score", "votes"))
  expect_identical(nodes$node[nodes$core], paste0("m", c(1:3, 33:34)))
  withr::local_pdf(NULL)
  expect_s3_class(plot(saved), "ggplot")
  expect_s3_class(plot(saved, type = "score"), "ggplot")
})
