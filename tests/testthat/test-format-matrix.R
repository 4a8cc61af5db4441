weights <- c("a-b" = 1.5, "a-c" = 0.5, "b-c" = 2, "c-d" = 4)
numbered <- rlang::set_names(weights, chartr("abcd", "1234", names(weights)))
cells <- matrix(0, 4, 4, dimnames = list(letters[1:4], letters[1:4]))
cells[cbind(c(1, 1, 2, 3), c(2, 3, 3, 4))] <- weights
cells <- cells + t(cells)

written <- function(x, write = utils::write.table, ...) {
  utils::capture.output(write(x, ...))
}

test_that("a matrix comes back however R writes it", {
  for (write in list(utils::write.csv, utils::write.csv2, utils::write.table)) {
    expect_ties(written(cells, write), weights)
    expect_ties(written(cells, write, row.names = FALSE), weights)
  }
  expect_ties(written(cells, col.names = FALSE), weights)
  expect_ties(written(cells, row.names = FALSE, col.names = FALSE), numbered)
  expect_ties(written(unname(cells), utils::write.csv), numbered)
  expect_ties(written(cells, dec = ","), weights)
  expect_ties(written(cells[, 4:1]), weights)
  expect_ties(written(cells, print), weights)
  expect_ties(written(stats::as.dist(cells), print), weights)
  expect_ties(written(cells > 0), weights^0)
})

test_that("the diagonal and one triangle may be NA or blank", {
  blanks <- list(
    diag(4) == 1, upper.tri(cells), lower.tri(cells),
    upper.tri(cells, TRUE), lower.tri(cells, TRUE)
  )
  for (blank in blanks) {
    x <- replace(cells, blank, NA)
    expect_ties(written(x, utils::write.csv), weights)
    expect_ties(written(x, utils::write.csv2, na = ""), weights)
    expect_ties(written(x, na = ""), weights)
  }
  expect_ties(c("0", "1.5 0", "0.5 2 0", "0 0 4 0"), numbered)
  expect_ties(c("1.5 0.5 0", "2 0", "4"), numbered, doubt = "diagonal")
})

test_that("numbers may name the nodes", {
  arcs <- c("7>8" = 1, "8>9" = 2)
  rows <- c("7,0,1,0", "8,0,0,2", "9,0,0,0")
  expect_ties(c(",7,8,9", rows), arcs)
  expect_ties(c("id,7,8,9", rows), arcs)
  # With no names and a blank diagonal, the first line looks the same.
  lines <- c(",3,2", "3,,5", "2,5,")
  triangle <- c("1-2" = 3, "1-3" = 2, "2-3" = 5)
  expect_ties(lines, triangle, doubt = "header = TRUE")
  expect_ties(lines, c("3-2" = 5), header = TRUE)
})

test_that("a table of counts of pairs is matched by name", {
  arcs <- c("a>b" = 1, "a>c" = 2, "b>c" = 3)
  expect_ties(c(",b,c", "a,1,2", "b,0,3"), arcs, doubt = "one side")
  totals <- local_input(written(stats::addmargins(cells)))
  expect_message(as_edges(totals), "Sum")
})

test_that("two modes are recognised, and can be asked for or ruled out", {
  counts <- c("site,x,y,z", "p,3,0,0", "q,0,2,5", "r,1,0,0")
  modes <- c("p-x" = 3, "q-y" = 2, "q-z" = 5, "r-x" = 1)
  expect_ties(counts, modes, doubt = "two_mode = FALSE")
  expect_ties(counts, modes, format = "matrix", two_mode = TRUE)
  expect_equal(igraph::vcount(read_lines(counts, two_mode = FALSE)), 3)
  both <- read_lines(written(cells), two_mode = TRUE)
  expect_identical(igraph::V(both)$name, rep(letters[1:4], 2))
  crosses <- read_lines(c("id,e,f,g", "1,x,,x", "2,x,x,", "3,,x,", "4,,x,"))
  expect_named(ties(crosses), c("1-e", "1-g", "2-e", "2-f", "3-f", "4-f"))
  bare <- read_lines(c("1 0 1", "1 1 0", "0 1 0", "0 1 1"))
  expect_identical(igraph::V(bare)$type, rep(c(FALSE, TRUE), 4:3))
})

test_that("a matrix too large to see at once is still one", {
  graph <- read_lines(apply(1 - diag(200), 1, paste, collapse = ","))
  expect_equal(igraph::ecount(graph), choose(200, 2))
})

test_that("a faulty matrix is refused", {
  expect_unreadable(written(replace(cells, 2, NA)), "Row 2.*column 1")
  expect_unreadable(sub("1.5", "n/a", written(cells)), "line 2 has a word")
  noted <- c("x,y,z,note", "1,0,1,p", "1,1,0,q", "0,1,0,r")
  expect_unreadable(noted, "looks like a matrix")
  lines <- c("a b c", "a 0 1 1", "b 1 0", "c 1 1 0")
  expect_error(read_lines(lines, format = "matrix"), "line\\s+3")
  expect_error(read_lines(c("0,1", "1,two"), format = "matrix"), "word")
})

test_that("a spreadsheet's error for the name of a row is refused as such", {
  rows <- c(",1,2,3", "#N/A,0,1,1", "2,1,0,1", "3,1,1,0")
  expect_error(read_lines(rows, ".csv"), "line\\s+2")
})
