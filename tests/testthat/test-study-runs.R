test_that("the seed fixes a study, and another seed changes it", {
  expect_identical(untimed(small_study()), untimed(small_study()))
  expect_false(any(small_study()$density == small_study(seed = 2)$density))
})

test_that("a run does not depend on which other runs there are", {
  all <- small_study(3)
  some <- small_study(2, "rw", settings = small_settings()[2, ])
  same <- all$task == "core" & all$sampler == "RW" & all$replicate <= 2
  expect_identical(untimed(some), untimed(all[same, ]))
  expect_length(unique(paste(all$density, all$ari, all$auc)), nrow(all))
})

test_that("a study takes one number from the caller's generator", {
  for (kind in c("Mersenne-Twister", "L'Ecuyer-CMRG")) {
    withr::local_seed(1, .rng_kind = kind)
    second <- withr::with_preserve_seed(stats::runif(2)[[2]])
    run_study(small_settings(), 2, "rn")
    expect_identical(RNGkind()[[1]], kind)
    expect_identical(stats::runif(1), second)
  }
  RNGkind("default")
})

test_that("the seeds of format 1 stay as they are", {
  run <- data.frame(
    task = "core", n = 100000L, p11 = 0.1 + 0.2, p12 = 0.15, p22 = 0.001,
    alpha = 0.01, B = NA_integer_, size = NA_integer_, replicate = 3L
  )
  key <- "core 100000 0.3 0.15 0.001 0.01 3 NA NA full"
  expect_identical(study_run_keys(run, "full"), key)
  # From Python's exact integers.
  expect_identical(hash_key(key), 448678738)
})
