test_that("each way to write a symmetric matrix gives its edges", {
  files <- list(
    c("labels:", "a,b", "c", "data:", "0 2 0 2 0 3", "0 3 0"),
    c("labels embedded", "data:", "a b c", "a 0 2 0", "b 2 0 3", "c 0 3 0"),
    c("diagonal = absent", "labels: a b c", "data:", "2 0", "2 3", "0 3"),
    c("format = lowerhalf", "labels: a b c", "data:", "0", "2 0", "0 3 0"),
    c("format=uh diagonal absent", "labels: a b c", "data:", "2 0", "3"),
    c("row labels: a b c", "column labels: c b a", "data: 0 2 0 3 0 2 0 3 0"),
    c(
      "nm=2", "labels: a b c", "matrix labels: x y", "data:",
      "0 2 0 2 0 0 0 0 0", "0 0 0 0 0 3 0 3 0"
    )
  )
  for (lines in files) {
    expect_ties(c("dl n=3", lines), c("a-b" = 2, "b-c" = 3))
  }
})

test_that("each kind of list gives its arcs", {
  files <- list(
    c("format = edgelist1", "labels:", "\"a a\" b c", "data:", "1,2", "1 3 1"),
    c("format = el1", "labels embedded:", "data:", "\"a a\" b", "\"a a\" c"),
    c("format = nodelist1", "labels embedded", "data:", "\"a a\" b c"),
    c("labels: \"a a\" b c", "format = nodelist1b", "data:", "2 2 3", "0", "0")
  )
  for (lines in files) {
    expect_ties(c("DL", "N = 3", lines), c("a a>b" = 1, "a a>c" = 1))
  }
})

test_that("rows and columns may be two sets", {
  files <- list(
    c("row labels: p q", "col labels: x y", "data:", "1 1", "0 1"),
    c(
      "row labels embedded", "column labels embedded", "data:",
      "x y", "p 1 1", "q 0 1"
    ),
    c("format=nodelist2", "labels embedded", "data:", "p x y", "q y")
  )
  for (lines in lapply(files, function(lines) c("dl nr=2, nc=2", lines))) {
    expect_ties(lines, c("p-x" = 1, "p-y" = 1, "q-y" = 1))
    expect_identical(igraph::V(read_lines(lines))$type, 1:4 > 2)
  }
})

test_that("a faulty DL file is refused", {
  expect_unreadable(c("dl n=2", "data:", "0 1 1"), "declares 4 entries")
  expect_unreadable(c("dl n=2 format=el1", "data:", "1 3"), "line 3 has a node")
  expect_unreadable(c("dl n=2 format=blockmatrix", "data:"), "not supported")
  expect_unreadable(c("dl n=2", "datafile x"), "data:")
  expect_unreadable(c("dl n=1", "labels: a b", "data: 0"), "labelled")
})

test_that("the letter case of a label counts only where both are listed", {
  top <- c("dl n=3 format=el1", "labels embedded")
  ties <- c("data:", "a b", "A c")
  expect_ties(c(top, ties), c("a>b" = 1, "a>c" = 1), doubt = "letter case")
  listed <- c(sub("3", "4", top), "labels: a A b c", ties)
  expect_ties(listed, c("a>b" = 1, "A>c" = 1))
})
