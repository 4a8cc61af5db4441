test_that("a search that would pass the memory limit is refused beforehand", {
  graph <- seeded(igraph::sample_gnm(1000, 10000))
  withr::local_options(graphdc.max_memory = 5e5)
  expect_identical(be_score(graph, logical(1000)), NA_real_)
  expect_error(find_core(graph), "for a core", class = "graphdc_limit")
  expect_error(core_test(graph), "null graphs", class = "graphdc_limit")
  expect_error(find_core_pairs(graph), "for pairs", class = "graphdc_limit")
  expect_error(core_test(kite(), reps = 1e6), "`reps`", class = "graphdc_limit")
})

test_that("threads that do not fit are left out, with the same result", {
  graph <- seeded(igraph::sample_gnm(100, 900))
  expected <- seeded(core_test(graph, reps = 9, no_cores = 8))
  withr::local_options(graphdc.max_memory = 2.5e5)
  expect_identical(threads_for_core_test(as_network(graph), 9, 8L), 2L)
  expect_identical(seeded(core_test(graph, reps = 9, no_cores = 8)), expected)
})
