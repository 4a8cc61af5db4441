# Random numbers. Everything derives from R's generator, so `set.seed()` fixes
# a result, and no piece of work shares a stream with another.

# Every stream of the engine derives from this one draw.
new_seed <- function() {
  stats::runif(2)
}

# A distinct seed for each of `count` calls of a function written in R.
new_call_seeds <- function(count) {
  sample.int(.Machine$integer.max, count)
}

# The kinds are spelled out since a worker's may differ from the caller's.
set_plain_seed <- function(seed) {
  set.seed(
    seed,
    kind = "Mersenne-Twister", normal.kind = "Inversion",
    sample.kind = "Rejection"
  )
}

# Evaluates `code`, and puts R's generator back as it was.
keeping_random_state <- function(code) {
  global <- globalenv()
  state <- global$.Random.seed
  if (!is.null(state)) {
    on.exit(global[[".Random.seed"]] <- state)
  }
  code
}
