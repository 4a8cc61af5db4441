# A run's random numbers depend on the study's seed and on what the run is, and
# on nothing else. Stored studies rely on this: no key or hash here may change.

# A string for each row. Twelve digits make `seq()`'s 0.07 the same as 0.07.
row_keys <- function(rows) {
  as_text <- function(x) if (is.numeric(x)) sprintf("%.12g", x) else x
  do.call(paste, unname(lapply(rows, as_text)))
}

network_keys <- function(runs) {
  row_keys(runs[c("task", network_parameters, "replicate")])
}

study_run_keys <- function(runs, method = runs$sampler) {
  paste(network_keys(runs), row_keys(runs[sampling_parameters]), method)
}

new_study_seed <- function() {
  as.integer(stats::runif(1) * .Machine$integer.max)
}

# A polynomial hash, whose products stay below 2^53 and so are exact anywhere.
hash_key <- function(key) {
  hash <- 0
  for (byte in as.integer(charToRaw(enc2utf8(key)))) {
    hash <- ((hash + byte) * 1000003) %% 2147483647
  }
  hash
}

set_study_seed <- function(seed, key) {
  set_plain_seed(hash_key(paste(seed, key)))
}
