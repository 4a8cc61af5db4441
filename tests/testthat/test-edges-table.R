test_that("tibbles, data.tables and factors are the same as the data frame", {
  skip_if_not_installed("tibble")
  edges <- data.frame(from = c("b", "c"), to = c("c", "a"), weight = 2:3)
  forms <- list(
    tibble::as_tibble(edges),
    data.table::as.data.table(edges),
    transform(edges, from = factor(from), to = factor(to))
  )
  expected <- as_edges(edges, weights = TRUE)
  for (x in forms) {
    expect_identical(as_edges(x, weights = TRUE), expected)
  }
  expect_identical(entry_labels(edges), c("b|c", "c|a"))
})

test_that("the ends are found by name, and else are the first two columns", {
  expect_identical(entry_labels(data.frame(id = 9, to = 2, from = 1)), "1|2")
  expect_identical(
    entry_labels(data.frame(n = 9, Source_ID = 1, Target_ID = 2)),
    "1|2"
  )
  expect_message(labels <- entry_labels(data.frame(a = 1, b = 2, c = 9)))
  expect_identical(labels, "1|2")
})

test_that("an adjacency matrix in a data frame is not taken for edges", {
  path <- as.data.frame(matrix(c(0, 1, 0, 1, 0, 1, 0, 1, 0), 3))
  expect_error(as_edges(path), "adjacency matrix")
  expect_error(as_edges(cbind(name = letters[1:3], path)), "adjacency matrix")
  expect_length(entry_labels(data.frame(a = 1:3, b = c(2, 3, 1), w = 1)), 3)
})

test_that("a table needs two columns, but no rows", {
  expect_error(as_edges(data.frame(edge = "a b")), "two columns")
  empty <- data.frame(from = numeric(), to = numeric())
  expect_identical(expect_silent(as_edges(empty))$n, 0L)
})

test_that("a table has the ends and the weights of its file", {
  files <- c("contacts.txt", "proteins.csv", "interactions.tsv", "kanten.csv")
  for (path in lapply(files, sample_input)) {
    decimal <- if (grepl("kanten", path)) "," else "."
    table <- data.table::fread(path, dec = decimal)
    read <- function(x) suppressMessages(as_edges(x, weights = NULL))
    fields <- c("names", "from", "to", "weights")
    expect_identical(read(table)[fields], read(path)[fields])
  }
  signed <- utils::read.csv(sample_input("signed.csv"))
  expect_error(as_edges(signed), "negative")
})

test_that("weights are picked by name or position", {
  edges <- data.frame(from = 1:2, to = 2:3, a = c(5, 6), b = c(7, 8))
  expect_identical(as_edges(edges, weights = "b")$weights, c(7, 8))
  expect_identical(as_edges(edges, weights = 3)$weights, c(5, 6))
  expect_null(as_edges(edges, weights = NULL)$weights)
  expect_error(as_edges(edges, weights = 5), "no column")
})

test_that("two columns can be two sets of nodes, rows first", {
  edges <- as_edges(data.frame(a = c(2, 1), b = c(1, 1)), two_mode = TRUE)
  expect_identical(edges$names, c("1", "2", "1"))
  expect_identical(edges$node_data$type, c(FALSE, FALSE, TRUE))
  expect_equal(cbind(edges$from, edges$to), cbind(2:1, 3))
})

test_that("a matrix in a table is read if its names or the user say so", {
  square <- utils::read.csv(sample_input("adjacency.csv"))
  expect_length(entry_labels(square), 8)
  events <- utils::read.csv(sample_input("attendance.csv"), row.names = 1)
  expect_error(as_edges(events), "two_mode = TRUE")
  expect_identical(as_edges(events, two_mode = TRUE)$n, 7L)
})
