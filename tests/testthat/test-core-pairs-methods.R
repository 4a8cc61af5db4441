# Two stars, of ten leaves and of eight, and an edge apart from both.
two_stars <- function() {
  data.frame(
    from = c(rep(c("sun", "moon"), c(10, 8)), "x"),
    to = c(letters[1:18], "y")
  )
}

test_that("pairs are named by their hubs", {
  found <- seeded(find_core_pairs(two_stars()))
  expect_output(print(found), "^2 core-periphery pairs among 22 nodes")
  expect_output(print(found), "sun.*moon.*outside every pair: 2")
  expect_identical(summary(found), cbind(found$pairs, hubs = c("sun", "moon")))

  nodes <- as.data.frame(found)
  expect_named(nodes, c("node", "pair", "core", "probability"))
  expect_setequal(nodes$node[nodes$core], c("sun", "moon"))
  expect_setequal(nodes$node[is.na(nodes$pair)], c("x", "y"))
})

test_that("the plot has each pair as a block, core first", {
  found <- seeded(find_core_pairs(two_stars()))
  picture <- ggplot2::autoplot(found)
  cores <- ggplot2::layer_data(picture, length(picture$layers))
  borders <- ggplot2::layer_data(picture, 2)$xintercept
  expect_equal(cores$xmin, borders[1:2])
  expect_equal((cores$xmax - cores$xmin) / diff(borders)[1:2], 1 / c(11, 9))
  # Every edge of a star has an end in its core.
  cells <- picture$data[picture$data$left < borders[[3]] - 1e-9, ]
  expect_true(all(cells$left %in% cores$xmin | cells$top %in% cores$xmin))
})

test_that("no pairs, and very many, print and plot", {
  withr::local_pdf(NULL)
  ring <- igraph::make_ring(30)
  none <- seeded(find_core_pairs(ring))
  expect_output(print(none), "^No core-periphery pairs among 30 nodes")
  expect_identical(nrow(summary(none)), 0L)
  expect_s3_class(plot(none), "ggplot")
  expect_s3_class(plot(none, ring), "ggplot")

  stars <- data.frame(from = rep(1:60, each = 12), to = 100 + 1:720)
  many <- seeded(find_core_pairs(stars))
  expect_output(print(many), "and 48 more")
  expect_match(plot(many)$labels$subtitle, "12 largest are shown")
  expect_s3_class(plot(many, stars), "ggplot")
})
