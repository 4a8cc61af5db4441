# The communities of a large network, within their parents in the tree.

# A disc for each `group`, and a ring around those that share a `parent`.
plot_families <- function(network, group, parent) {
  shown <- factor(pool_groups(group, most_drawn$groups, FALSE))
  if (nlevels(shown) == 0) {
    return(plot_groups(network, factor(parent)))
  }
  family <- factor(parent[match(levels(shown), shown)])
  sizes <- tabulate(shown)
  radii <- pmax(sqrt(sizes / max(sizes)), 0.08)
  links <- group_links(network, shown)
  layout <- pack_families(1.1 * radii + 0.06, links, as.integer(family))
  rings <- data.frame(
    group = levels(family), size = tabulate(parent)[as.integer(levels(family))],
    x = Re(layout$rings$centres), y = Im(layout$rings$centres),
    radii = layout$rings$radii
  )
  rings$colour <- distinct_colours(rings$size)
  discs <- data.frame(
    group = levels(shown), parent = as.character(family), size = sizes,
    x = Re(layout$centres), y = Im(layout$centres), radii,
    colour = rings$colour[family]
  )
  inside <- links * outer(family, family, "==")

  ggplot2::ggplot(discs, ggplot2::aes(.data$x, .data$y)) +
    link_layer(layout$rings$links, layout$rings$centres) +
    disc_layer(rings, pale(pale(pale(rings$colour)))) +
    link_layer(inside, layout$centres, widest = 1.5) +
    disc_layer(discs, pale(discs$colour)) +
    ggplot2::scale_fill_identity() +
    family_labels(discs, rings) +
    ggplot2::labs(
      subtitle = paste0(
        "A disc for each community, in a ring for its parent\n",
        "Wider lines stand for more edges"
      ),
      caption = describe_hidden(shown)
    )
}

# A disc is numbered only if the number fits on it.
family_labels <- function(discs, rings) {
  span <- function(at) max(at + rings$radii) - min(at - rings$radii)
  width <- span(rings$x)
  height <- span(rings$y)
  # For a picture of about 14 by 11 centimetres.
  millimetres <- 2 * discs$radii / max(width / 140, height / 110)
  discs$text <- pmin(3.4, millimetres / (1 + 0.5 * nchar(discs$group)))
  rings$y <- rings$y + rings$radii
  rings$label <- paste0(rings$group, ": ", big(rings$size), " nodes")
  # Small rings lie too close together for more than a number.
  is_small <- rings$radii < width / 20
  rings$label[is_small] <- rings$group[is_small]
  numbered <- discs[discs$text >= 2, ]
  list(
    ggplot2::geom_text(
      ggplot2::aes(label = .data$group), numbered,
      size = numbered$text
    ),
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label), rings[order(-rings$size), ],
      vjust = -0.3, size = 3, fontface = "bold", check_overlap = TRUE
    ),
    ggplot2::expand_limits(y = max(rings$y) + 0.03 * height)
  )
}
