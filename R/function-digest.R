# How a stored study tells one function from another of the same code.

# A digest, by name, of each variable that `fun` reads and does not change.
variable_digests <- function(fun) {
  reached <- reach(fun)
  is_input <- function(variable) {
    !is_changed(variable, reached$targets) && !is_package(variable$home) &&
      !identical(variable$home, emptyenv())
  }
  variables <- Filter(is_input, reached$variables)
  stats::setNames(
    vapply(variables, function(variable) digest(variable$value), ""),
    vapply(variables, `[[`, "", "name")
  )
}

# The MD5 sum of what `x` holds. That of its serialised form would also vary
# with the session and the version of R.
digest <- function(x) {
  path <- tempfile()
  on.exit(unlink(path))
  file <- file(path, "wb")
  tryCatch(write_contents(x, file), finally = close(file))
  unname(tools::md5sum(path))
}

# Environments count through their members, which are variables of their own.
write_contents <- function(x, file) {
  write <- function(values) writeBin(values, file, endian = "little")
  if (is.function(x) || is.language(x)) {
    return(write(squeeze_code(deparse1(x))))
  }
  if (inherits(x, "igraph")) {
    x <- list(
      igraph::vcount(x), igraph::is_directed(x), igraph::as_edgelist(x),
      igraph::vertex_attr(x), igraph::edge_attr(x)
    )
  }
  about <- attributes(x)
  if (is.list(x) || (is.atomic(x) && !is.null(x))) {
    attributes(x) <- NULL
    write(length(x))
    switch(typeof(x),
      list = lapply(x, write_contents, file),
      character = writeBin(enc2utf8(x), file, useBytes = TRUE),
      integer = write(as.double(x)),
      write(x)
    )
  }
  for (name in sort(as.character(names(about)), method = "radix")) {
    write(name)
    write_contents(about[[name]], file)
  }
}

# Versions of R lay out the same code differently.
squeeze_code <- function(code) {
  gsub("\\s", "", code)
}
