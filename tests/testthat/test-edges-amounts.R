test_that("a column of amounts that is not used is named, with its argument", {
  for (name in c("n", "count", "value", "Freq", "score", "correlation", "x")) {
    table <- two_cliques()
    table[[name]] <- 13:1
    graph <- igraph::graph_from_data_frame(table, directed = FALSE)
    for (x in list(table, local_csv(table), graph)) {
      found <- analysed(x)
      expect_match(found$said, sprintf("weights = \"%s\"", name), fixed = TRUE)
      expect_null(found$weights)
      expect_identical(analysed(x, weights = name)$said, "")
      expect_identical(analysed(x, weights = NA)$said, "")
    }
  }
})

test_that("times, kinds, ids and constants are no amounts", {
  table <- cbind(
    two_cliques(),
    year = 2001:2013, type = 1:13 %% 2 + 1, trial_id = 13:1, version = 2
  )
  expect_identical(analysed(table)$said, "")
})

test_that("the named column finds the groups of a table of correlations", {
  path <- sample_input("item-pairs.csv")
  expect_match(analysed(path)$said, "weights = \"correlation\"")
  expect_match(doubts_on(path), "zero or less")
  fit <- seeded(suppressMessages(cluster_pace(path, weights = "correlation")))
  expect_equal(ari(fit$membership, rep(1:2, each = 4)), 1)
  # corrr leaves the correlation of a variable with itself missing.
  pairs <- as.data.frame(as.table(`diag<-`(stats::cor(datasets::trees), NA)))
  expect_true(analysed(pairs, weights = "Freq")$used$weights)
})

test_that("the edge without a weight is named", {
  path <- sample_input("blank-weight.csv")
  for (x in list(path, utils::read.csv(path))) {
    expect_match(analysed(x)$said, "Dropped weights.*beech to damson has no")
  }
  expect_error(read_network(path, weights = NULL), "beech to damson")
})

test_that("amounts are named however they are shown or headed", {
  amounts <- c(rep(3, 12), 1)
  shown <- c("%d0%%", "$%d,200.00", "%d,000,000", "%d 500", "%d.200,50 \u20ac")
  for (style in shown) {
    table <- cbind(two_cliques(), paid = sprintf(style, amounts))
    expect_match(analysed(table)$said, "`weights = \"paid\"`")
    expect_match(analysed(local_csv(table))$said, "`weights = \"paid\"`")
  }
  for (heading in c("interactions", "\u91cf", "\u0412\u0435\u0441")) {
    table <- two_cliques()
    table[[heading]] <- amounts
    expect_match(analysed(table)$said, "were not used")
    network <- analysed(table, weights = heading)
    expect_equal(sum(network$weights) * network$weight_unit / 2, 37)
  }
  # Row numbers, and an address.
  table <- cbind(two_cliques(), host = paste0("192.168.100.", 101:113))
  table[["\u5e8f\u53f7"]] <- 1:13
  expect_identical(analysed(table)$said, "")
})
