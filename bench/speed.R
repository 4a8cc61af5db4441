# The paper's algorithms against the yardsticks, and where their time goes.
# Writes .build/speed.png, of which the README shows a copy in man/figures.

bench <- new.env()
sys.source("bench/common.R", bench)
engine <- asNamespace("graphdc")

new_row <- function(label, network, size, B, target, no_comms = NULL,
                    yardstick_draws = B) {
  is_pace <- !is.null(no_comms)
  graph <- bench$unless_missing(bench$fixed(network))$graph
  if (is.null(graph)) {
    return(NULL)
  }
  yardstick <- if (is_pace) bench$pace_yardstick else bench$cp_yardstick
  list(
    label = paste0(if (is_pace) "pace, " else "cp_dc, ", label),
    graph = graph, size = size, B = B, target = target, no_comms = no_comms,
    sampler = if (is_pace) "rn" else "re",
    scale = B / yardstick_draws,
    yardstick = function() yardstick(graph, size, yardstick_draws),
    run = function(no_cores = 1) {
      if (is_pace) {
        pace(graph, 1, B, no_comms, no_cores = no_cores, size = size)
      } else {
        cp_dc(graph, 1, B, no_cores = no_cores, size = size)
      }
    }
  )
}

# Each stage is the time to its end, less the time to the end of the one before.
stage_milliseconds <- function(row) {
  network <- engine$as_network(row$graph)
  sampler <- engine$as_sampler(row$sampler)
  plan <- engine$new_plan(network, sampler, row$size, row$B)
  time <- function(run) bench$median_seconds(run, 3)
  up_to <- function(binding, ...) {
    time(function() engine$in_engine(binding, plan, ...))
  }
  loop_seconds <- function() {
    if (is.null(row$no_comms)) {
      return(engine$in_engine(engine$rs_votes, plan)$seconds)
    }
    arguments <- list(engine$rs_pace, plan, "fast_greedy", 0.4, row$no_comms)
    do.call(engine$in_engine, arguments)$seconds
  }
  handover <- time(function() engine$as_network(row$graph))
  ends <- c(
    handover = handover,
    sample = handover + up_to(engine$rs_samples),
    induce = handover + up_to(engine$rs_sub_graphs, 0, row$B),
    solve = handover + stats::median(replicate(3, loop_seconds())),
    combine = time(row$run)
  )
  1000 * c(diff(c(0, cummax(ends))), total = max(ends))
}

save_chart <- function(speedups, path) {
  bars <- data.frame(
    call = factor(names(speedups), rev(names(speedups))), times = speedups
  )
  chart <- ggplot2::ggplot(bars, ggplot2::aes(.data$times, .data$call)) +
    ggplot2::geom_col(fill = "#2171b5", width = 0.6) +
    ggplot2::geom_text(
      ggplot2::aes(label = paste0(.data$times, "\u00d7")),
      hjust = -0.2
    ) +
    ggplot2::scale_x_log10(expand = ggplot2::expansion(c(0, 0.12))) +
    ggplot2::labs(x = "Times as fast as the igraph loop", y = NULL) +
    ggplot2::theme_minimal()
  ggplot2::ggsave(path, chart, width = 7, height = 2.6, dpi = 110, bg = "white")
}

rows <- list(
  new_row("Political Blogs", bench$polblogs(), 250, 1000, 6, no_comms = 2),
  new_row("two blocks", bench$two_blocks(), 250, 1000, 5, no_comms = 2),
  new_row("Facebook", bench$facebook(), 250, 5000, 3, no_comms = 10),
  new_row("Airport", bench$airport(), 100, 5000, 25),
  new_row("core and periphery", bench$core_and_periphery(), 100, 1000, 120),
  new_row("Twitch-sized", bench$twitch_sized(), 500, 25000, 100, NULL, 100)
)
rows <- Filter(Negate(is.null), rows)
names(rows) <- vapply(rows, `[[`, "", "label")
set.seed(1)

bench$heading("Times as fast as the yardstick, on one thread")
speedups <- vapply(rows, function(row) {
  ratio <- row$scale * bench$speedup(row$run, row$yardstick, pairs = 5)
  bench$report(row$label, signif(ratio, 3), at_least = row$target)
}, 0)
dir.create(".build", showWarnings = FALSE)
save_chart(speedups, ".build/speed.png")

bench$heading("Two threads against one")
for (row in rows[names(rows) %in% c("pace, Facebook", "cp_dc, Twitch-sized")]) {
  ratio <- bench$speedup(function() row$run(2), row$run, pairs = 5)
  bench$report(row$label, signif(ratio, 3), at_least = 1.6)
}

bench$heading("Times as fast as cluster_louvain(), on one thread")
graph <- rows[["pace, two blocks"]]$graph
ratio <- bench$speedup(
  function() cluster_pace(graph, 2, no_cores = 1),
  function() igraph::cluster_louvain(graph)
)
bench$report("cluster_pace, two blocks", signif(ratio, 3), at_least = 1)

bench$heading("Milliseconds by stage, on one thread")
print(round(t(vapply(rows, stage_milliseconds, numeric(6))), 1))
