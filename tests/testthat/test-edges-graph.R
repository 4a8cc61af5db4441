flights <- function() {
  graph <- igraph::make_graph(c(1, 2, 2, 1, 2, 3, 3, 3), n = 4)
  igraph::V(graph)$name <- c("d", "c", "b", "a")
  igraph::V(graph)$group <- c(1, 1, 2, 2)
  igraph::E(graph)$weight <- c(1, 2, 3, 4)
  igraph::set_graph_attr(graph, "title", "flights")
}

expect_same_graph <- function(graph, expected) {
  expect_identical(
    igraph::as_data_frame(graph, "both"),
    igraph::as_data_frame(expected, "both")
  )
  expect_identical(igraph::is_directed(graph), igraph::is_directed(expected))
  expect_identical(igraph::graph_attr(graph), igraph::graph_attr(expected))
}

test_that("an igraph's edges come out raw, in order, with isolated nodes", {
  edges <- expect_silent(as_edges(flights(), weights = TRUE))
  expect_identical(entry_labels(flights()), c("d|c", "c|d", "c|b", "b|b"))
  expect_identical(edges$n, 4L)
  expect_identical(edges$kind, "directed")
  expect_identical(edges$weights, c(1, 2, 3, 4))
})

test_that("the fields of an igraph agree with what igraph reports", {
  withr::local_seed(1)
  graph <- igraph::delete_vertices(igraph::sample_gnm(30, 80), 1:5)
  edges <- as_edges(graph)
  expect_equal(
    cbind(pmin(edges$from, edges$to), pmax(edges$from, edges$to)) + 1,
    igraph::as_edgelist(graph)
  )
  expect_identical(edges$kind, "undirected")
  expect_null(edges$names)
  expect_identical(as_edges(igraph::make_empty_graph(0))$n, 0L)
})

test_that("graphs saved by igraph 1.3 and by igraph 2 are both usable", {
  # Each file is `flights()`, saved by the version that it is named for.
  for (file in c("igraph-1.3.rds", "igraph-2.1.rds")) {
    saved <- readRDS(test_path("fixtures", file))
    expect_identical(as_edges(saved), as_edges(flights()))
    expect_same_graph(as_igraph(saved), flights())
  }
})

test_that("a list that only claims to be an igraph is refused", {
  for (fields in list(list(), as.list(1:10))) {
    expect_error(as_edges(structure(fields, class = "igraph")), "contents")
  }
})

test_that("a tidygraph is the igraph that it wraps", {
  skip_if_not_installed("tidygraph")
  tidy <- tidygraph::as_tbl_graph(flights())
  expect_identical(as_edges(tidy), as_edges(flights()))
})

test_that("as_igraph() keeps the weights and directions of a matrix", {
  symmetric <- matrix(c(1, 2, 0, 2, 0, 3, 0, 3, 0), 3)
  lopsided <- replace(symmetric, 2, 5)
  for (A in list(symmetric, lopsided, symmetric * upper.tri(symmetric))) {
    graph <- as_igraph(A)
    expect_identical(igraph::is_directed(graph), !isSymmetric(A))
    rebuilt <- matrix(0, 3, 3)
    rebuilt[igraph::as_edgelist(graph)] <- igraph::E(graph)$weight
    expect_equal(rebuilt, A * (!isSymmetric(A) | upper.tri(A, diag = TRUE)))
  }
  expect_false(igraph::is_weighted(as_igraph(symmetric > 0)))
})

test_that("as_igraph() keeps a table's further columns, and our node order", {
  graph <- as_igraph(data.frame(a = c(9, 5), b = c(5, 7), year = 2001:2002))
  expect_identical(igraph::V(graph)$name, c("5", "7", "9"))
  expect_identical(igraph::E(graph)$year, 2001:2002)
  expect_equal(igraph::as_edgelist(graph, names = FALSE), cbind(1, 3:2))
})

test_that("igraph's public functions give the network that the fields give", {
  public <- igraph_public(flights())
  fields <- igraph_fields(unclass(flights()))
  expect_identical(c(public$from, public$to), c(fields$from, fields$to) + 1)
  same <- c("n", "directed", "graph_data", "node_data", "edge_data")
  expect_equal(public[same], fields[same])
})

test_that("a graph of an unknown version is left to igraph", {
  graph <- flights()
  state <- unclass(graph)[[10]]
  state$.__igraph_version__. <- "99.0.0"
  expect_false(has_known_fields(unclass(graph)))
  # A release of igraph either refuses it or takes it as it is.
  found <- tryCatch(toString(entry_labels(graph)), error = conditionMessage)
  expect_match(found, "^d\\|c, c\\|d, c\\|b, b\\|b$|this version of igraph")
})

skip_if_not_installed("network")

statnet_path <- function(...) {
  net <- network::network.initialize(4, ...)
  net <- network::add.edges(net, c(1, 2, 1), c(2, 3, 3))
  net <- network::set.vertex.attribute(net, "vertex.names", letters[4:1])
  net <- network::set.vertex.attribute(net, "age", 21:24)
  net <- network::set.edge.attribute(net, "weight", c(5, 6, 7))
  network::delete.edges(net, 3)
}

test_that("a statnet network keeps its nodes, directions and attributes", {
  net <- statnet_path(directed = TRUE)
  expect_identical(entry_labels(net), c("d|c", "c|b"))
  graph <- as_igraph(net)
  expect_true(igraph::is_directed(graph))
  expect_identical(igraph::V(graph)$age, 21:24)
  expect_identical(igraph::E(graph)$weight, c(5, 6))
  expect_identical(as_edges(statnet_path(directed = FALSE))$kind, "undirected")
})

test_that("hypergraphs and unobserved edges are refused", {
  expect_error(as_edges(statnet_path(hyper = TRUE)), "hypergraph")
  unobserved <- network::set.edge.attribute(statnet_path(), "na", TRUE, 1)
  expect_error(as_edges(unobserved), "marked as missing")
})

test_that("a bipartite statnet network has two modes", {
  skip_if_not_installed("network")
  x <- network::network(rbind(c(1, 1, 0), c(0, 1, 1)), bipartite = 2)
  expect_identical(as_network(x, two_mode = NULL)$type, 1:5 > 2)
  expect_null(as_network(x)$type)
})
