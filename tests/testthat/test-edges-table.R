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
  expect_message(labels <- entry_labels(path), "as a matrix")
  expect_identical(labels, c("V1|V2", "V2|V1", "V2|V3", "V3|V2"))
  named <- cbind(name = letters[1:3], path)
  expect_message(labels <- entry_labels(named), "as a matrix")
  expect_identical(labels, c("a|b", "b|a", "b|c", "c|b"))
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

test_that("a matrix in a table is read as from its file", {
  square <- utils::read.csv(sample_input("adjacency.csv"))
  expect_length(entry_labels(square), 8)
  events <- utils::read.csv(sample_input("attendance.csv"), row.names = 1)
  expect_message(edges <- as_edges(events), "two_mode = TRUE")
  expect_identical(edges$n, 7L)
  expect_identical(suppressMessages(as_edges(events, two_mode = TRUE)), edges)
})

test_that("a matrix is the same after read.csv() as from its path", {
  cells <- matrix(c(0, 2, 0, 1, 2, 0, 3, 0, 0, 3, 0, 4, 1, 0, 4, 0), 4)
  paths <- list(sample_input("numbered-matrix.csv"))
  for (names in list(NULL, c("a b", "c", "d", "e"), 11:14)) {
    dimnames(cells) <- list(names, names)
    paths <- c(paths, local_csv(cells, row_names = TRUE))
  }
  for (path in paths) {
    expected <- analysed(path)
    expect_identical(analysed(utils::read.csv(path)), expected)
    unchecked <- utils::read.csv(path, check.names = FALSE)
    expect_identical(analysed(unchecked), expected)
  }
  found <- analysed(utils::read.csv(paths[[1]]))
  expect_equal(sum(found$weights) * found$weight_unit / 2, 37)
})

test_that("two tables in one are refused, in either order and at any size", {
  expect_error(read_network(sample_input("two-tables.txt")), "two\\s+tables")
  nodes <- c("id,label", paste0("n", 1:2000, ",name ", 1:2000))
  edges <- c("source,target", paste0("n", 1:1999, ",n", 2:2000))
  expect_unreadable(c(nodes, "", edges), "two tables")
  expect_unreadable(c(edges, nodes), "two tables")
  sides <- c("name,faction", paste0("n", 1:2000, c(",red", ",blue")))
  expect_unreadable(c(edges, "", sides), "two tables")
  expect_entries(
    c("a b", "b c", "name calling", "a c", "a d", "b d"),
    c("a|b", "b|c", "name|calling", "a|c", "a|d", "b|d")
  )
})

test_that("Cytoscape's names are split at the kind of their edge", {
  names <- c("a (x) (pp) b (y) c", "b (y) c (pd) d")
  table <- data.frame(interaction = c("pp", "pd"), name = names)
  for (x in list(table, local_csv(table))) {
    labels <- suppressMessages(entry_labels(x))
    expect_identical(labels, c("a (x)|b (y) c", "b (y) c|d"))
  }
})

test_that("further columns keep their class", {
  table <- two_cliques()
  table$day <- as.Date("2020-01-01") + 1:13
  table$code <- sprintf("%03d", 1:13)
  expect_identical(as_edges(table)$edge_data, as.list(table[3:4]))
  as_text <- lapply(table[3:4], as.character)
  expect_identical(as_edges(local_csv(table))$edge_data, as_text)
})

random_table <- function() {
  n <- sample(c(8, 30), 1)
  ids <- sample(list(
    seq_len(n), sample(1e6, n), paste0("g", seq_len(n)),
    c("Ada", "ADA", "Li, A", "Zo\u00eb ", "5\"", paste("No", 6:n))
  ), 1)[[1]]
  edges <- random_edges(n, 2 * n)
  if (stats::runif(1) < 0.2) {
    cells <- matrix(0, n, n, dimnames = list(NULL, ids))
    cells[cbind(edges$from, edges$to)] <- edges$weight
    return(cbind(id = ids, as.data.frame(cells + t(cells))))
  }
  ends <- data.frame(ids[edges$from], ids[edges$to])
  headings <- list(c("from", "to"), c("gene_a", "gene_b"), c("giver", "taker"))
  names(ends) <- sample(headings, 1)[[1]]
  others <- data.frame(
    weight = replace(edges$weight / 4, sample(4 * n, 1), NA)[seq_len(2 * n)],
    n = edges$weight - sample(0:1, 1), row = seq_len(2 * n), study = 7,
    kind = c("binds", "blocks"), day = as.Date("2020-01-01") + edges$weight
  )[sample(6, sample(3, 1))]
  is_early <- stats::runif(length(others)) < 0.3
  cbind(others[is_early], ends, others[!is_early])
}

test_that("a CSV, a workbook and a data frame are read alike", {
  withr::local_seed(1)
  # A data frame takes no arguments, so its cures are worded apart. Nor can its
  # header be in doubt.
  without_cures <- function(found) {
    cures <- c(unlist(other_readings), "For those, use `from = ., to = .`.")
    found$said <- sub("^.*`header = FALSE`. ?", "", found$said)
    for (cure in cures) {
      found$said <- gsub(paste0(" ", doubt(cure)), "", found$said)
    }
    found
  }
  said <- character()
  for (round in 1:40) {
    table <- random_table()
    expected <- analysed(local_csv(table, na = "", fileEncoding = "UTF-8"))
    expect_identical(analysed(local_workbook(table)), expected, label = round)
    found <- without_cures(analysed(table))
    expect_identical(found, without_cures(expected), label = round)
    said <- c(said, expected$said)
  }
  for (doubt in c("^$", "not used", "letter case", "ends of", "no weight")) {
    expect_match(said, doubt, all = FALSE)
  }
})
