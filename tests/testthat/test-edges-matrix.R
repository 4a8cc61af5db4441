as_dense <- function(x) {
  edges <- as_edges(x, weights = TRUE)
  dense <- matrix(0, edges$n, edges$n)
  ends <- cbind(edges$from, edges$to) + 1 - edges$first
  dense[ends] <- edges$weights %||% 1
  if (edges$kind == "undirected") pmax(dense, t(dense)) else dense
}

test_that("every class of Matrix gives the entries that it stands for", {
  symmetric <- matrix(c(1, 2, 0, 0, 2, 0, 3, 0, 0, 3, 0, 0, 0, 0, 0, 0), 4)
  sparse <- Matrix::Matrix(symmetric, sparse = TRUE)
  general <- methods::as(sparse, "generalMatrix")
  unit <- Matrix::diagN2U(Matrix::triu(general, 1) + Matrix::Diagonal(4))
  lower <- Matrix::tril(general)
  shapes <- list(general, sparse, Matrix::t(sparse), lower, unit)
  layouts <- c("CsparseMatrix", "RsparseMatrix", "TsparseMatrix", "denseMatrix")
  for (shape in shapes) {
    for (type in c("dMatrix", "lMatrix", "nMatrix")) {
      for (layout in layouts) {
        x <- methods::as(methods::as(shape, type), layout)
        expect_equal(as_dense(x), unname(as.matrix(x)) + 0, label = class(x))
      }
    }
  }
  others <- list(
    Matrix::Diagonal(3), Matrix::Diagonal(x = c(2, 0)),
    methods::as(c(2L, 3L, 1L), "pMatrix"),
    Matrix::pack(Matrix::Matrix(symmetric, sparse = FALSE)),
    symmetric, symmetric > 0
  )
  for (x in others) {
    expect_equal(as_dense(x), unname(as.matrix(x)) + 0, label = class(x)[1])
  }
})

test_that("only a symmetric class is undirected without a check", {
  A <- matrix(c(0, 1, 1, 0), 2)
  expect_identical(as_edges(A)$kind, "matrix")
  expect_identical(as_edges(Matrix::forceSymmetric(A))$kind, "undirected")
})

test_that("stored zeros are no edges, and repeated triplets add up", {
  zero <- Matrix::sparseMatrix(1:2, 2:3, x = c(0, 1), dims = c(3, 3))
  expect_identical(entry_labels(zero), "2|3")
  expect_false(as_edges(zero)$weighted)

  rows <- c(1, 1, 2, 2)
  repeated <- Matrix::spMatrix(3, 3, rows, rows + 1, x = c(1, 1, 1, -1))
  expect_identical(entry_labels(repeated), "1|2")
  expect_identical(as_edges(repeated, weights = TRUE)$weights, 2)
})

test_that("a sparse matrix too large to be dense is read", {
  huge <- Matrix::sparseMatrix(1, 1e6, dims = c(1e6, 1e6), symmetric = TRUE)
  expect_identical(entry_labels(huge), "1|1000000")
})

test_that("missing and infinite entries are refused", {
  for (odd in c(NA, NaN, Inf)) {
    A <- matrix(c(0, odd, 1, 0), 2)
    expect_error(as_edges(A), "missing")
    expect_error(as_edges(Matrix::Matrix(A, sparse = TRUE)), "missing")
  }
  expect_error(as_edges(matrix(c(FALSE, NA, TRUE, FALSE), 2)), "missing")
})

test_that("two columns are edges, unless they are numbers in two rows", {
  expect_identical(entry_labels(cbind(5:7, 6:8)), c("5|6", "6|7", "7|8"))
  expect_identical(entry_labels(cbind(5, 6)), "5|6")
  expect_identical(entry_labels(cbind(c("a", "b"), "c")), c("a|c", "b|c"))
  expect_identical(entry_labels(cbind(c(0, 7), c(7, 0))), c("2|1", "1|2"))
})

test_that("other shapes and types are refused", {
  expect_error(as_edges(matrix(1, 4, 3)), "not 4 x 3.*two_mode = TRUE")
  expect_error(as_edges(Matrix::Matrix(1, 4, 2)), "not 4 x 2")
  expect_error(as_edges(matrix("1", 3, 3)), "numeric or logical")
})

test_that("columns are matched to rows by name", {
  A <- matrix(c(1, 0, 0, 0), 2, dimnames = list(c("a", "b"), c("b", "a")))
  expect_identical(entry_labels(A), "a|b")
  expect_identical(entry_labels(Matrix::Matrix(A, sparse = TRUE)), "a|b")
  expect_error(as_edges(table(c("a", "b"), c("c", "d"))), "different nodes")
})

