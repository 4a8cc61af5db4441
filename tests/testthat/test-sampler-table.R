test_that("samplers() lists options as they can be given", {
  table <- samplers()
  expect_named(table, c("name", "family", "options", "suits"))
  expect_length(unique(table$name), 18)
  for (row in which(table$options != "")) {
    defaults <- eval(str2lang(paste0("list(", table$options[row], ")")))
    call <- list(karate(), 12, table$name[row])
    expect_identical(
      seeded(do.call(subsample, c(call, defaults))),
      seeded(do.call(subsample, call))
    )
  }
})

test_that("an option may be given by position", {
  expect_identical(
    seeded(subsample(karate(), 9, "snowball", 1)),
    seeded(subsample(karate(), 9, "snowball", k = 1))
  )
})

test_that("wrong samplers and options are named", {
  draw <- function(...) subsample(kite(), 2, ...)
  expect_error(draw("fire"), "Unknown `sampler` \"fire\".*forest_fire")
  expect_error(draw(3), "`sampler` must be a string or a function")
  expect_error(draw("rn", burn = 1), "cannot take `burn`")
  expect_error(draw("rn", 1), "cannot take")
  expect_error(draw("snowball", k = 1, k = 2), "cannot take `k`")
  expect_error(draw("snowball", k = 0), "`k`")
  expect_error(draw("forest_fire", burn = 1.1), "`burn`")
  expect_error(draw("pagerank", damping = 1), "`damping`.*0.99")
  expect_error(draw("bfs", shuffle = NA), "`shuffle`")
  expect_error(draw("h_hop", roots = "hubs"), "`roots`")
  expect_error(draw("dn", probs = 1:4), "`probs`.*5 nodes")
  expect_error(draw("dn", probs = c(1, 1, 1, 1, -1)), "`probs`.*negative")
  expect_error(draw("dn", probs = numeric(5)), "`probs`.*all zero")
})

test_that("each sampler has a title of its own, which results print", {
  titles <- vapply(sampler_table(), `[[`, "", "title")
  expect_equal(anyDuplicated(c(titles, names(titles))), 0)
  expect_output(print(seeded(find_core(karate()))), "nodes by random edges")
  clubs <- seeded(cluster_pace(karate(), 2, refine = FALSE))
  expect_output(print(clubs), "by random neighbourhoods, clustered")
})

test_that("a user's sampler is printed by its name, even if that is ours", {
  anyone <- function(graph, size) sample(igraph::vcount(graph), size)
  snowball <- anyone
  expect_output(print(seeded(find_core(karate(), anyone, B = 5))), "by anyone")
  expect_output(
    print(seeded(find_core(karate(), snowball, B = 5))), "by snowball()",
    fixed = TRUE
  )
})
