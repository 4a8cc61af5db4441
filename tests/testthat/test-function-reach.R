test_that("only globals and attached packages have to be sent", {
  sampler <- local_console_sampler()
  shadowing <- with_variables(function() study_power, study_power = 7)
  needs <- function_needs(list(shadowing, sampler, igraph::cluster_louvain))
  expect_setequal(names(needs$globals), c("study_power", "study_weights"))
  expect_identical(needs$globals$study_power, 2)
  expect_true("tools" %in% needs$packages)
  expect_false(needs$keeps_state)
})

test_that("functions inside objects are followed", {
  model <- structure(list(draw = local_console_sampler()), class = "model")
  needs <- function_needs(with_variables(function() m$draw(), m = model))
  expect_setequal(names(needs$globals), c("study_power", "study_weights"))
})

test_that("state is what outlives a call", {
  keeps_state <- function(fun) {
    fun <- with_variables(fun, a = list(b = 0), e = rlang::env(b = 0))
    function_needs(fun)$keeps_state
  }
  expect_true(keeps_state(function() a$b[2] <<- 1))
  expect_true(keeps_state(function() e[["b"]] <- 1))
  expect_true(keeps_state(function() e$new <- 1))
  expect_true(keeps_state(function(key) e[[key]] <- 1))
  expect_true(keeps_state(function() assign("b", 1, envir = e)))
  expect_true(keeps_state(function() not_yet_there <<- 1))
  expect_false(keeps_state(function() a$c <- e$b))
  expect_false(keeps_state(function(x) x[, 1] <- a$b))
  expect_false(keeps_state(function() {
    total <- 0
    lapply(1:2, function(i) total <<- total + i)
  }))
})
