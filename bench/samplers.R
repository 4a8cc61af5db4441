# What one draw costs. To compare with Little Ball of Fur as well, set
# GRAPHDC_PYTHON to a Python that has the package littleballoffur.

bench <- new.env()
sys.source("bench/common.R", bench)
engine <- asNamespace("graphdc")

# Set-up aside: a call of many draws, less a call of one.
seconds_per_draw <- function(network, sampler, B = 10000) {
  call <- function(B) bench$seconds(subsample(network, 250, sampler, B = B))
  stats::median(replicate(5, call(B + 1) - call(1))) / B
}

set.seed(1)
small <- engine$as_network(bench$ten_blocks(1e4)$graph)
large <- engine$as_network(bench$ten_blocks(1e6)$graph)

bench$heading("A draw of 250: time at 1,000,000 nodes over that at 10,000")
for (sampler in setdiff(samplers()$name, c("pagerank", "weighted_edge"))) {
  seconds <- vapply(list(small, large), seconds_per_draw, 0, sampler)
  what <- sprintf("%s (%.1f microseconds at 10,000)", sampler, 1e6 * seconds[1])
  bench$report(what, signif(seconds[2] / seconds[1], 2), at_most = 10)
}

python <- Sys.getenv("GRAPHDC_PYTHON")
bench$heading("1,000 draws from Facebook: times as fast as Little Ball of Fur")
if (python == "") {
  cat("  Skipped: GRAPHDC_PYTHON is not set.\n")
  quit()
}
path <- bench$unless_missing(bench$data_file("facebook_combined.txt"))
if (is.null(path)) {
  quit()
}
facebook <- bench$facebook()$graph
# Their defaults, in our terms. Our time includes the call's set-up.
settings <- list(
  rw = list(), mhrw = list(), forest_fire = list(burn = 0.6),
  snowball = list(k = 50), frontier = list(walkers = 10)
)
for (sampler in names(settings)) {
  arguments <- c("bench/little_ball_of_fur.py", shQuote(path), sampler)
  # Its own remarks come before the time.
  theirs <- as.numeric(tail(system2(python, arguments, stdout = TRUE), 1))
  stopifnot(length(theirs) == 1)
  call <- c(list(facebook, 250, sampler, B = 1000), settings[[sampler]])
  ours <- bench$median_seconds(function() do.call(subsample, call))
  bench$report(sampler, signif(theirs / ours, 3), at_least = 50)
}
