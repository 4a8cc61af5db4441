# Hands a study's runs to the workers of the current `future::plan()`.

# `runs` with their outcomes, in any order. `keep()` gets each batch as soon as
# it is back, in this process, so workers need no shared disk.
run_on_workers <- function(runs, study, keep) {
  pool <- future_pool()
  batches <- cut_batches(runs, pool$size)
  parts <- c(study$methods, list(study$clustering))
  needs <- function_needs(lapply(parts, `[[`, "fun"))
  task <- list(
    study = study, workers = pool$size,
    max_memory = getOption("graphdc.max_memory")
  )
  progress <- progressr::progressor(nrow(runs))
  job <- function(i) new_job(run_batch, c(task, runs = batches[i]), needs)
  run_jobs(pool, length(batches), job, function(i, batch) {
    if (inherits(batch, "error")) {
      batch <- lost_batch(batches[[i]], batch)
    }
    keep(batch)
    batches[[i]] <<- batch
    progress(amount = nrow(batch))
  })
  stack_rows(batches)
}

# The runs on one network stay together, to draw it once.
cut_batches <- function(runs, workers) {
  keys <- network_keys(runs)
  network <- match(keys, unique(keys))
  count <- max(many_jobs, if (is.finite(workers)) jobs_per_worker * workers)
  unname(split(runs, ceiling(network * count / max(network))))
}

lost_batch <- function(runs, cause) {
  outcome <- failed_outcome(cause)
  outcome$error <- paste(
    "A worker failed; set the `future::plan()` again.", outcome$error
  )
  cbind(runs, outcome)
}
