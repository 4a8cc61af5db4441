#' Where graphdc differs from the authors' code
#'
#' Scripts written for the R code behind the paper run unchanged once
#' `library(graphdc)` replaces their `source()` lines. The random numbers
#' differ, and so do the points below, on purpose. `vignette("table-3")`
#' measures their effect on the paper's networks.
#'
#' @section The cut-off of PACE:
#' The paper ignores a pair of nodes if its count `N`, the number of sub-samples
#' that held both, is below the 0.4 quantile of all counts. That is the default
#' of [pace()].
#'
#' The authors' code uses the counts as positions: its cut-off is the 0.4
#' quantile of `as.vector(N)[N[i, j]]` over the pairs `i <= j` with
#' `N[i, j] > 0`. So it depends on which node comes first. `threshold =
#' "authors"` does the same, to replicate Table 3; we do not recommend it. On
#' Political Blogs with `"dn"`, the adjusted Rand index is near 0.4 with their
#' cut-off, 0.7 with the quantile and 0.8 with none.
#'
#' The paper keeps a pair when `N` is above the cut-off. Their code and ours
#' keep it when `N` is at or above it. With small counts that keeps many more.
#'
#' @section k-means:
#' Theirs starts once. On the paper's two-block model that can give an adjusted
#' Rand index of 0.05, where restarts give 0.99. Ours starts ten times, and
#' numbers the communities by size.
#'
#' @section Samplers:
#' * Their `edge_unif()` can return one node too many; ours trims the last edge.
#'   Theirs also works as a `sampler`: one of its nodes is then dropped at
#'   random, where their code keeps them all.
#' * Their `random_node_neigh()` trims the whole sample and skips isolated
#'   roots; ours trims only the last neighbourhood and keeps such roots.
#' * Their `rand_walk()` walks as many steps as nodes are missing and then
#'   starts again elsewhere; ours goes on until it is stuck. Our samples are
#'   therefore more often connected.
#' * Where theirs would draw for ever, ours fill the sample uniformly or stop
#'   with an error.
#'
#' @section Cores:
#' `no_cores` defaults to the cores available, not to 10, and `set.seed()`
#' fixes the result at any number of them.
#'
#' @name graphdc-differences
NULL
