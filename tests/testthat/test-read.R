test_that("read_network() simplifies, and says once what it dropped", {
  path <- local_input(c("a b", "b a", "a b", "c c", "b c"))
  messages <- capture_messages(graph <- read_network(path))
  expect_length(messages, 1)
  expect_match(messages, "loop")
  expect_match(messages, "repeat")
  expect_false(igraph::is_directed(graph))
  expect_identical(igraph::V(graph)$name, c("a", "b", "c"))
  expect_equal(igraph::as_edgelist(graph, names = FALSE), cbind(1:2, 2:3))
})

test_that("a clean file is read in silence, with its ids as names", {
  graph <- expect_silent(read_network(local_input(c("101 102", "100 101"))))
  expect_identical(igraph::V(graph)$name, c("100", "101", "102"))
})

test_that("the real networks have their published counts", {
  counts <- list(
    "polblogs.gml" = c(1490, 16715),
    "facebook_combined.txt" = c(4039, 88234),
    "usairports.csv" = c(755, 4623),
    "twitch_DE_edges.csv" = c(9498, 153138),
    "email-Eu-core.txt" = c(1005, 16064),
    "football.gml" = c(115, 613)
  )
  for (file in names(counts)) {
    path <- shared_file(file)
    graph <- suppressMessages(read_network(path), classes = "graphdc_dropped")
    found <- c(igraph::vcount(graph), igraph::ecount(graph))
    expect_equal(found, counts[[file]], label = file)
    expect_identical(as_edges(path)$names, igraph::V(graph)$name)
  }
  expect_length(unique(igraph::V(graph)$value), 12)
})

test_that("a path must be one string that names a file", {
  expect_error(read_network(1), "single string")
  expect_error(read_network(tempfile()), "does not exist")
  expect_error(read_network(tempdir()), "folder")
})

test_that("formats that are not supported are not taken for edge lists", {
  expect_unreadable(c("{", "\"nodes\": [1, 2]", "}"), "JSON")
  expect_unreadable(c("<!DOCTYPE html>", "<p>Not found</p>"), "HTML")
  expect_unreadable(c("(1, 2)", "(2, 3)"), "not supported")
  expect_unreadable(c("digraph G {", "a -> b", "}"), "not supported")
})

test_that("each guess can be overruled", {
  lines <- c("x y z", "1 2 3", "2 3 4")
  read <- function(...) {
    ties(expect_silent(read_network(local_input(lines), ...)))
  }
  expect_named(read(from = "z", to = "y", directed = TRUE), c("3>2", "4>3"))
  expect_equal(read(from = 1, to = 3, weights = "y"), c("1-3" = 2, "2-4" = 3))
  expect_identical(read(from = 1, to = 2, weights = 3), c("1-2" = 3, "2-3" = 4))
  expect_equal(read(from = 1, to = 2, weights = 7:8), c("1-2" = 7, "2-3" = 8))
  listed <- read(format = "adjacency_list", header = TRUE)
  expect_named(listed, c("1-2", "1-3", "2-3", "2-4"))

  lines <- c("from to", "a b")
  expect_named(read(header = FALSE), c("a-b", "from-to"))
  lines <- c("3 2", "1 2", "2 3")
  expect_named(read(header = TRUE), c("1-2", "2-3"))
})

test_that("arguments that do not fit the file are refused", {
  path <- local_input(c("from,to,kind", "a,b,x"))
  expect_error(read_network(path, format = "csv"), "edge_list")
  expect_error(read_network(path, from = 1), "both")
  expect_error(read_network(path, from = "a", to = "to"), "no column")
  expect_error(read_network(path, from = 1, to = 1), "one column")
  expect_error(read_network(path, weights = 2), "ends")
  expect_error(read_network(path, weights = "kind"), "must be numbers")
  expect_error(read_network(path, header = NA), "TRUE, FALSE or NULL")
  expect_error(read_network(path, format = "gml"), "as GML")
  expect_error(read_network(sample_input("square.col"), header = TRUE), "no")
  expect_error(read_network(sample_input("square.col"), two_mode = TRUE), "two")
})

test_that("repeated edges add up, and a weight of zero is no edge", {
  lines <- c("from,to,weight", "a,b,1", "b,a,2", "a,b,4", "b,c,0", "c,c,9")
  path <- local_input(lines)
  expect_message(graph <- read_network(path, weights = NULL), "zero and 1 loop")
  expect_identical(ties(graph), c("a-b" = 7))
  expect_ties(lines, c("a>b" = 5, "b>a" = 2))
})

test_that("signs are kept with the weights, and may cancel", {
  path <- local_input(c("from,to,weight", "a,b,1", "b,a,-1", "b,c,-2"))
  expect_message(graph <- read_network(path, weights = NULL), "cancel")
  expect_identical(ties(graph), c("b-c" = -2))
  expect_error(read_network(path), "weights = NULL")
})

test_that("an igraph past the memory allowed is refused", {
  path <- local_input(paste(1:1000, 2:1001))
  withr::local_options(graphdc.max_memory = 1e5)
  expect_error(read_network(path), "The igraph", class = "graphdc_limit")
  expect_identical(as_network(path)$m, 1000L)
})

test_that("directions go with a message where weights stay", {
  path <- local_input(c("*Vertices 3", "*Arcs", "1 2 5", "2 3 1"))
  expect_message(read_network(path, weights = NULL), "Dropped directions")
})
