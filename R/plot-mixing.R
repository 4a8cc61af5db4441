# `$mixing`, drawn over the blocks of the adjacency plot.

# A number needs `roomy` of each axis, and an outline `visible`.
mixing_layers <- function(blocks, mixing, roomy = 0.045, visible = 0.01) {
  cells <- mixing_cells(blocks, mixing)
  room <- pmin(cells$right - cells$left, cells$bottom - cells$top)
  # Numbers in all of many blocks would hide the matrix.
  is_told <- room >= roomy & (cells$ratio > 1 | sum(room >= roomy) <= 36)
  told <- cells[is_told, ]
  decimals <- 2L - findInterval(told$ratio, c(1, 10))
  told$label <- sprintf("%.*f", decimals, told$ratio)
  list(
    ggplot2::geom_rect(
      ggplot2::aes(
        xmin = .data$left, xmax = .data$right,
        ymin = .data$top, ymax = .data$bottom
      ),
      cells[cells$ratio > 1 & room >= visible, ],
      fill = NA, colour = "#d94801"
    ),
    ggplot2::geom_label(
      ggplot2::aes(
        (.data$left + .data$right) / 2, (.data$top + .data$bottom) / 2,
        label = .data$label
      ),
      told,
      size = pmin(4, 45 * room[is_told]), alpha = 0.85,
      label.padding = grid::unit(0.1, "lines")
    ),
    ggplot2::labs(
      subtitle = paste0(
        "Numbers: edges over what chance would give,\n",
        "for nodes of these degrees. Outlined: above 1"
      )
    )
  )
}

# A row for each block outside the pool, with its place and its `ratio`.
mixing_cells <- function(blocks, mixing) {
  rows <- group_spans(blocks)
  columns <- group_spans(blocks$columns %||% blocks)
  ratio <- as.matrix(mixing[rows$group, columns$group, drop = FALSE])
  data.frame(
    left = columns$start[col(ratio)], right = columns$end[col(ratio)],
    top = rows$start[row(ratio)], bottom = rows$end[row(ratio)],
    ratio = as.vector(ratio)
  )
}

group_spans <- function(axis) {
  end <- cumsum(axis$width)[!duplicated(axis$group, fromLast = TRUE)]
  spans <- data.frame(
    group = unique(axis$group), start = c(0, end)[seq_along(end)], end
  )
  spans[!is.na(spans$group), ]
}
