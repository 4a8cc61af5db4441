local_plan <- function(..., env = parent.frame()) {
  old <- future::plan(...)
  withr::defer(future::plan(old), env)
}

# As at the console: the sampler reads a global, through another function, and
# relies on an attached package.
local_console_sampler <- function(env = parent.frame()) {
  withr::local_package("tools", .local_envir = env)
  code <- quote({
    study_power <- 2
    study_weights <- function(g) (1 + igraph::degree(g))^study_power
    function(g, size) {
      stopifnot(file_ext("a.b") == "b")
      sample(igraph::vcount(g), size, prob = study_weights(g))
    }
  })
  withr::defer(rm("study_power", "study_weights", envir = globalenv()), env)
  eval(code, globalenv())
}

# A function as if written at the console, with `...` as its closure.
with_variables <- function(fun, ...) {
  environment(fun) <- list2env(list(...), parent = globalenv())
  fun
}
