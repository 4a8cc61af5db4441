# The Borgatti-Everett score adds weights up, so a few huge ones can decide it.

# A node with over half of its strength in one edge has fewer effective edges
# than this, and so has one with nearly all of it in two or three.
few_effective_edges <- 4

# Exponential weights pass this multiple of their median once in a thousand.
heavy_over_median <- 10

warn_heavy_edges <- function(network, core) {
  nodes <- carried_by_heavy_edges(network, core)
  if (length(nodes) == 0) {
    return(invisible())
  }
  rlang::warn(
    c(
      paste0(
        "A few very heavy edges put ", big(length(nodes)), " of the core's ",
        big(length(core)), " nodes there: ",
        first_few(network$names[nodes] %||% nodes)
      ),
      i = "They may hide another core. Check their weights for errors.",
      i = "Or give `weights` as ranks or logarithms, or `NA` to ignore them."
    ),
    class = "graphdc_heavy_edges"
  )
}

# Those of `nodes` whose strength is that of a few edges of unusual weight.
carried_by_heavy_edges <- function(network, nodes) {
  if (is.null(network$weights)) {
    return(integer())
  }
  degrees <- network_degrees(network)[nodes]
  weights <- network$weights[sequence(degrees, network$offsets[nodes] + 1L)]
  owner <- rep.int(nodes, degrees)
  sums <- rowsum(cbind(weights, weights^2), owner, reorder = FALSE)
  has_few <- unique(owner)[sums[, 1]^2 < few_effective_edges * sums[, 2]]
  if (length(has_few) == 0) {
    return(integer())
  }
  is_heavy <- weights > heavy_over_median * stats::median(network$weights)
  intersect(has_few, owner[is_heavy])
}
