edges <- as.data.frame(igraph::as_edgelist(karate()))
edges[] <- lapply(edges, function(end) paste0("n", end))
clubs <- seeded(cluster_pace(edges, 2))
labels <- stats::setNames(clubs$membership, clubs$names)

test_that("nodes are matched by name, in every form and in a part", {
  graph <- igraph::graph_from_data_frame(edges, directed = FALSE)
  expect_false(identical(igraph::V(graph)$name, clubs$names))
  forms <- list(
    graph, edges[78:1, ], adjacency(graph), igraph::as_adjacency_matrix(graph),
    local_input(paste(edges[[2]], edges[[1]])),
    igraph::induced_subgraph(graph, 5:20)
  )
  for (form in forms) {
    points <- expect_silent(autoplot(clubs, form))$data
    expect_equal(points$group, unname(labels[points$node]))
  }
  core <- seeded(find_core(edges))
  points <- autoplot(core, graph)$data
  expect_setequal(points$node[points$marked], names(which(core$core)))
})

test_that("another network is refused, and a match by position is announced", {
  expect_error(autoplot(clubs, rbind(edges, c("n1", "new"))), 'lacks "new"')
  expect_error(autoplot(clubs, igraph::make_ring(5)), "5 nodes, but .* 34")
  expect_message(autoplot(clubs, karate()), "by position")
  twins <- igraph::set_vertex_attr(kite(), "name", value = c(1, 1:4))
  found <- labelled_result(c(1, 1, 1, 2, 2), graph = twins)
  expect_equal(autoplot(found, twins)$data$group, found$membership)
  expect_error(autoplot(found, igraph::permute(twins, 5:1)), "Several are")
})

test_that("a row and a column of one name are told apart", {
  incidence <- matrix(c(1, 1, 0, 0, 0, 1), 3, dimnames = list(1:3, 1:2))
  network <- as_network(incidence, two_mode = TRUE)
  found <- labelled_result(
    c(1, 1, 2, 1, 2),
    type = network$type, graph = network
  )
  points <- autoplot(found, incidence[3:1, 2:1])$data
  expect_equal(points$group, c(2, 1, 1, 2, 1))
  expect_equal(points$mode, rep(c("row", "column"), 3:2))
})
