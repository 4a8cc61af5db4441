tree <- rbind(rep(1:12, each = 5), rep(1:4, each = 15), rep(1:2, each = 30))

tree_result <- function(...) {
  sure <- Matrix::sparseMatrix(1:60, tree[2, ], x = 1)
  labelled_result(tree[2, ], memberships = tree, probabilities = sure, ...)
}

outlines_of <- function(picture) {
  rectangles <- drawn_layers(picture, "GeomRect")
  outlines <- Filter(function(layer) all(is.na(layer$fill)), rectangles)
  lines <- vapply(outlines, `[[`, "", "linetype")
  stats::setNames(vapply(outlines, \(box) (box$ymin + box$ymax) / 2, 0), lines)
}

test_that("the answer is outlined, and the level asked for is dashed", {
  outlined <- function(...) {
    outlines_of(plotted(tree_result(), type = "levels", ...))
  }
  expect_equal(outlined(), c(solid = 2))
  expect_equal(outlined(level = 2), c(solid = 2))
  expect_equal(outlined(level = 3), c(solid = 2, dashed = 3))
})

test_that("each level's stability stands beside it, as a number and a bar", {
  stability <- c(0.25, 0.9, 0.5)
  fit <- tree_result(levels = data.frame(stability))
  picture <- plotted(fit, type = "levels")
  text <- drawn_layers(picture, "GeomText")[[1]]
  expect_equal(text$label[match(1:3, text$y)], c("0.25", "0.90", "0.50"))
  gauges <- utils::tail(drawn_layers(picture, "GeomRect"), 2)
  widths <- lapply(gauges, function(gauge) gauge$xmax - gauge$xmin)
  expect_equal(widths[[2]] / widths[[1]], stability)
  expect_null(picture$labels$caption)
})

test_that("the plot says why it has no stability", {
  caption <- function(fit) plotted(fit, type = "levels")$labels$caption
  saved <- readRDS(test_path("fixtures", "communities-format-2.rds"))
  expect_match(caption(saved$plain$result), "No stability was saved")
  unreplicated <- seeded(cluster_pace(karate(), replicates = 0))
  expect_match(caption(unreplicated), "no replicates")
})
