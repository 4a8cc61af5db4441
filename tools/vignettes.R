# Runs the code of vignettes/NAME.Rmd.orig and writes NAME.Rmd with its results,
# so that installing the package needs neither data nor time.
#
#   Rscript tools/vignettes.R [NAME ...]

setwd("vignettes")
names <- commandArgs(trailingOnly = TRUE)
if (length(names) == 0) {
  names <- sub("[.]Rmd[.]orig$", "", Sys.glob("*.Rmd.orig"))
}

# The text that defines these names in the benchmarks' files, with all they
# need. As a chunk's `code`, it lets a vignette run from its own page.
bench_code <- function(...) {
  files <- paste0("../bench/", c("networks", "generators", "yardsticks"), ".R")
  lines <- unlist(lapply(files, readLines))
  code <- parse(text = lines, keep.source = TRUE)
  defined <- vapply(code, function(x) as.character(x[[2]]), "")
  wanted <- c(...)
  stopifnot(wanted %in% defined)
  repeat {
    used <- lapply(code[defined %in% wanted], function(x) {
      value <- eval(x[[3]])
      if (is.function(value)) codetools::findGlobals(value)
    })
    needed <- setdiff(intersect(unlist(used), defined), wanted)
    if (length(needed) == 0) break
    wanted <- c(wanted, needed)
  }
  # Each definition takes along the comment above it.
  ends <- vapply(attr(code, "srcref"), `[[`, 0L, 3)
  starts <- vapply(attr(code, "srcref"), `[[`, 0L, 1)
  blank <- which(lines == "")
  starts <- blank[findInterval(starts, blank)]
  lines[unlist(Map(seq, starts, ends)[defined %in% wanted])][-1]
}

precompute <- function(name, bench_code) {
  unlink(Sys.glob(file.path("figures", paste0(name, "-*"))))
  options(knitr.kable.NA = "", width = 80)
  knitr::opts_chunk$set(
    collapse = TRUE, comment = "#>", error = FALSE,
    fig.path = paste0("figures/", name, "-"), fig.cap = "",
    fig.width = 7, fig.height = 4, dpi = 96
  )
  assign("bench_code", bench_code, globalenv())
  knitr::knit(
    paste0(name, ".Rmd.orig"), paste0(name, ".Rmd"),
    quiet = TRUE, envir = globalenv()
  )
}

# Each in a process of its own, so that none relies on what another left behind.
for (name in names) {
  callr::r(precompute, list(name, bench_code), show = TRUE)
}
