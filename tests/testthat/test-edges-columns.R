# The ends that a header has above the ids of a ring and `others`, in `order`.
found_ends <- function(header, order, others = list(11:16, 21:26)) {
  columns <- c(list(c(1:5, 1), c(2:6, 6)), others)[order]
  ends <- choose_ends(header, lapply(columns, as.character))
  mark <- if (isTRUE(ends$is_guess)) "?"
  paste0(paste(header[ends$columns], collapse = " "), mark)
}

test_that("a pair of names is the ends, wherever it stands", {
  pairs <- list(
    c("i", "j"), c("geneA", "geneB"), c("Node 1", "Node 2"),
    c("source_name", "target_name"), c(":START_ID", ":END_ID")
  )
  for (pair in pairs) {
    found <- found_ends(c("id", "time", pair), c(3, 4, 1, 2))
    expect_identical(found, paste(pair, collapse = " "))
  }
})

test_that("a pair that describes the ends is not taken for them", {
  expect_identical(found_ends(c("p", "q", "age1", "age2"), 1:4), "p q")
  expect_identical(found_ends(c("p", "q", "town1", "town2"), 1:4), "p q?")
  expect_identical(found_ends(c("p", "q", "start", "end"), 1:4), "p q?")
})

test_that("without such a pair, the ends are columns that share their ids", {
  expect_identical(found_ends(c("p", "q", "r"), 1:3), "p q")
  expect_identical(found_ends(c("r", "p", "q"), c(3, 1, 2)), "p q?")
  expect_identical(found_ends(c("p", "r", "q"), c(1, 3, 2)), "p q?")
  expect_identical(found_ends(c("year", "p", "q"), c(3, 1, 4)), "p q?")
  expect_identical(found_ends(c("id", "p", "q"), c(3, 1, 2), list(1:6)), "p q?")
  expect_identical(found_ends(c("V1", "V2", "V3"), c(3, 1, 2)), "V1 V2?")
})

test_that("a hostile tie is refused however its sign is written", {
  files <- list(
    c("from,to,Sign", "a,b,+", "b,c,-"),
    c("from,to,sign", "a,b,positive", "b,c,negative"),
    c("from,to,weight,sign", "a,b,2,1", "b,c,3,-1"),
    c("from,to,weight", "a,b,2", "b,c,\u22121")
  )
  for (lines in files) {
    expect_error(read_lines(lines), "negative weights")
  }
  expect_entries(c("from,to,sign", "a,b,Leo"), "a|b")
})

test_that("asked for its weights, a table gives its one column of amounts", {
  expect_ties(c("from,to,year,n", "a,b,1999,4"), c("a>b" = 4), doubt = "\"n\"")
  expect_ties(c("from,to,m,n", "a,b,3,4"), c("a>b" = 1), doubt = "no weights")
})
