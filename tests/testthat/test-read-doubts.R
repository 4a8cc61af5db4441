expect_doubt <- function(lines, pattern, edges) {
  path <- local_input(lines)
  expect_message(found <- as_edges(path), pattern, class = "graphdc_ambiguous")
  expect_length(found$from, edges)
}

test_that("a skipped line that could be an edge is reported", {
  expect_doubt(c("alice bob", "1 2", "2 3"), "alice bob", edges = 2)
  expect_doubt(c("New York Rome", "a b", "b c"), "New York Rome", edges = 2)
})

test_that("a first edge that could be a header or counts is reported", {
  chain <- paste(letters[1:5], letters[2:6])
  expect_doubt(c("Geber Nehmer", chain), "header = FALSE", edges = 5)
  expect_doubt(c("n1 n2", paste0("n", 3:7, " n", 4:8)), "header = TRUE", 6)
  expect_doubt(c("0 1", chain), "header", edges = 6)
  expect_doubt(c("6 5", paste(1:5, 2:6)), "counts", edges = 6)
})

test_that("a word among numeric ids is reported", {
  expect_doubt(c(paste(1:9, 2:10), "Total 9"), "Total", edges = 10)
})

test_that("a kind of tie between the ids is reported, and the cure works", {
  triples <- c("ann likes bo", "bo knows cy")
  expect_doubt(triples, "kind of", edges = 2)
  expect_doubt(c("La Paz Rome", "La Paz Oslo"), "quote", edges = 2)
  expect_doubt(c("a\tpd\tx", "b\tpd\ty"), "sif", edges = 2)
  expect_entries(c("from type to", triples), c("ann|bo", "bo|cy"))
})

test_that("columns that could be the ends instead are reported", {
  timed <- paste(20 * 1:4, c(101, 102, 101, 103), c(102, 103, 103, 104))
  expect_doubt(timed, "column 2 and column 3.*`from`", edges = 4)
  expect_doubt(c("1 2 3", "2 1 3", "3 1 2"), "format", edges = 3)
  expect_doubt(c("1 2 3", "2 3", "3 4", "4 1 2"), "adjacency_list", edges = 4)
})

test_that("ids that may belong to two sets are reported", {
  expect_doubt(c("userId,movieId", "1,2", "2,1"), "two_mode = TRUE", edges = 2)
})

test_that("a third column with no name is a weight only when asked for", {
  path <- local_input(c("a b 5", "b c 2"))
  expect_message(edges <- as_edges(path, weights = NULL), "weights = 3")
  expect_null(edges$weights)
  expect_equal(as_edges(path, weights = 3)$weights, c(5, 2))
  expect_message(graph <- read_network(path, weights = NULL), "third column")
  expect_identical(igraph::E(graph)$weight, c(5, 2))

  konect <- local_input(c("% sym posweighted", "1 2 5"))
  expect_equal(as_edges(konect, weights = NULL)$weights, 5)
  signed <- local_input(c("a b 1", "b c -1"))
  expect_error(suppressMessages(as_edges(signed, weights = NULL)), "negative")
})

test_that("ids that are spelled alike stay apart, and a pair is shown", {
  path <- sample_input("spellings.csv")
  expect_match(doubts_on(path), "\"Ada\" and \"ADA\"")
  expect_identical(analysed(path)$n, 9L)
  joined <- function(ids) doubts_on(data.frame(from = ids, to = "hub"))
  alike <- list(
    c("Ada", "\uff21da"), c("Ada", "Ada "), c("J. Li", "J Li"),
    c("p-53", "P53"), c("O'Neil", "O\u2019Neil"), c("7", " 7."),
    c("\u00c9lan", "\u00e9lan"), c("Anna", "An\u00adna")
  )
  for (ids in alike) {
    expect_match(joined(ids), "two nodes, though")
  }
  apart <- c("1.10", "11.0", "-1", "1", "C", "C#", "C++", "(-1, 0)", "(1, 0)")
  expect_identical(joined(c(apart, "!", "!!")), "")
  expect_match(doubts_on(local_input(c("a pp B", "b pp c"), ".sif")), "case")
})
