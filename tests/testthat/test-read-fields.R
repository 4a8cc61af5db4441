test_that("the separator and the blanks around it make no difference", {
  for (separator in c(",", ";", "\t", "|", " ", "   ", ", ", " ; ", " \t")) {
    lines <- paste(c("a", "b"), c("b", "c"), sep = separator)
    expect_entries(lines, c("a|b", "b|c"))
    expect_entries(paste0(" ", lines, separator), c("a|b", "b|c"))
  }
  expect_entries(c("1\t2", "2 3", "3\t4"), c("1|2", "2|3", "3|4"))
  expect_entries(c("a -> b", "b -- c"), c("a|b", "b|c"))
  expect_entries(c("1 2\t1", "2 3\t5"), c("1|2", "2|3"))
})

test_that("ids may hold the characters that do not separate them", {
  expect_entries(c("La Paz,Rome", "Rome,Oslo"), c("La Paz|Rome", "Rome|Oslo"))
  expect_entries(c("Li, A\tWu, B", "Wu, B\tC"), c("Li, A|Wu, B", "Wu, B|C"))
  expect_entries(c("O'Neil C#", "C# 5\"disk"), c("O'Neil|C#", "C#|5\"disk"))
})

test_that("quotes are no part of an id", {
  expect_entries(c("\"1\",\"2\"", "2,3"), c("1|2", "2|3"))
  expect_entries("\"a, b\" \"c \"\"d\"\"\"", "a, b|c \"d\"")
  expect_entries(c("'a b' 'c'", "'c' 'd'"), c("a b|c", "c|d"))
  noted <- c("a,b,\"two", "lines\"", "b,c,x", "c,d,y")
  expect_entries(noted, c("a|b", "b|c", "c|d"))
})

test_that("weights may have decimal commas", {
  for (separator in c(";", "\t", " ")) {
    path <- local_input(paste(1:2, 2:3, c("0,5", "2,25"), sep = separator))
    expect_message(edges <- as_edges(path, weights = TRUE), "third column")
    expect_identical(edges$weights, c(0.5, 2.25))
  }
})
