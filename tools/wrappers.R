# Writes the R side of the Rust bindings to the file named on the command line.
# It loads the compiled library alone, so it works while the R code does not.

dll <- dyn.load(file.path("src", paste0("graphdc", .Platform$dynlib.ext)))
generator <- getNativeSymbolInfo("wrap__make_graphdc_wrappers", dll)
wrappers <- .Call(generator, use_symbols = TRUE, package_name = "graphdc")

# roxygen2 would turn a doc comment into a help page for an internal function.
if (grepl("\n#' ", wrappers, fixed = TRUE)) {
  stop("A binding has a `///` comment. Write it with `//`.", call. = FALSE)
}

writeLines(
  c(
    "# Generated from src/rust/src by `make wrappers`: do not edit by hand",
    "",
    trimws(wrappers, "right")
  ),
  commandArgs(trailingOnly = TRUE)
)
