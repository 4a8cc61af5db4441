test_that("the adjacency plot of roles shows their mixing", {
  sides <- planted(c(60, 60), c(0.02, 0.02), 0.4)$graph
  fit <- seeded(cluster_pace(sides, 2, roles = TRUE))
  picture <- plotted(fit)
  numbers <- drawn_layers(picture, "GeomLabel")[[1]]
  expect_equal(as.numeric(numbers$label), c(fit$mixing), tolerance = 0.05)
  outlined <- drawn_layers(picture, "GeomRect")[[2]]
  expect_equal(outlined$xmin, c(0, 0.5))
  expect_equal(abs(outlined$ymin + outlined$ymax) / 2, c(0.75, 0.25))

  fit$mixing <- NULL
  expect_length(drawn_layers(plotted(fit), "GeomLabel"), 0)
})

test_that("rows of the mixing are rows of the plot, and the pool has none", {
  mixing <- Matrix::sparseMatrix(1, 2, x = 12.3, dims = c(4, 4))
  fit <- labelled_result(rep(1:4, c(30, 30, 1, 1)), mixing = mixing)
  numbers <- drawn_layers(plotted(fit), "GeomLabel")[[1]]
  expect_equal(numbers$label, c("0.00", "0.00", "12", "0.00"))
  expect_equal(c(numbers$x[[3]], -numbers$y[[3]]), c(45, 15) / 62)
})

test_that("among many groups, only what is above chance gets a number", {
  numbered <- function(groups) {
    fit <- labelled_result(
      rep(seq_len(groups), each = 10),
      mixing = diag(4, groups) + 0.5
    )
    drawn_layers(plotted(fit), "GeomLabel")[[1]]$label
  }
  expect_equal(numbered(10), rep("4.5", 10))
  expect_length(numbered(40), 0)
})

test_that("another level says that it has no mixing", {
  tree <- rbind(rep(1:4, each = 10), rep(1:2, each = 20))
  fit <- labelled_result(tree[2, ], memberships = tree, mixing = diag(2))
  picture <- plotted(fit, igraph::make_ring(40), type = "adjacency", level = 1)
  expect_match(picture$labels$subtitle, "only for the answer")
  expect_length(drawn_layers(picture, "GeomLabel"), 0)
})
