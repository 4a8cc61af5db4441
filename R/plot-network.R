# Drawing a result on its network: node by node, or group by group.

# Beyond these, nodes and discs get too small to see, and edges only add ink.
most_drawn <- list(nodes = 5000, groups = 200, edges = 20000, names = 60)

# `nodes` has a row for each node of the result:
# * `group`: its disc, numbered from 1; `NA` for the pool.
# * `marked`: whether it is drawn black, which the legend calls `mark`. That is
#   `NA` if there is no confidence to mark nodes by.
# * `parent`, optionally: the coarser group that holds its group.
# With `cores`, the marked nodes are the core of their group.
plot_network <- function(graph, nodes, title, mark, cores = FALSE) {
  nodes <- nodes[graph$rows, , drop = FALSE]
  network <- graph$network
  is_small <- network$n <= most_drawn$nodes &&
    length(unique(nodes$group)) <= most_drawn$groups
  picture <- if (is_small) {
    # With hubs put in the middle, every network would seem to have a core.
    plot_nodes(network, nodes, mark, if (!cores) network_degrees(network))
  } else if (cores) {
    plot_cores(network, nodes$group, nodes$marked, mark)
  } else if (!is.null(nodes$parent)) {
    plot_families(network, nodes$group, nodes$parent)
  } else {
    plot_groups(network, factor(nodes$group))
  }
  picture +
    ggplot2::scale_colour_identity() +
    ggplot2::scale_alpha_identity() +
    ggplot2::coord_fixed(clip = "off") +
    ggplot2::labs(title = title) +
    ggplot2::theme_void() +
    ggplot2::theme(
      legend.position = "bottom",
      plot.margin = ggplot2::margin(6, 6, 6, 6),
      plot.background = ggplot2::element_rect("white", colour = NA)
    )
}

plot_nodes <- function(network, nodes, mark, key) {
  discs <- addNA(factor(nodes$group), ifany = TRUE)
  layout <- layout_groups(network, as.integer(discs), key)
  points <- data.frame(
    node = network$names %||% seq_len(network$n),
    x = Re(layout$places), y = Im(layout$places),
    group = nodes$group, marked = nodes$marked,
    colour = ifelse(nodes$marked, "black", colour_of(nodes$group)),
    mode = mode_names(network$type %||% logical(network$n))
  )
  # In millimetres, for a picture of about 14 by 9 centimetres.
  spacing <- 1 / max(diff(range(points$x)) / 140, diff(range(points$y)) / 90)
  size <- min(7, 0.85 * spacing)
  edges <- drawn_edges(network, points)

  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y)) +
    edge_layer(edges, linewidth = min(0.5, 0.1 + size / 15)) +
    ggplot2::geom_point(
      ggplot2::aes(colour = .data$colour, shape = .data$mode),
      size = size, stroke = ifelse(points$marked, 0.6, 0)
    ) +
    ggplot2::scale_shape_manual(
      NULL,
      values = c(row = 19, column = 15), breaks = c("row", "column"),
      guide = if (is.null(network$type)) "none" else key_guide()
    ) +
    name_layer(points, size) +
    disc_labels(layout, levels(discs)) +
    ggplot2::labs(
      subtitle = if (is.na(mark)) {
        "Confidence is not known for a finer level than the answer"
      } else if (any(nodes$marked)) {
        paste("Black:", mark)
      },
      caption = if (nrow(edges) < network$m) {
        paste(big(nrow(edges)), "of", big(network$m), "edges are drawn")
      }
    )
}

key_guide <- function() {
  ggplot2::guide_legend(override.aes = list(size = 3, colour = "grey40"))
}

# The heaviest edges, or an even share of all. The more, the fainter.
drawn_edges <- function(network, points) {
  from <- rep.int(seq_len(network$n), network_degrees(network))
  to <- network$neighbours + 1L
  slots <- which(from < to)
  count <- min(length(slots), most_drawn$edges)
  slots <- if (is.null(network$weights)) {
    slots[round(seq(1, length(slots), length.out = count))]
  } else {
    slots[order(-network$weights[slots])[seq_len(count)]]
  }
  # By rank, since a few huge weights would otherwise blank out all the others.
  weights <- network$weights[slots] %||% rep(1, count)
  strength <- 0.1 + (rank(weights, ties.method = "max") / count)^3
  from <- lapply(points, `[`, from[slots])
  to <- lapply(points, `[`, to[slots])
  is_inside <- (from$group == to$group) %in% TRUE
  edges <- data.frame(
    x = from$x, y = from$y, xend = to$x, yend = to$y,
    colour = ifelse(is_inside, colour_of(from$group), "grey35"),
    alpha = pmin(1, min(0.55, 5 / sqrt(count)) * strength / mean(strength))
  )
  edges[order(is_inside), ]
}

edge_layer <- function(edges, ...) {
  mapping <- ggplot2::aes(
    .data$x, .data$y,
    xend = .data$xend, yend = .data$yend,
    colour = .data$colour, alpha = .data$alpha
  )
  ggplot2::geom_segment(mapping, edges, ..., inherit.aes = FALSE)
}

