gml <- c(
  "graph [ directed 1 # a comment",
  "node [ id 30 label \"Zo\u00eb #1\" value 0 ]",
  "node [ id 10 label \"b\" value 1 ]",
  "node [ id 100000 label \"c\" value 1 ]",
  "edge [ source 30 target 10 value 2 ]",
  "]"
)

test_that("GML keeps its order, ids, attributes and isolated nodes", {
  path <- local_input(gml)
  expect_message(graph <- read_network(path), "weight")
  expect_identical(igraph::V(graph)$name, c("30", "10", "100000"))
  expect_identical(igraph::V(graph)$label, c("Zo\u00eb #1", "b", "c"))
  expect_identical(igraph::V(graph)$value, c(0, 1, 1))
  expect_identical(entry_labels(path), "30|10")
})

test_that("the names of a graph that igraph wrote come back", {
  graph <- igraph::make_graph(c("x", "y", "y", "z"))
  path <- withr::local_tempfile()
  # igraph 2.3 writes no GML without `id`.
  igraph::write_graph(graph, path, "gml", id = 0:2)
  expect_identical(entry_labels(path), c("x|y", "y|z"))
  igraph::write_graph(graph, path, "graphml")
  expect_identical(entry_labels(path), c("x|y", "y|z"))
})

test_that("malformed GML is refused", {
  expect_unreadable(gml[-6], "GML")
  expect_unreadable(sub("target 10", "target 11", gml), "[Uu]nknown")
})

test_that("ids may be long, or strings", {
  for (id in c("99999999999", "9007199254740993", "\"n 1\"")) {
    path <- local_input(sub("100000", id, gml))
    expect_identical(as_edges(path)$names[3], gsub("\"", "", id))
  }
})

test_that("nested lists, entities and missing weights are read", {
  lines <- c(
    "graph[node[id 1 name \"&Auml;[&#x42;]&c;&\" graphics[id 2 x 1]]",
    "node[id 2 name \"b\"] node[id 3 name \"c\"]",
    "edge[source 1 target 2 weight 2.5] edge[source 2 target 3]]"
  )
  expect_ties(lines, rlang::set_names(c(2.5, 1), c("\u00c4[B]&c;&-b", "b-c")))
})

test_that("igraph reads the same from a real file", {
  path <- shared_file("football.gml")
  theirs <- suppressWarnings(igraph::read_graph(path, "gml"))
  ours <- as_igraph(path)
  for (name in igraph::vertex_attr_names(theirs)) {
    expect_identical(
      igraph::vertex_attr(ours, name), igraph::vertex_attr(theirs, name)
    )
  }
  expect_equal(igraph::as_edgelist(ours, FALSE), igraph::as_edgelist(theirs))
})
