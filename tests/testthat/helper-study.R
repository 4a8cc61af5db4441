# Studies that take a fraction of a second.

small_settings <- function() {
  data.frame(
    setting = c(1L, 7L), task = c("community", "core"), n = 200L,
    p11 = c(0.06, 0.05), alpha = c(0.6, 0.1), B = 20L, size = 50L
  )
}

small_study <- function(reps = 2, samplers = c("rn", "rw", "full"), ...,
                        settings = small_settings(), seed = 1) {
  withr::with_seed(seed, run_study(settings, reps, samplers, ...))
}

# Without the times, which no seed fixes, and the row names.
untimed <- function(study) {
  study <- as.data.frame(study)
  rownames(study) <- NULL
  study[!startsWith(names(study), "seconds")]
}

study_files <- function(dir) {
  list.files(dir, "^graphdc-runs-.*rds$", full.names = TRUE)
}

stored_runs <- function(dir) {
  do.call(rbind, lapply(study_files(dir), function(path) readRDS(path)$runs))
}

# A uniform sampler that kills its process, once: on the first network that it
# sees after `dir` has got two files. It leaves the file `flag` to say so.
fatal_sampler <- function(dir, flag) {
  sampler <- function(g, size) {
    if (length(list.files(dir, "rds$")) >= 2 && !file.exists(flag)) {
      file.create(flag)
      tools::pskill(Sys.getpid(), tools::SIGKILL)
    }
    sample.int(igraph::vcount(g), size)
  }
  environment(sampler) <- list2env(
    list(dir = dir, flag = flag),
    parent = baseenv()
  )
  sampler
}
