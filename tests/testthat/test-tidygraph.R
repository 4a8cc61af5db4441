skip_if_not_installed("tidygraph")

# Two groups of twenty that only the column `calls` shows.
office <- function() {
  graph <- igraph::make_full_graph(40)
  side <- igraph::as_edgelist(graph) <= 20
  igraph::E(graph)$calls <- ifelse(side[, 1] == side[, 2], 20, 1)
  igraph::E(graph)$weight <- igraph::E(graph)$calls
  tidygraph::as_tbl_graph(graph)
}

added <- function(graph, value) {
  graph <- seeded(suppressMessages(tidygraph::mutate(graph, new = {{ value }})))
  igraph::vertex_attr(graph, "new")
}

test_that("the verbs give what the functions give, and pass arguments on", {
  graph <- tidygraph::as_tbl_graph(karate())
  expect_identical(
    added(graph, group_pace(2)), seeded(cluster_pace(karate(), 2))$membership
  )
  core <- seeded(find_core(karate()))$core
  expect_identical(added(graph, node_is_core()), core)
  kept <- seeded(tidygraph::filter(graph, node_is_core()))
  expect_equal(igraph::vcount(kept), sum(core))
})

test_that("weights are an expression in the edges' columns, and none unasked", {
  halves <- rep(1:2, each = 20)
  expect_equal(ari(added(office(), group_pace(weights = calls)), halves), 1)
  power <- 2
  squared <- added(office(), group_pace(weights = calls^power))
  expect_equal(ari(squared, halves), 1)
  expect_equal(added(office(), group_pace()), rep(1, 40))
  core <- added(office(), node_is_core(weights = 1 + 9 * (from <= 3)))
  expect_equal(which(core), 1:3)
})

test_that("the verbs need active nodes", {
  expect_error(group_pace(), "inside a tidygraph verb")
  edges <- tidygraph::activate(office(), "edges")
  expect_error(tidygraph::mutate(edges, x = node_is_core()), "nodes active")
})

test_that("an isolated node gets an answer among the components", {
  parts <- igraph::disjoint_union(
    karate(), igraph::make_graph(1:2, n = 3, directed = FALSE)
  )
  parts <- tidygraph::as_tbl_graph(parts)
  found <- seeded(suppressMessages(tidygraph::unmorph(tidygraph::mutate(
    tidygraph::morph(parts, tidygraph::to_components),
    group = group_pace(), core = node_is_core()
  ))))
  expect_identical(igraph::V(found)$group[37], 1L)
  expect_false(igraph::V(found)$core[37])
  expect_false(anyNA(igraph::V(found)$group))
})
