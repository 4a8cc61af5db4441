test_that("a header is no edge", {
  headers <- c(
    "source target", "FROM TO", "node1 node2", "gene_a gene_b", "user friend",
    "source_node target_node", "\"from\" \"to\"", "V1 V2"
  )
  for (header in headers) {
    expect_entries(c(header, "ann bo", "bo cy"), c("ann|bo", "bo|cy"))
    expect_entries(c(header, "1 2"), "1|2")
  }
  expect_entries(c("numeric_id_1,numeric_id_2", "1,2"), "1|2")
  expect_entries(c("u v", "1 2"), "1|2")
  expect_entries(c("who,whom,times", "ann,bo,2"), "ann|bo")
})

test_that("a first line of names is an edge", {
  files <- list(
    "alice bob", c("alice bob", "bob carol"), c("alice bob", "carol dave"),
    c("node1 node2", "node3 node4"), c("CDK1 CDK2", "TP53 MDM2"),
    c("u v", "v w"), c("a 1", "1 2", "2 3"), c("a b", "b c", "from to")
  )
  for (lines in files) {
    expect_entries(lines, sub(" ", "|", lines))
  }
})

test_that("titles are skipped", {
  expect_entries(c("Links from blog to blog", "source target", "a b"), "a|b")
  expect_entries(c("Friends", "Saved in May", "", "from,to", "a,b"), "a|b")
  expect_entries(c("Friends,,", "from,to,weight", "a,b,1"), "a|b")
  expect_entries(c("Friends of the club", "1\t2", "2\t3"), c("1|2", "2|3"))
})

test_that("words that never occur again, above ids that do, are a header", {
  edges <- c("ann,bo", "bo,cy")
  arcs <- c("ann>bo" = 1, "bo>cy" = 1)
  expect_ties(c("giver,taker", edges), arcs, doubt = "giver")
  # The first lines do not show that these words come again.
  late <- c("giver,taker", rep(edges, 1e4), "taker,ann")
  expect_identical(entry_labels(local_input(late))[1], "giver|taker")
})
