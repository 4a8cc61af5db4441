# Cores of a network that is too large to draw node by node.

# A disc for each group, with its `core` as a darker disc in the middle.
plot_cores <- function(network, group, core, mark) {
  part <- addNA(factor(group), ifany = TRUE)
  levels(part)[is.na(levels(part))] <- "rest"
  degrees <- network_degrees(network)
  core_layers <- function(discs) {
    side <- list(factor(part, discs$group), factor(core, c(TRUE, FALSE)))
    sizes <- unclass(table(side))
    cores <- discs
    # The floor keeps a core of fifty visible in a million.
    cores$radii <- discs$radii * pmax(sqrt(sizes[, 1] / discs$size), 0.04)
    cores <- cores[sizes[, 1] > 0, ]
    list(
      disc_layer(cores, cores$colour),
      core_labels(discs, sizes, tapply(degrees, side, mean))
    )
  }
  subtitle <- c(
    if (any(core)) paste("Dark:", mark),
    if (nlevels(part) > 1) "Wider lines: more edges"
  )
  plot_groups(network, part, core_layers) +
    ggplot2::labs(subtitle = paste(subtitle, collapse = ". "))
}

# Above the discs, since a core is often smaller than any text. `sizes` and
# `degrees` have a row for each disc, and columns for its core and periphery.
core_labels <- function(discs, sizes, degrees) {
  discs$label <- if (nrow(discs) == 1 && all(sizes > 0)) {
    paste0(
      c("Core: ", "Periphery: "), big(c(sizes)), ", mean degree ",
      vapply(signif(degrees, 2), big, ""),
      collapse = "\n"
    )
  } else if (nrow(discs) <= 6) {
    paste0(
      discs$group, ": ", big(discs$size), " nodes",
      ifelse(sizes[, 1] > 0, paste("\ncore of", big(sizes[, 1])), "")
    )
  } else {
    discs$group
  }
  discs$y <- discs$y + discs$radii
  list(
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label), discs[order(-discs$size), ],
      vjust = -0.2, size = if (nrow(discs) > 20) 2.2 else 3.4,
      lineheight = 0.9, check_overlap = TRUE
    ),
    ggplot2::expand_limits(y = max(discs$y) + 0.2)
  )
}
