expect_same_on_plan <- function(...) {
  # Its variable has the name of the console sampler's global.
  closure <- (function(study_power) {
    function(g, size) sample(200, size, prob = (1:200)^study_power)
  })(-1)
  methods <- list(
    "rn", "full", "cluster_pace", "find_core",
    closure = closure,
    own = local_console_sampler()
  )
  in_sequence <- small_study(2, methods)
  local_plan(...)
  withr::local_seed(1)
  second <- withr::with_preserve_seed(stats::runif(2)[[2]])
  on_plan <- run_study(small_settings(), 2, methods)
  testthat::expect_identical(untimed(on_plan), untimed(in_sequence))
  testthat::expect_identical(stats::runif(1), second)
}

test_that("two multisession workers give the results of one process", {
  skip_on_cran()
  expect_same_on_plan(future::multisession, workers = 2)
})

test_that("a cluster over loopback gives the results of one process", {
  skip_on_cran()
  workers <- parallelly::makeClusterPSOCK(c("127.0.0.1", "127.0.0.1"))
  withr::defer(parallel::stopCluster(workers))
  expect_same_on_plan(future::cluster, workers = workers)
})

test_that("batchtools gives the results of one process", {
  skip_on_cran()
  skip_if_not_installed("future.batchtools")
  withr::local_options(future.cache.path = withr::local_tempdir())
  expect_same_on_plan(future.batchtools::batchtools_local)
})

test_that("a lost worker loses nothing that was stored", {
  skip_on_cran()
  skip_on_os("windows")
  dir <- withr::local_tempdir()
  flag <- withr::local_tempfile()
  methods <- list("rw", own = fatal_sampler(dir, flag))
  broken <- local({
    # future cannot shut down a cluster that has lost a worker, and its later
    # versions replace that worker's connection.
    before <- getAllConnections()
    workers <- parallelly::makeClusterPSOCK(2)
    withr::defer(for (id in setdiff(getAllConnections(), before)) {
      close(getConnection(id))
    })
    local_plan(future::cluster, workers = workers)
    expect_warning(
      study <- small_study(5, methods, dir = dir), "worker failed",
      class = "graphdc_failed_runs"
    )
    study
  })
  kept <- is.na(broken$error)
  expect_gte(sum(kept), 4)
  expect_setequal(stored_runs(dir)$seconds, broken$seconds[kept])

  resumed <- small_study(5, methods, dir = dir)
  expect_identical(resumed[kept, ], broken[kept, ])
  expect_identical(untimed(resumed), untimed(small_study(5, methods)))
})

test_that("only a lone worker takes several threads", {
  withr::local_options(
    parallelly.availableCores.methods = "custom",
    parallelly.availableCores.custom = function() 2L
  )
  expect_identical(worker_threads(workers = 1), 2L)
  expect_identical(worker_threads(workers = 2), 1L)
  expect_identical(worker_threads(workers = Inf), 1L)
})

test_that("batches are few, and never split a network", {
  runs <- merge(
    as_settings(11),
    expand.grid(sampler = c("RN", "RW"), replicate = 1:250)
  )
  for (workers in c(2, 50, Inf)) {
    batches <- cut_batches(runs, workers)
    replicates <- lapply(batches, function(batch) unique(batch$replicate))
    expect_length(batches, if (workers == 50) 200 else 100)
    expect_identical(unlist(replicates), 1:250)
    expect_identical(sum(vapply(batches, nrow, 0L)), nrow(runs))
  }
})

test_that("workers find graphdc on the caller's library paths", {
  skip_on_cran()
  workers <- parallelly::makeClusterPSOCK(2)
  withr::defer(parallel::stopCluster(workers))
  home <- dirname(find.package("graphdc"))
  forget <- with_variables(function(home) {
    .libPaths(setdiff(.libPaths(), home))
    nzchar(system.file(package = "graphdc"))
  })
  still_found <- unlist(parallel::clusterCall(workers, forget, home))
  skip_if(any(still_found), "graphdc is in a library that every session has")
  expect_same_on_plan(future::cluster, workers = workers)
})
