# The code of a README's R blocks, less the blocks that install something.
readme_code <- function(path) {
  lines <- readLines(path, encoding = "UTF-8")
  fences <- matrix(grep("^```", lines), nrow = 2)
  is_r <- grepl("^``` ?r$", lines[fences[1, ]], ignore.case = TRUE)
  blocks <- lapply(which(is_r), function(block) {
    parse(text = lines[(fences[1, block] + 1):(fences[2, block] - 1)])
  })
  installs <- function(block) any(startsWith(all.names(block), "install"))
  code <- do.call(c, Filter(Negate(installs), blocks))
  stopifnot("The README has no R code to run" = length(code) > 0)
  code
}
