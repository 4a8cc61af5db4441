# The tree of a result of `cluster_pace()`, as a row of bars for each level.

plot_levels <- function(x, level = NULL) {
  table <- level_table(x)
  bars <- level_bars(result_levels(x))
  answer <- table$level[table$answer]
  labels <- paste0(
    big(table$communities), ifelse(table$answer, "\n(answer)", "")
  )
  notes <- c(
    if (anyNA(bars$community)) "Grey: tiny communities",
    explain_no_stability(table$stability)
  )

  ggplot2::ggplot(bars) +
    ggplot2::geom_rect(linewidth = 0.3, ggplot2::aes(
      xmin = .data$left, xmax = .data$right,
      ymin = .data$level - 0.45, ymax = .data$level + 0.45,
      fill = .data$fill, alpha = .data$alpha, colour = .data$border
    )) +
    level_outline(answer, x$vcount, "solid") +
    level_outline(setdiff(level, answer), x$vcount, "dashed") +
    stability_gauges(table, x$vcount) +
    ggplot2::scale_discrete_identity(c("fill", "colour")) +
    ggplot2::scale_alpha_identity() +
    ggplot2::scale_x_continuous(
      "Nodes", Filter(\(at) at <= x$vcount, pretty(c(0, x$vcount))),
      labels = big
    ) +
    ggplot2::scale_y_continuous(
      "Communities", table$level,
      labels = labels,
      sec.axis = ggplot2::dup_axis(name = "Level", labels = table$level)
    ) +
    ggplot2::labs(
      title = cli::pluralize("{nrow(table)} level{?s} of communities"),
      caption = if (length(notes) > 0) paste(notes, collapse = ". ")
    ) +
    ggplot2::theme_minimal() +
    ggplot2::theme(panel.grid = ggplot2::element_blank())
}

level_bars <- function(levels) {
  steps <- seq_len(nrow(levels))
  pooled <- lapply(steps, function(level) pool_groups(levels[level, ]))
  # Coarsest first, so that each community lies under its parent.
  ordered <- do.call(order, rev(pooled))
  do.call(rbind, lapply(steps, function(level) {
    runs <- rle(replace(pooled[[level]], is.na(pooled[[level]]), 0L)[ordered])
    right <- cumsum(runs$lengths)
    family <- pooled[[length(steps)]][ordered[right]]
    data.frame(
      level, left = right - runs$lengths, right,
      community = replace(runs$values, runs$values == 0, NA),
      fill = colour_of(replace(family, runs$values == 0, NA)),
      # Borders would swamp narrow bars, so neighbours differ in shade too.
      alpha = c(0.55, 1)[1 + sequence(rle(family)$lengths) %% 2],
      border = ifelse(runs$lengths > ncol(levels) / 200, "white", NA)
    )
  }))
}

level_outline <- function(level, n, linetype) {
  if (length(level) > 0) {
    ggplot2::annotate(
      "rect",
      xmin = 0, xmax = n, ymin = level - 0.47, ymax = level + 0.47,
      fill = NA, colour = "black", linewidth = 0.9, linetype = linetype
    )
  }
}

# To the right of the `n` nodes, a bar from 0 to 1 with its number above it.
stability_gauges <- function(table, n) {
  if (all(is.na(table$stability))) {
    return(NULL)
  }
  known <- table[!is.na(table$stability), ]
  left <- 1.04 * n
  width <- 0.16 * n
  gauge <- function(share, fill) {
    ggplot2::annotate(
      "rect",
      xmin = left, xmax = left + share * width,
      ymin = known$level - 0.2, ymax = known$level - 0.04, fill = fill
    )
  }
  list(
    gauge(1, "grey88"),
    gauge(known$stability, ifelse(known$answer, "black", "grey50")),
    ggplot2::annotate(
      "text", left, c(known$level, nrow(table) + 0.55),
      label = c(sprintf("%.2f", known$stability), "Stability"),
      fontface = ifelse(c(known$answer, FALSE), "bold", "plain"),
      hjust = 0, vjust = -0.1, size = 3.4
    )
  )
}

explain_no_stability <- function(stability) {
  if (is.null(stability)) {
    "No stability was saved with this result: fit it again"
  } else if (all(is.na(stability))) {
    "Stability was not measured: no replicates were searched"
  }
}
