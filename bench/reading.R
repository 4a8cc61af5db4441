# How fast files are read, and how that scales in each format. Arguments pick
# "speed", "xml" or extensions; `GRAPHDC_EDGES` sets the formats' larger size.

bench <- new.env()
sys.source("bench/common.R", bench)
sys.source("tests/testthat/helper-formats.R", bench)

parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) {
  parts <- c("speed", "xml", names(bench$format_writers))
}
most_edges <- as.numeric(Sys.getenv("GRAPHDC_EDGES", 2e5))

ours <- function(path) {
  suppressMessages(read_network(path))
}

theirs <- function(path) {
  igraph::graph_from_data_frame(utils::read.table(path), directed = FALSE)
}

write_edges <- function(m, ids) {
  nodes <- seq_len(m / 10)
  if (ids == "strings") {
    nodes <- paste0("user", nodes)
  }
  edges <- replicate(2, sample(nodes, m, replace = TRUE), simplify = FALSE)
  path <- tempfile(fileext = ".txt")
  data.table::fwrite(edges, path, sep = " ", col.names = FALSE)
  path
}

# Ten edges a node; a matrix keeps its density instead, and so its cells an
# edge.
write_format <- function(m, extension) {
  n <- as.integer(if (extension == "tsv") sqrt(10 * m) else m / 10)
  path <- tempfile(fileext = paste0(".", extension))
  edges <- bench$random_edges(n, m)
  writeLines(bench$format_writers[[extension]](edges, n), path)
  path
}

# Processor time a read, the best of three rounds. A small file is read `times`
# over, so that both sizes pay their share of R's garbage collection.
cpu_seconds <- function(path, times, read = ours) {
  one_round <- function() system.time(for (i in seq_len(times)) read(path))
  min(replicate(3, sum(one_round()[1:2]))) / times
}

set.seed(1)
for (ids in if ("speed" %in% parts) c("numbers", "strings")) {
  path <- write_edges(1e6, ids)
  speedup <- bench$speedup(function() ours(path), function() theirs(path), 5)
  bench$heading(paste("Reading a million edges whose ids are", ids))
  bench$report("times as fast as read.table()", signif(speedup, 3), 1)
}

# With the weights, as igraph reads them too.
weighted <- function(path) {
  suppressMessages(read_network(path, weights = NULL))
}

without_igraph <- function(path) {
  suppressMessages(asNamespace("graphdc")$as_network(path, weights = NULL))
}

for (extension in if ("xml" %in% parts) c("graphml", "gexf")) {
  paths <- lapply(c(3e5, 3e6), write_format, extension)
  graphml <- if (extension == "graphml") paths[[1]] else graphml
  speedup <- bench$speedup(
    function() weighted(paths[[1]]),
    function() igraph::read_graph(graphml, "graphml"), 5
  )
  time <- unlist(Map(cpu_seconds, paths, c(10, 1), c(weighted)))
  memory <- bench$peak_megabytes(weighted, paths[[1]]) * 2^20
  size <- file.size(paths[[1]])
  bench$heading(sprintf(
    ".%s, 300,000 weighted edges in %.0f MB: %.2f s",
    extension, size / 2^20, time[1]
  ))
  bench$report("times as fast as igraph on GraphML", signif(speedup, 3), 1)
  bench$report("memory over the file", signif(memory / size, 3), at_most = 4)
  bench$report("time for ten times the edges", time[2] / time[1], at_most = 13)
  time <- unlist(Map(cpu_seconds, paths, c(10, 1), c(without_igraph)))
  bench$report("the same, less making the igraph", time[2] / time[1])
}

for (extension in intersect(names(bench$format_writers), parts)) {
  paths <- lapply(most_edges * c(0.1, 1), write_format, extension)
  time <- unlist(Map(cpu_seconds, paths, c(10, 1)))
  memory <- vapply(paths, bench$peak_megabytes, 0, run = ours)
  bench$heading(sprintf(
    ".%s, %d edges: %.2f s and %.0f MB; over a tenth of the edges",
    extension, as.integer(most_edges), time[2], memory[2]
  ))
  bench$report("time", signif(time[2] / time[1], 3), at_most = 15)
  bench$report("memory", signif(memory[2] / memory[1], 3), at_most = 12)
}
