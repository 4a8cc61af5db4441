#' @rdname graphdc-comparison
#' @export
plot.graphdc_comparison <- function(x, ..., type = c("measures", "jaccard")) {
  draw(autoplot(x, type = type))
}

#' @rdname graphdc-comparison
#' @exportS3Method ggplot2::autoplot graphdc_comparison
autoplot.graphdc_comparison <- function(object, ...,
                                        type = c("measures", "jaccard")) {
  x <- object
  type <- rlang::arg_match(type)
  if (!is_comparison(x)) {
    cli::cli_abort(c(
      "{.arg x} must have {.field sampler}, {.field replicate} and a measure.",
      i = "Plot the result of {.fn compare_samplers}, or some of its rows."
    ))
  }
  switch(type,
    measures = plot_measures(x),
    jaccard = plot_jaccard(jaccard_table(x, current_env()))
  )
}

plot_measures <- function(x) {
  measures <- known_measures(x)
  points <- data.frame(
    sampler = in_given_order(x$sampler),
    measure = in_given_order(rep(measure_titles[measures], each = nrow(x))),
    value = unlist(as.list(x)[measures], use.names = FALSE),
    row.names = NULL
  )
  points <- points[!is.na(points$value), ]
  mapping <- ggplot2::aes(
    .data$value, .data$sampler,
    colour = .data$sampler %in% reference_methods
  )
  ggplot2::ggplot(points, mapping) +
    ggplot2::geom_point(alpha = 0.4) +
    ggplot2::geom_point(
      data = stats::aggregate(value ~ sampler + measure, points, mean),
      shape = 124, size = 5
    ) +
    ggplot2::facet_wrap("measure", nrow = 1, scales = "free_x") +
    ggplot2::scale_x_continuous(NULL, n.breaks = 4) +
    ggplot2::scale_y_discrete(NULL, limits = rev(levels(points$sampler))) +
    ggplot2::scale_colour_manual(
      values = c(`TRUE` = "grey40", `FALSE` = "#08519c"), guide = "none"
    ) +
    ggplot2::labs(caption = "A dot for each replicate, a bar for their mean") +
    ggplot2::theme_minimal() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      panel.spacing = ggplot2::unit(1.5, "lines"),
      plot.margin = ggplot2::margin(5, 15, 5, 5)
    )
}

# The mean Jaccard coefficient of each two samplers, replicate by replicate.
jaccard_table <- function(x, call) {
  cores <- cores_of(x, call)
  runs <- data.frame(
    replicate = x$replicate,
    sampler = in_given_order(x$sampler),
    row = seq_len(nrow(x))
  )
  pairs <- merge(runs, runs, by = "replicate", suffixes = c("", "_2"))
  pairs$jaccard <- mapply(jaccard, cores[pairs$row], cores[pairs$row_2])
  stats::aggregate(jaccard ~ sampler + sampler_2, pairs, mean)
}

jaccard <- function(a, b) {
  length(intersect(a, b)) / length(union(a, b))
}

# Binding comparisons keeps the cores of the first only, hence the checks.
cores_of <- function(x, call) {
  keys <- run_keys(x)
  cores <- attr(x, "cores")
  if (!all(keys %in% names(cores)) || anyDuplicated(keys)) {
    cli::cli_abort(
      c(
        "The Jaccard heat map needs the core behind each row of {.arg x}.",
        i = "Use rows from one call of {.fn compare_samplers} with
             {.code task = \"core\"}."
      ),
      call = call
    )
  }
  cores[keys]
}

plot_jaccard <- function(pairs) {
  mapping <- ggplot2::aes(.data$sampler, .data$sampler_2, fill = .data$jaccard)
  crowded <- nlevels(pairs$sampler) > 10
  long_names <- max(nchar(levels(pairs$sampler))) > 6
  ggplot2::ggplot(pairs, mapping) +
    ggplot2::geom_tile() +
    ggplot2::geom_text(
      ggplot2::aes(
        label = sprintf("%.2f", .data$jaccard),
        colour = ifelse(.data$jaccard > 0.5, "black", "white")
      ),
      size = if (crowded) 2 else 3
    ) +
    ggplot2::scale_colour_identity() +
    ggplot2::scale_fill_gradient(
      "Jaccard",
      low = "#08306b", high = "#deebf7", limits = 0:1
    ) +
    ggplot2::scale_x_discrete(
      NULL,
      guide = ggplot2::guide_axis(angle = if (crowded || long_names) 45)
    ) +
    ggplot2::scale_y_discrete(NULL, limits = rev(levels(pairs$sampler))) +
    ggplot2::coord_fixed(expand = FALSE) +
    ggplot2::theme_minimal() +
    ggplot2::theme(panel.grid = ggplot2::element_blank())
}