test_that("names come from whichever side has real ones", {
  named <- function(...) as_edges(matrix(1, 2, 2, dimnames = list(...)))$names
  expect_identical(named(NULL, c("a", "b")), c("a", "b"))
  expect_identical(named(c("7", "9"), c("X7", "X9")), c("7", "9"))
  expect_identical(named(c("a", "b"), c("V1", "V2")), c("a", "b"))
})

test_that("two columns of 0 and 1 are a two-mode matrix, if that is asked", {
  B <- cbind(c(1, 0, 1), c(0, 1, 1))
  expect_error(as_edges(B), "0 and 1.*two_mode = TRUE")
  expect_error(as_edges(data.frame(B)), "0 and 1.*two_mode = TRUE")
  expect_identical(as_edges(B, two_mode = TRUE)$n, 5L)
})

test_that("a two-mode matrix stays sparse, and keeps its names", {
  huge <- Matrix::sparseMatrix(1e6, 2e6, x = 1)
  edges <- as_edges(huge, two_mode = TRUE)
  expect_identical(c(edges$from, edges$to) + 1, c(1e6, 3e6))
  both <- Matrix::forceSymmetric(Matrix::Matrix(c(0, 1, 1, 0), 2, 2))
  expect_length(as_edges(both, two_mode = TRUE)$from, 2)
  named <- matrix(1, 1, 3, dimnames = list("ann", NULL))
  expect_identical(
    as_edges(named, two_mode = TRUE)$names,
    c("ann", paste0("column_", 1:3))
  )
})

test_that("a table of pairs is one set of nodes", {
  for (ids in list(tree_names, 1:8)) {
    pairs <- two_cliques(ids)
    tables <- list(
      table(pairs), stats::xtabs(~ from + to, pairs),
      stats::xtabs(~ from + to, pairs, sparse = TRUE)
    )
    for (x in tables) {
      expect_setequal(expect_silent(entry_labels(x)), clique_labels(ids))
    }
    bare <- table(pairs$from, pairs$to)
    expect_message(labels <- entry_labels(bare), "two_mode = TRUE")
    expect_setequal(labels, clique_labels(ids))
    expect_identical(as_edges(bare, two_mode = TRUE)$n, 14L)
  }
  expect_error(as_edges(table(user = 1:3, film = c(1, 2, 2))), "two_mode")
})

test_that("NA is no edge on the diagonal, or all over one triangle", {
  A <- adjacency(kite()) * outer(1:5, 1:5)
  expected <- analysed(A)
  for (blank in list(diag(5) == 1, upper.tri(A), lower.tri(A, diag = TRUE))) {
    x <- replace(A, blank, NA)
    expect_identical(analysed(x), expected)
    expect_identical(analysed(Matrix::Matrix(x, sparse = TRUE)), expected)
  }
  one_gap <- replace(A * lower.tri(A), 6, NA)
  expect_error(as_edges(one_gap), "Row 1.*column\\s+2")
})

test_that("a flat table is its table, and the sums of margins are named", {
  pairs <- table(two_cliques())
  expect_setequal(entry_labels(stats::ftable(pairs)), clique_labels())
  summed <- stats::addmargins(pairs)
  expect_match(analysed(summed)$said, "\"Sum\" was read as a node")
  expect_message(as_edges(summed, two_mode = TRUE), "Sum")
})

test_that("columns that read.csv() renamed are matched to rows in any order", {
  ends <- as.matrix(two_cliques(1:8))
  for (ids in list(101:108, 1:8, paste("Mr", tree_names), paste0("00", 1:8))) {
    cells <- matrix(0, 8, 8, dimnames = list(ids, ids))
    cells[rbind(ends, ends[, 2:1])] <- 1
    for (mixed in list(cells[, 8:1], cells[c(2:8, 1), ])) {
      path <- local_csv(mixed, row_names = TRUE)
      named <- utils::read.csv(path, row.names = 1)
      nodes <- utils::type.convert(ids, as.is = TRUE)
      expected <- c(clique_labels(nodes), do.call(
        paste, c(rev(two_cliques(nodes)), sep = "|")
      ))
      for (x in list(utils::read.csv(path), named, as.matrix(named, TRUE))) {
        expect_setequal(expect_silent(entry_labels(x)), expected)
      }
    }
  }
})

test_that("the names that data.frame() makes up move no column", {
  path <- data.frame(matrix(c(0, 1, 0, 1, 0, 1, 0, 1, 0), 3))
  row.names(path) <- c("3", "1", "2")
  expect_setequal(entry_labels(as.matrix(path)), c("3|1", "1|3", "1|2", "2|1"))
})
