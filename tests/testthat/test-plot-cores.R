# The middle, radius and colour of each disc in a layer of polygons.
discs_of <- function(picture, layer) {
  corners <- ggplot2::layer_data(picture, layer)
  do.call(rbind, lapply(split(corners, corners$group), function(disc) {
    data.frame(
      x = mean(disc$x), y = mean(disc$y), radius = diff(range(disc$x)) / 2,
      colour = disc$colour[[1]]
    )
  }))
}

test_that("a large network's core lies within its periphery, to scale", {
  graph <- igraph::make_full_bipartite_graph(60, 5940)
  graph <- igraph::delete_vertex_attr(graph, "type")
  picture <- plotted(seeded(find_core(graph)), graph)
  all <- discs_of(picture, 2)
  core <- discs_of(picture, 3)
  expect_equal(core[c("x", "y", "colour")], all[c("x", "y", "colour")])
  expect_equal((core$radius / all$radius)^2, 60 / 6000)

  label <- ggplot2::layer_data(picture, 4)
  expect_match(label$label, "Core: 60, .*Periphery: 5,940, mean degree 60$")
  expect_gte(label$y, all$y + all$radius - 1e-9)
})

test_that("every pair is drawn, with its core inside it and in its colour", {
  stars <- data.frame(from = rep(1:30, each = 200), to = 100 + 1:6000)
  picture <- plotted(seeded(find_core_pairs(stars)), stars)
  expect_identical(picture$data$size, rep(201L, 30))
  same <- c("x", "y", "colour")
  expect_equal(discs_of(picture, 3)[same], discs_of(picture, 2)[same])
})

test_that("nodes outside every pair share a grey disc without a core", {
  star <- igraph::make_star(5000, "undirected") + igraph::make_ring(10)
  picture <- plotted(seeded(find_core_pairs(star)), star)
  expect_identical(picture$data$group, c("1", "rest"))
  expect_identical(picture$data$size, c(5000L, 10L))
  expect_identical(discs_of(picture, 2)$colour[[2]], pool_colour)
  expect_identical(nrow(discs_of(picture, 3)), 1L)

  ring <- igraph::make_ring(6000)
  none <- seeded(find_core_pairs(ring))
  expect_identical(plotted(none, ring)$data$size, 6000L)
})