# Short names go on their nodes, and longer ones above them.
name_layer <- function(points, size) {
  if (nrow(points) > most_drawn$names) {
    return(NULL)
  }
  mapping <- ggplot2::aes(label = .data$node)
  if (max(nchar(points$node)) <= 3) {
    ggplot2::geom_text(mapping, size = 0.42 * size, colour = "white")
  } else {
    ggplot2::geom_text(mapping, size = 2.4, nudge_y = 0.4, check_overlap = TRUE)
  }
}

# The largest come first, so theirs are the labels that stay where two collide.
disc_labels <- function(layout, labels) {
  if (length(labels) == 1) {
    return(NULL)
  }
  discs <- data.frame(
    x = Re(layout$centres), y = Im(layout$centres) + layout$radii,
    label = replace(labels, is.na(labels), "rest")
  )
  ggplot2::geom_text(
    ggplot2::aes(label = .data$label), discs[order(-layout$radii), ],
    vjust = -0.1, size = if (length(labels) > 20) 2.2 else 3.8,
    fontface = "bold", check_overlap = TRUE
  )
}

# The network of groups: a disc for each, with the area of its size, and lines
# as wide as the edges between them are many.
plot_groups <- function(network, part, label_layer = size_labels) {
  shown <- factor(pool_groups(as.integer(part), most_drawn$groups, FALSE))
  links <- group_links(network, shown)
  sizes <- tabulate(shown)
  # The floor keeps a core of fifty visible beside a million.
  radii <- pmax(sqrt(sizes / max(sizes)), 0.08)
  centres <- pack_discs(1.25 * radii + 0.15, links)
  labels <- levels(part)[as.integer(levels(shown))]
  number <- suppressWarnings(as.integer(labels))
  discs <- data.frame(
    group = labels, size = sizes, x = Re(centres), y = Im(centres), radii,
    degree = as.vector(tapply(network_degrees(network), shown, mean)),
    colour = colour_of(number)
  )

  ggplot2::ggplot(discs, ggplot2::aes(.data$x, .data$y)) +
    link_layer(links, centres) +
    disc_layer(discs, pale(discs$colour)) +
    ggplot2::scale_fill_identity() +
    label_layer(discs) +
    ggplot2::labs(
      subtitle = "A disc for each group; wider lines stand for more edges",
      caption = describe_hidden(shown)
    )
}

# The edges between the levels of the factor `shown`.
group_links <- function(network, shown) {
  rest <- nlevels(shown) + 1L
  set <- replace(as.integer(shown), is.na(shown), rest)
  sum_edges(network, set, rest)[-rest, -rest, drop = FALSE]
}

describe_hidden <- function(shown) {
  if (anyNA(shown)) paste("Not drawn:", big(sum(is.na(shown))), "other nodes")
}

# Each group's `most` strongest links, since all of them would hide the discs.
link_layer <- function(links, centres, most = 3, widest = 4) {
  diag(links) <- 0
  strongest <- apply(-links, 2, rank, ties.method = "min") <= most
  kept <- (strongest | t(strongest)) & links > 0 & upper.tri(links)
  ends <- which(kept, arr.ind = TRUE)
  from <- centres[ends[, 1]]
  to <- centres[ends[, 2]]
  strength <- sqrt(links[kept] / max(links))
  # Hundreds of equally strong links would fill the picture.
  ink <- min(1, sqrt(40 / sum(strength)))
  lines <- data.frame(
    x = Re(from), y = Im(from), xend = Re(to), yend = Im(to),
    colour = rep("grey35", nrow(ends)), alpha = 0.35 * (1 + strength) * ink
  )
  widest <- ink * min(widest, 20 / sqrt(nrow(links)))
  edge_layer(lines, linewidth = 0.1 + widest * strength)
}

# Polygons, unlike points, keep their size in the layout's units on any device.
disc_layer <- function(discs, fill, corners = 60) {
  discs$fill <- fill
  outlines <- discs[rep(seq_len(nrow(discs)), each = corners), ]
  angle <- 2 * pi * seq_len(corners) / corners
  outlines$x <- outlines$x + outlines$radii * cos(angle)
  outlines$y <- outlines$y + outlines$radii * sin(angle)
  mapping <- ggplot2::aes(
    group = .data$group, fill = .data$fill, colour = .data$colour
  )
  ggplot2::geom_polygon(mapping, outlines)
}

# Half way to white, so that black text shows on it.
pale <- function(colours) {
  grDevices::rgb(t(grDevices::col2rgb(colours) + 255) / 2, maxColorValue = 255)
}

size_labels <- function(discs) {
  is_roomy <- nrow(discs) <= 20
  discs$label <- paste0(
    discs$group,
    if (is_roomy) paste0("\n", big(discs$size), " nodes"),
    if (nrow(discs) <= 6) paste("\nmean degree", signif(discs$degree, 2))
  )
  ggplot2::geom_text(
    ggplot2::aes(label = .data$label), discs[order(-discs$size), ],
    size = if (is_roomy) 3 else 2, lineheight = 0.9, check_overlap = TRUE
  )
}
