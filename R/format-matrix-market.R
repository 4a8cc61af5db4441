# Matrix Market. `Matrix::readMM()` ignores entries past the declared count and
# where lines end, so the entries are read as checked fields instead.
fits_market <- function(start, request) {
  # Some collections leave the banner out.
  has_match(start, market_banner) || request$extension == "mtx" &&
    has_match(drop_comments(start), "\\A\\s*(\\d+)\\h+\\1\\h+\\d+\\h*$")
}

market_banner <- "(?i)\\A\\s*.*%\\h*MatrixMarket\\b"

read_market <- function(text, request) {
  start <- text_start(text)
  banner <- if (has_match(start, market_banner)) {
    parse_banner(find_line(start, "\\S")$text)
  } else {
    list(dense = FALSE, symmetric = FALSE)
  }
  text <- replace_all(text, "^\\h*(%.*)?$", "")
  size <- parse_size_line(text, banner)
  text <- blank_first_lines(text, size$line)
  read_cells <- if (banner$dense) read_array else read_coordinates
  cells <- read_cells(text, banner, size)
  if (isTRUE(request$two_mode) || size$shape[1] != size$shape[2]) {
    return(market_two_mode(cells, request))
  }
  edges <- adjacency_edges(cells, request$path, call = NULL)
  edges$names <- id_labels(seq_len(edges$n))
  edges
}

market_two_mode <- function(cells, request) {
  cells <- methods::as(methods::as(cells, "CsparseMatrix"), "generalMatrix")
  entries <- Matrix::mat2triplet(cells)
  edges <- two_mode_edges(list(
    row = entries$i, column = entries$j, value = entries$x, shape = dim(cells)
  ))
  edges$doubts <- if (is.null(request$two_mode)) mode_doubt(FALSE, FALSE)
  edges
}

parse_banner <- function(line) {
  words <- strsplit(tolower(sub("^%+\\s*", "", line)), "\\s+")[[1]]
  known <- words[3] %in% c("coordinate", "array") &&
    words[4] %in% c("real", "double", "integer", "pattern") &&
    words[5] %in% c("general", "symmetric")
  if (!known) {
    abort_contents(
      "Its Matrix Market banner is not that of an adjacency matrix:
       {.val {shorten(line)}}.",
      "The matrix must be real, integer or pattern, and general or symmetric."
    )
  }
  list(dense = words[3] == "array", symmetric = words[5] == "symmetric")
}

parse_size_line <- function(text, banner) {
  line <- find_line(text, "\\S") %||% abort_edgeless_file()
  fields <- split_fields(line$text, " ")[[1]]
  is_size <- length(fields) == 3 - banner$dense &&
    all(has_match(fields, "^\\d+$")) &&
    (!banner$symmetric || fields[1] == fields[2])
  if (!is_size) {
    abort_line(
      text, line$number, "does not give the size of the matrix",
      "Give the rows, the columns and, for coordinates, the entries. A
       symmetric matrix is square."
    )
  }
  shape <- vapply(fields[1:2], declared_nodes, 0, USE.NAMES = FALSE)
  entries <- if (!banner$dense) {
    as.numeric(fields[3])
  } else if (banner$symmetric) {
    shape[1] * (shape[1] + 1) / 2
  } else {
    prod(shape)
  }
  check_network_size(0, entries, call = NULL)
  list(line = line$number, shape = shape, entries = entries)
}

read_coordinates <- function(text, banner, size) {
  valued <- has_match(text_start(text), "\\A\\s*\\S+\\h+\\S+\\h+\\S")
  fields <- c("\\d+", "\\d+", if (valued) number_pattern)
  entries <- read_entries(text, fields, size)
  row <- entries[[1]]
  column <- entries[[2]]
  outside <- which(
    pmin(row, column) < 1 | row > size$shape[1] | column > size$shape[2]
  )
  if (length(outside) > 0) {
    abort_contents(
      "Entry {outside[1]} lies outside the matrix.",
      "Rows and columns run from 1 to {big(size$shape)}."
    )
  }
  Matrix::sparseMatrix(
    i = if (banner$symmetric) pmin(row, column) else row,
    j = if (banner$symmetric) pmax(row, column) else column,
    x = if (valued) entries[[3]] else rep(1, length(row)),
    dims = size$shape,
    symmetric = banner$symmetric
  )
}

read_array <- function(text, banner, size) {
  values <- read_entries(text, number_pattern, size)[[1]]
  adjacency <- matrix(0, size$shape[1], size$shape[2])
  if (!banner$symmetric) {
    adjacency[] <- values
    return(adjacency)
  }
  adjacency[lower.tri(adjacency, diag = TRUE)] <- values
  Matrix::forceSymmetric(adjacency, "L")
}

read_entries <- function(text, fields, size) {
  line <- find_line(text, odd_line_pattern(" ", fields))
  if (!is.null(line)) {
    abort_contents(
      "There is no matrix entry on line {line$number}:
       {.val {shorten(line$text)}}.",
      "Each line needs {length(fields)} number{?s}."
    )
  }
  # `fread()` takes a lone column to mean that lines are not to be split.
  entries <- read_fields(text, " ", max(length(fields), 2), "double")
  check_declared_count(size$entries, length(entries[[1]]), "entries")
  entries
}
