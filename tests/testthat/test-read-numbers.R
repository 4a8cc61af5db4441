test_that("the whole column tells thousands from decimals", {
  expect_amounts <- function(values, separator, numbers, is_doubtful = FALSE) {
    lines <- paste(1:2, 2:3, dQuote(values, FALSE), sep = separator)
    expect_ties(
      c(paste("from", "to", "weight", sep = separator), lines),
      c("1>2" = numbers[1], "2>3" = numbers[2]),
      doubt = if (is_doubtful) "was taken to mark"
    )
  }
  expect_amounts(c("1,200", "950"), ",", c(1200, 950), TRUE)
  expect_amounts(c("1,200", "950"), ";", c(1.2, 950), TRUE)
  expect_amounts(c("1.200", "950"), ";", c(1.2, 950), TRUE)
  expect_amounts(c("1,200", "0,950"), ",", c(1.2, 0.95))
  expect_amounts(c("1,200", "2.5"), "\t", c(1200, 2.5))
  expect_amounts(c("1,200", "3,000,000"), ";", c(1200, 3e6))
  expect_amounts(c("1.200", "2,5"), ";", c(1200, 2.5))
  expect_amounts(c("1 200,5", "3'000"), ";", c(1200.5, 3000))
  expect_amounts(c("1.200", "2.000"), ",", c(1.2, 2))
})
