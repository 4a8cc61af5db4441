# Calls a long-running binding. R's own thread keeps listening, so that the
# call shows progress and can be interrupted.
in_engine <- function(binding, ..., no_cores = 1L, call = caller_env()) {
  watcher <- new_watcher(current_env())
  host <- list(threads = no_cores, carry_on = watcher$carry_on)
  result <- binding(..., host = host)
  if (!inherits(result, "engine_failure")) {
    return(result)
  }
  switch(result$kind,
    cancelled = watcher$resume_stop(),
    memory = abort_message_memory(as.numeric(result$message), call),
    too_few_groups = abort_min_size(call),
    no_edges = abort_edgeless_samples(call),
    cli::cli_abort("The engine failed: {result$message}.", call = call)
  )
}

# An interrupt or error must not unwind through Rust. `carry_on()` catches it
# and has the engine stop; `resume_stop()` then raises it again.
new_watcher <- function(frame) {
  report <- new_progress(frame)
  cause <- NULL
  hold <- function(condition) {
    cause <<- condition
    FALSE
  }
  list(
    carry_on = function(stage, done, total) {
      tryCatch(
        {
          # Lets R look for an interrupt, which Windows skips for a sleep of 0.
          Sys.sleep(0.001)
          report(stage, done, total)
          TRUE
        },
        interrupt = hold,
        error = hold
      )
    },
    resume_stop = function() {
      if (inherits(cause, "error")) stop(cause)
      rlang::interrupt()
    }
  )
}

# A function that shows one stage after another, until `frame` returns.
new_progress <- function(frame) {
  force(frame)
  bar <- NULL
  shown <- NULL
  function(stage, done, total) {
    if (!rlang::is_interactive()) {
      return(invisible())
    }
    if (!identical(stage, shown)) {
      shown <<- stage
      total <- if (total > 0) total else NA
      bar <<- cli::cli_progress_bar(
        stage,
        total = total, auto_terminate = FALSE, .envir = frame
      )
    }
    cli::cli_progress_update(id = bar, set = done, .envir = frame)
  }
}

abort_edgeless_samples <- function(call) {
  cli::cli_abort(
    c(
      "A sub-sample had no edge in {rs_max_tries()} draws.",
      i = "Raise {.arg size} (or {.arg q}), or use a {.arg sampler} that follows
           edges, such as {.val re} or {.val rw}."
    ),
    class = "graphdc_no_edges",
    call = call
  )
}
