test_that("comments and blank lines may stand anywhere", {
  lines <- c("# note", "1 2", "", " % note", "2 3 # note", "  ", "3 4", "#")
  expect_entries(lines, c("1|2", "2|3", "3|4"))
  expect_entries(c("sep=;", "a;b", ";", "b;c # note"), c("a|b", "b|c"))
  expect_entries(c(rep(strrep("# ", 50), 1000), "1,2"), "1|2")
})

test_that("ids keep their spelling", {
  expect_entries(c("NA 1", "1 2"), c("NA|1", "1|2"))
  expect_entries("a,Flat # 5", "a|Flat # 5")
  expect_entries(c("T F", "F TRUE"), c("T|F", "F|TRUE"))
  expect_entries(c("1.10 1.1", "1.000 1"), c("1.10|1.1", "1.000|1"))
  long <- c("9007199254740992", "9007199254740993")
  expect_entries(paste(long[1], long[2]), paste(long[1], long[2], sep = "|"))
  late <- local_input(c(paste(1:9999, 2:10000), "007 7"))
  expect_identical(utils::tail(entry_labels(late), 1), "007|7")
})

test_that("whole numbers that were saved as decimals are whole again", {
  expect_entries(c("1e+05,2.0", "100000,3.0"), c("100000|2", "100000|3"))
})

test_that("what R writes is read back", {
  edges <- data.frame(from = c(1e5, 7, 8), to = c(7L, 8L, 100000L))
  edges$weight <- c(2, 0.5, 4)
  path <- withr::local_tempfile()
  writers <- list(utils::write.csv, utils::write.csv2, utils::write.table)
  for (write in writers) {
    for (row_names in c(TRUE, FALSE)) {
      write(edges, path, row.names = row_names)
      expect_identical(
        as_edges(path, weights = TRUE),
        as_edges(edges, weights = TRUE)
      )
    }
  }
})

test_that("the conventions of SNAP, KONECT and networkx are followed", {
  kind <- function(comment) as_edges(local_input(c(comment, "1 2")))$kind
  expect_identical(kind("# Directed graph: web.txt"), "directed")
  expect_identical(kind("# Undirected graph: web.txt"), "undirected")
  expect_identical(kind("% asym unweighted"), "directed")
  expect_entries(c("% bip unweighted", "1 1"), "left_1|right_1")

  networkx <- local_input(c("a b {'weight': 2.5}", "b c {'x': 1, 'weight': 3}"))
  expect_identical(as_edges(networkx, weights = TRUE)$weights, c(2.5, 3))
  expect_entries(c("a b {}", "b c {'colour': 'red'}"), c("a|b", "b|c"))
})

test_that("a faulty line is refused with its number", {
  expect_unreadable(c("# note", "1 2", "", "3", "4 5"), "one id on line 4")
  expect_unreadable(c("1", "2 3"), "one id on line 1")
  expect_unreadable(c("from,to", "a,b", "c,"), "one id on line 3")
  expect_unreadable(c(paste(1:20000, 2), "3"), "one id on line 20001")
  expect_unreadable(c("1\t2\t5", "1\t\t5"), "missing on line 2")
  expect_unreadable(c("a,b", "b,\"c", "c,d"), "quote is not closed on line 2")
  expect_unreadable(c("a b", "New York b", "b c"), "extra fields.*line 2")
  expect_unreadable(c("1 2", "2 3 4 5", "3 4"), "extra fields.*line 2")
  expect_unreadable(c("1,2", "2,3,4,5", "3,4"), "extra fields.*line 2")
})

test_that("edges are not lost as comments", {
  expect_unreadable(c("a,#b", "#b,c"), "line 2 could be an edge or a comment")
  expect_unreadable(c("1,2", "#N/A,3"), "spreadsheet.*line 2")
  expect_entries(c("# note", "a,#b", "\"#b\",c"), c("a|#b", "#b|c"))
})

test_that("a name with a space is refused, on the first line too", {
  expect_unreadable(c("La Paz Rome", "Rome Oslo", "Oslo Bern"), "line 1.*Quote")
  expect_unreadable(c("from to", "La Paz Rome", "La Paz Oslo"), "line 2.*Quote")
})

test_that("the two sides of a list may use the same ids", {
  graph <- read_lines(c("user,film", "1,1", "2,1", "1,2"), two_mode = TRUE)
  expect_identical(igraph::V(graph)$name, c("1", "2", "1", "2"))
  expect_identical(igraph::V(graph)$type, c(FALSE, FALSE, TRUE, TRUE))
  expect_equal(igraph::degree(graph), c(2, 1, 2, 1), ignore_attr = TRUE)
  konect <- read_lines(c("% bip unweighted", "1 1", "2 1"))
  expect_identical(igraph::V(konect)$type, c(FALSE, FALSE, TRUE))
})

test_that("a header of any length and spelling may come again", {
  header <- paste0("from,to,a(\\h[", strrep("x", 7e4))
  expect_entries(c(header, "a,b", header, "b,c"), c("a|b", "b|c"))
})

test_that("lines keep their numbers below a line break in quotes", {
  lines <- c("from,to", "\"a", "", "#b\",c", "c,d")
  expect_entries(lines, c("a\n\n#b|c", "c|d"))
  expect_unreadable(c(lines, "e"), "one id on line 6")
})

test_that("networkx's tuples are ids", {
  lines <- c("(0, 0) (1, 0)", "(1, 0) ((1, 1), 2)")
  entries <- c("(0, 0)|(1, 0)", "(1, 0)|((1, 1), 2)")
  expect_entries(lines, entries)
  expect_entries(paste(lines, "{}"), entries)
  expect_entries(sub(") (", "),(", lines, fixed = TRUE), entries)
  weighted <- local_input(paste(lines, c("{'weight': 2}", "{'weight': 0.5}")))
  expect_identical(as_edges(weighted)$weights, c(2, 0.5))
  expect_unreadable("[(0, 1), (1, 2)]", "not supported")
})

test_that("the labels of the Trivial Graph Format never pass for edges", {
  edges <- c("#", "1 2", "2 3")
  labels <- c("1 ann", "2 bo", "3 cy")
  expect_error(read_lines(c(labels, edges), ".tgf"), "not\\s+supported")
  expect_named(ties(read_lines(edges, ".tgf")), c("1-2", "2-3"))
})
