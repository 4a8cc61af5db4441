#' Plot communities and cores
#'
#' `plot()` draws a result of [cluster_pace()] or [find_core()]. `autoplot()`
#' returns the same ggplot without drawing it, also for a
#' [comparison][graphdc-comparison] or a [study][plot.graphdc_study].
#'
#' @section Without the network:
#' * `"adjacency"`: the adjacency matrix in block order, binned so that it reads
#'   the same for thirty nodes and for a million. It shows the weights,
#'   directions or two modes that were used. A core gets at least a sixth of
#'   each axis, however small it is.
#' * `"levels"`: a row for each level of `$memberships`, with each community as
#'   wide as it is large, under the one that holds it and in its colour.
#' * `"score"`: each node's score against its rank, on a log scale.
#'
#' @section With the network:
#' Each community is a disc of nodes with its hubs in the middle, beside the
#' communities that it has most edges to. Nodes with a confidence below 0.9 are
#' black. Heavier edges are darker, and the columns of a two-mode network are
#' squares.
#'
#' A core is black too. Its plot places the nodes so that edges are short,
#' without regard to the result. A clear core then gathers in the middle, while
#' one that is due to chance mingles with its periphery.
#'
#' Above 5,000 nodes or 200 communities, the plot is the network of the 200
#' largest communities, with the three strongest links of each. A core is then a
#' dark disc within its periphery, which shows only its share of the nodes.
#'
#' Nodes are matched by name, so `y` may list them in another order, or hold
#' only some of them. Without names they are matched by position.
#'
#' @inheritSection graphdc-results Tiny communities
#'
#' @section Cost:
#' Linear in the nodes, and in the edges of `y`. A result holds the binned
#' matrix, not the network.
#'
#' @param x,object A result of [cluster_pace()] or [find_core()].
#' @param y Optionally, the network in [any form][graphdc-networks].
#' @param type What to draw, from the list below. `"network"` is the default if
#'   `y` is given, and `"adjacency"` otherwise.
#' @param ... If communities of up to 5,000 nodes are plotted with `y` and with
#'   further arguments, such as `layout`, then [igraph][igraph::communities]
#'   takes those and draws the plot. Otherwise ignored.
#'
#' @return The ggplot: from `plot()` invisibly, after drawing it.
#'
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' set.seed(1)
#' clubs <- cluster_pace(karate, 2)
#' plot(clubs)
#' plot(clubs, karate)
#' plot(clubs, type = "levels")
#'
#' found <- find_core(karate)
#' plot(found, karate)
#' autoplot(found, type = "score") + ggplot2::labs(title = "Karate club")
#' @name graphdc-plots
NULL

# An import would load ggplot2 with this package, in every worker too, which
# takes three times as long as all the rest. A copy loads it on first use.

#' @rdname graphdc-plots
#' @usage NULL
#' @export
autoplot <- ggplot2::autoplot

#' @rdname graphdc-plots
#' @export
plot.graphdc_communities <- function(x, y = NULL, ..., type = NULL) {
  if (is.null(y) || !is.null(type) || x$vcount > most_drawn$nodes) {
    draw(autoplot(x, y, type = type))
  } else if (...length() == 0) {
    draw_as_figure(autoplot(x, y))
  } else {
    plot_by_igraph(x, y, ...)
  }
}

#' @rdname graphdc-plots
#' @export
plot.graphdc_core <- function(x, y = NULL, ..., type = NULL) {
  draw(autoplot(x, y, type = type))
}

#' @rdname graphdc-plots
#' @exportS3Method ggplot2::autoplot graphdc_communities
autoplot.graphdc_communities <- function(object, y = NULL, ..., type = NULL) {
  title <- count_communities(object)
  switch(plot_type(type, y, "levels"),
    adjacency = plot_blocks(
      object$blocks, seq_len(max(object$membership)), title
    ),
    levels = plot_levels(result_levels(object), object$membership),
    network = plot_network(
      result_graph(object, object$confidence, y, current_env()),
      data.frame(
        group = pool_groups(object$membership),
        marked = unname(object$confidence) < doubtful_below
      ),
      title, paste("confidence below", doubtful_below)
    )
  )
}

#' @rdname graphdc-plots
#' @exportS3Method ggplot2::autoplot graphdc_core
autoplot.graphdc_core <- function(object, y = NULL, ..., type = NULL) {
  core <- unname(object$core)
  sides <- c("core", "periphery")
  sizes <- big(c(sum(core), sum(!core)))
  title <- paste("A core of", sizes[[1]], "among", big(length(core)), "nodes")
  switch(plot_type(type, y, "score"),
    adjacency = plot_blocks(object$blocks, paste0(sides, "\n", sizes), title),
    score = plot_scores(object, title),
    network = plot_network(
      result_graph(object, object$core, y, current_env()),
      data.frame(group = 1L, marked = core), title, "the core",
      cores = TRUE
    )
  )
}

