test_that("packed discs never overlap, and linked ones lie together", {
  for (seed in 1:5) {
    radii <- seeded(stats::rexp(30) + 0.05, seed)
    centres <- pack_discs(radii, matrix(seeded(stats::runif(900), seed), 30))
    gaps <- Mod(outer(centres, centres, "-")) - outer(radii, radii, "+")
    expect_gte(min(gaps[upper.tri(gaps)]), -1e-9)
  }
  links <- matrix(0, 12, 12)
  links[12, 9] <- 1
  centres <- pack_discs(rep(1, 12), links)
  expect_lt(Mod(centres[[12]] - centres[[9]]), 2.2)
})

test_that("nodes keep apart, on the disc of their group, by falling key", {
  group <- rep(1:6, c(300, 40, 7, 3, 2, 1))
  network <- as_network(seeded(igraph::sample_gnm(353, 500)))
  key <- seeded(stats::runif(353))
  layout <- layout_groups(network, group, key)
  expect_gte(min(stats::dist(cbind(Re(layout$places), Im(layout$places)))), 0.7)
  out <- Mod(layout$places - layout$centres[group])
  expect_true(all(out < layout$radii[group]))
  expect_false(is.unsorted(round(out[order(-key[1:300])], 6)))
})

test_that("without a key, nodes take the same seats, nearer their neighbours", {
  group <- rep(1:6, c(300, 40, 7, 3, 2, 1))
  graph <- igraph::add_vertices(seeded(igraph::sample_gnm(300, 900)), 53)
  ends <- igraph::as_edgelist(graph)
  measure <- function(key) {
    layout <- layout_groups(as_network(graph), group, key)
    places <- layout$places
    list(
      seats = sort(1000 * group + Mod(places - layout$centres[group])),
      closest = min(stats::dist(cbind(Re(places), Im(places)))),
      length = mean(Mod(places[ends[, 1]] - places[ends[, 2]]))
    )
  }
  free <- measure(NULL)
  by_degree <- measure(igraph::degree(graph))
  expect_equal(free$seats, by_degree$seats)
  expect_gte(free$closest, 0.7)
  expect_lt(free$length, by_degree$length)
})

test_that("a node turns towards the other group that it links to", {
  cliques <- igraph::make_full_graph(12) + igraph::make_full_graph(12)
  network <- as_network(igraph::add_edges(cliques, c(12, 24)))
  places <- layout_groups(network, rep(1:2, each = 12), -(1:24))$places
  across <- Mod(outer(places[1:12], places[13:24], "-"))
  expect_lt(across[12, 12], stats::quantile(across, 0.1))
})
