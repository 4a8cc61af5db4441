# Memory, and how time and memory grow up to a million nodes.

bench <- new.env()
sys.source("bench/common.R", bench)

# `run(input)` for an input and for one ten times its size.
tenfold <- function(what, run, small, large) {
  slowdown <- bench$speedup(function() run(small), function() run(large))
  bench$report(paste0(what, ": time"), signif(slowdown, 3), at_most = 15)
  memory <- vapply(list(small, large), bench$peak_megabytes, 0, run = run)
  growth <- signif(memory[[2]] / memory[[1]], 3)
  bench$report(paste0(what, ": memory"), growth, at_most = 12)
}

set.seed(1)
two_blocks <- bench$two_blocks()$graph
million <- bench$ten_blocks(1e6)
tenth <- bench$ten_blocks(1e5)$graph
twitch <- bench$twitch_sized()$graph

bench$heading("MB added to the peak")
added <- function(what, run, graph, at_most) {
  bench$report(what, round(bench$peak_megabytes(run, graph)), at_most = at_most)
}
added("pace, two blocks", function(g) pace(g, size = 250), two_blocks, 300)
added("cp_dc, Twitch-sized, all seven samplers", function(g) {
  for (sampler in c("rn", "dn", "re", "bfs", "dfs", "rnn", "rw")) {
    cp_dc(g, B = 25000, sampler = sampler, size = 500)
  }
}, twitch, 1000)
added(
  "cluster_pace, a million nodes", function(g) cluster_pace(g, 10),
  million$graph, 2000
)

bench$heading("Ten times B, on two blocks")
draws <- lapply(c(1000, 10000), function(B) list(graph = two_blocks, B = B))
runs <- list(
  pace = function(x) pace(x$graph, B = x$B, size = 250, no_cores = 1),
  cp_dc = function(x) cp_dc(x$graph, B = x$B, size = 100, no_cores = 1),
  cluster_pace = function(x) cluster_pace(x$graph, 2, B = x$B, no_cores = 1)
)
for (name in names(runs)) {
  tenfold(name, runs[[name]], draws[[1]], draws[[2]])
}

bench$heading("Ten times the nodes: ten blocks of 100,000 and 1,000,000")
tenfold(
  "cp_dc", function(g) cp_dc(g, size = 100, no_cores = 1),
  tenth, million$graph
)
