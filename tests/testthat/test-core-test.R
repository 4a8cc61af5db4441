rejection_rate <- function(draw, null) {
  p_values <- seeded(replicate(400, core_test(draw(), null, 19, 1)$p.value))
  mean(p_values <= 0.05)
}

test_that("the test holds its level under each null", {
  start <- seeded(igraph::sample_fitness(500, (1:200)^-0.4))
  nulls <- list(
    erdos_renyi = function() igraph::sample_gnp(100, 0.05),
    configuration = function() {
      igraph::rewire(start, igraph::keeping_degseq(niter = 10000))
    }
  )
  for (null in names(nulls)) {
    rate <- rejection_rate(nulls[[null]], null)
    expect_gte(rate, 0.02)
    expect_lte(rate, 0.08)
  }
})

test_that("each null detects what its help page says", {
  p_values <- function(graph) {
    nulls <- c("erdos_renyi", "configuration")
    vapply(nulls, function(x) seeded(core_test(graph, x, 99))$p.value, 0)
  }
  knit <- p_values(planted(c(20, 280), c(0.9, 0.02), 0.1)$graph)
  expect_equal(knit[["erdos_renyi"]], 0.01)
  expect_gt(knit[["configuration"]], 0.5)
  apart <- p_values(planted(c(20, 280), c(0, 0.02), 0.2)$graph)
  expect_equal(apart[["configuration"]], 0.01)
})

test_that("the result is an htest of the best score", {
  club <- karate()
  test <- seeded(core_test(club, reps = 30))
  expect_s3_class(test, "htest")
  expect_identical(test$data.name, "club")
  expect_length(test$null_scores, 30)
  expect_equal(test$statistic[["BE"]], seeded(find_core(club))$be)
  expect_error(core_test(club, "lattice"), "`null`")
  expect_error(core_test(club, reps = 0), "`reps`")
})

test_that("the printout gives the null's question, and names the other null", {
  printout <- function(null) {
    test <- seeded(core_test(karate(), null, 9))
    paste(utils::capture.output(test), collapse = " ")
  }
  expect_match(
    printout("configuration"),
    "p-value = .*This null asks.*degrees imply.*null = \"erdos_renyi\""
  )
  expect_match(
    printout("erdos_renyi"),
    "This null asks.*at random.*null = \"configuration\""
  )
})

test_that("with weights, both nulls hold their level and see a heavy core", {
  p_value <- function(null, ...) {
    graph <- heavy_core(40, 200, 4, ...)$graph
    core_test(graph, null, 19, 1, weights = "weight")$p.value
  }
  withr::local_seed(1)
  for (null in c("configuration", "erdos_renyi")) {
    expect_equal(p_value(null, factor = 6), 0.05)
    even <- vapply(1:100, function(i) p_value(null, factor = 1, seed = i), 0)
    expect_equal(mean(even), 0.525, tolerance = 0.17)
    expect_lte(mean(even <= 0.05), 0.12)
  }
})