plot_type <- function(type, y, own_type, call = caller_env()) {
  type <- type %||% if (is.null(y)) "adjacency" else "network"
  type <- rlang::arg_match(
    type, c("adjacency", "network", own_type),
    error_call = call
  )
  if (type == "network" && is.null(y)) {
    cli::cli_abort(
      c(
        "A result does not hold its network.",
        i = "Give it as {.arg y}, as in {.code plot(result, graph)}."
      ),
      call = call
    )
  }
  type
}

# `plot()` draws at once, also inside a loop, and hands back the ggplot.
draw <- function(plot) {
  print(plot)
  invisible(plot)
}

# In the next figure of base graphics, as igraph draws its communities, so that
# `par(mfrow)`, `title()` and `legend()` work alike for both.
draw_as_figure <- function(plot) {
  force(plot)
  graphics::plot.new()
  figure <- graphics::par("fig")
  print(plot, vp = grid::viewport(
    figure[[1]], figure[[3]], diff(figure[1:2]), diff(figure[3:4]),
    just = c("left", "bottom")
  ))
  invisible(plot)
}

plot_by_igraph <- function(x, y, ...) {
  graph <- result_graph(x, x$confidence, y, caller_env())
  if (!inherits(y, "igraph")) {
    y <- network_igraph(graph$network)
    igraph::vertex_attr(y, "name") <- graph$network$names
  }
  labels <- x$membership[graph$rows]
  plot(igraph::make_clusters(y, labels, modularity = FALSE), y, ...)
}

plot_levels <- function(levels, answer) {
  steps <- seq_len(nrow(levels))
  rows <- lapply(steps, function(level) levels[level, ])
  pooled <- lapply(rows, pool_groups)
  # Coarsest first, so that each community lies under its parent.
  ordered <- do.call(order, rev(pooled))
  chosen <- answer_level(levels, answer)
  bars <- do.call(rbind, lapply(steps, function(level) {
    runs <- rle(replace(pooled[[level]], is.na(pooled[[level]]), 0L)[ordered])
    right <- cumsum(runs$lengths)
    family <- pooled[[length(steps)]][ordered[right]]
    data.frame(
      level, left = right - runs$lengths, right,
      community = replace(runs$values, runs$values == 0, NA),
      fill = colour_of(replace(family, runs$values == 0, NA)),
      # Borders would swamp narrow bars, so neighbours differ in shade too.
      alpha = c(0.55, 1)[1 + sequence(rle(family)$lengths) %% 2],
      border = ifelse(runs$lengths > length(answer) / 200, "white", NA)
    )
  }))
  counts <- vapply(rows, function(row) length(unique(row)), 0)
  labels <- paste0(big(counts), ifelse(steps == chosen, "\n(answer)", ""))

  ggplot2::ggplot(bars) +
    ggplot2::geom_rect(linewidth = 0.3, ggplot2::aes(
      xmin = .data$left, xmax = .data$right,
      ymin = .data$level - 0.45, ymax = .data$level + 0.45,
      fill = .data$fill, alpha = .data$alpha, colour = .data$border
    )) +
    ggplot2::annotate(
      "rect",
      xmin = 0, xmax = length(answer), ymin = chosen - 0.47,
      ymax = chosen + 0.47, fill = NA, colour = "black"
    ) +
    ggplot2::scale_discrete_identity(c("fill", "colour")) +
    ggplot2::scale_alpha_identity() +
    ggplot2::scale_x_continuous("Nodes", labels = big) +
    ggplot2::scale_y_continuous("Communities", steps, labels = labels) +
    ggplot2::labs(
      title = cli::pluralize("{length(steps)} level{?s} of communities"),
      caption = if (anyNA(bars$community)) "Grey: tiny communities"
    ) +
    ggplot2::theme_minimal() +
    ggplot2::theme(panel.grid = ggplot2::element_blank())
}

plot_scores <- function(x, title) {
  n <- length(x$score)
  # More points than these would fall on the same pixels.
  spaced <- round(exp(seq(0, log(n), length.out = 1000)))
  rank <- intersect(c(spaced, sum(x$core) + 0:1), seq_len(n))
  nodes <- order(-x$score)[rank]
  points <- data.frame(
    rank = rank,
    score = unname(x$score[nodes]),
    side = ifelse(unname(x$core[nodes]), "core", "periphery")
  )
  mapping <- ggplot2::aes(.data$rank, .data$score, colour = .data$side)
  ggplot2::ggplot(points, mapping) +
    ggplot2::geom_point() +
    ggplot2::scale_x_log10(labels = big) +
    ggplot2::scale_colour_manual(
      NULL,
      values = c(core = "black", periphery = colour_of(1))
    ) +
    ggplot2::labs(title = title, x = "Rank", y = "Score") +
    ggplot2::theme_minimal()
}
