test_that("every sampler works for both tasks", {
  study <- small_study(1, samplers()$name)
  expect_identical(study$sampler, rep(toupper(samplers()$name), 2))
  expect_true(all(is.na(study$error) & study$density > 0))
})

test_that("methods keep their order, and appear for the tasks they can do", {
  methods <- list("DEGREE", "rw", whole = "full", "cluster_pace", "find_core")
  study <- small_study(1, methods)
  expect_identical(
    split(study$sampler, study$task),
    list(
      community = c("RW", "whole", "cluster_pace"),
      core = c("Degree", "RW", "whole", "find_core")
    )
  )
  expect_identical(is.na(study$seconds_per_sample), study$sampler != "RW")
})

test_that("every kind of method finds a plain structure", {
  plain <- transform(small_settings(), p11 = 0.6, B = 200)
  methods <- c("re", "full", "cluster_pace", "find_core", "degree")
  for (clustering in list("fast_greedy", "walktrap", igraph::cluster_louvain)) {
    study <- small_study(1, methods, clustering = clustering, settings = plain)
    expect_gt(min(study$ari, study$auc, na.rm = TRUE), 0.95)
  }
})

test_that("the base algorithm is the one asked for, also under Full", {
  plain <- transform(small_settings()[1, ], p11 = 0.6)
  lump <- function(g) rep(1, igraph::vcount(g))
  study <- withr::with_seed(1, run_study(plain, 1, c("rn", "full"), lump))
  expect_lt(max(study$ari), 0.2)
  expect_identical(study$clustering, c("lump", "lump"))
})

test_that("all methods of a replicate see the same network", {
  seen <- list()
  spy <- function(g, size) {
    seen[[length(seen) + 1]] <<- g
    seq_len(size)
  }
  core <- transform(small_settings()[2, ], B = 1)
  methods <- list(a = spy, b = spy, "degree", "full")
  study <- small_study(2, methods, settings = core)
  edges <- lapply(seen, igraph::as_edgelist)
  expect_identical(match(edges, unique(edges)), c(1L, 1L, 2L, 2L))

  degrees <- igraph::degree(seen[[1]])
  gaps <- outer(degrees[1:20], degrees[-(1:20)], "-")
  expect_equal(study$auc[[3]], mean((gaps > 0) + (gaps == 0) / 2))
  first_nodes <- igraph::induced_subgraph(seen[[1]], 1:50)
  expect_equal(study$density[[1]], igraph::edge_density(first_nodes))
  expect_equal(study$density[[4]], igraph::edge_density(seen[[1]]))
})

test_that("methods that cannot run are refused", {
  expect_error(run_study(1, 1, c("rn", "degree")), "which no setting has")
  expect_error(run_study(1, 1, c("full", "ful")), "Unknown.*rnn.*find_core")
  expect_error(run_study(1, 1, "degre"), "Unknown.*rnn.*degree")
  expect_error(run_study(1, 1, c("full", "Full")), "two rows")
  expect_error(run_study(1, 1, c(RN = "full", "rn")), "two rows")
  expect_error(run_study(1, 1, character()), "samplers")
  expect_error(run_study(1, 1, clustering = "none"), "Unknown")
})
