# The graphs of shared neighbours that single-cell tools build from points.

# Three clouds of cells that lie far apart, in shuffled order.
cells <- seeded({
  type <- sample(rep(1:3, c(60, 50, 40)))
  points <- matrix(stats::rnorm(150 * 10), 150) + 8 * diag(10)[type, ]
  rownames(points) <- paste0("cell", sample(150))
  list(points = points, type = type)
})

# The clouds come back when asked for, and no community ever spans two.
expect_cell_types <- function(graph) {
  three <- suppressMessages(seeded(cluster_pace(graph, 3)))
  expect_equal(pair_ari(three$membership, cells$type), 1)
  free <- suppressMessages(seeded(cluster_pace(graph)))
  expect_true(all(rowSums(table(free$membership, cells$type) > 0) == 1))
  expect_true(free$settings$weights)
  free
}

test_that("Seurat's graph gives the cell types, under the cells' names", {
  skip_if_not_installed("Seurat")
  graph <- Seurat::FindNeighbors(cells$points, verbose = FALSE)$snn
  expect_s4_class(graph, "Graph")
  found <- expect_cell_types(graph)
  expect_identical(as.data.frame(found)$node, rownames(cells$points))
})

test_that("bluster's graph gives the cell types, with igraph's modularity", {
  skip_if_not_installed("bluster")
  graph <- bluster::makeSNNGraph(cells$points)
  found <- expect_cell_types(graph)
  weights <- igraph::E(graph)$weight
  expect_equal(
    found$modularity,
    igraph::modularity(graph, found$membership, weights = weights)
  )
})
