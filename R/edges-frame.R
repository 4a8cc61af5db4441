# A data frame, or a list of columns, is a table that is cut already.
frame_edges <- function(x, request) {
  columns <- rlang::set_names(as.list(x), rlang::names2(x))
  check_frame(columns)
  request[c("header", "title")] <- list(TRUE, "a matrix")
  request$needs_edge_data <- TRUE
  read <- function(ends, others = NULL) {
    ids <- lapply(columns[ends], as_ids)
    c(number_nodes(ids[[1]], ids[[2]]), list(columns = columns[others]))
  }
  edges <- frame_matrix_edges(x, columns, request) %||% table_edges(list(
    names = names(columns), sample = unname(lapply(columns, first_values)),
    is_unnamed = FALSE, separator = ",", read = read
  ), request)
  edges$doubts <- c(edges$doubts, header_row_doubt(edges$unused))
  edges$has_chosen_weights <- TRUE
  edges
}

first_values <- function(column, count = sample_rows) {
  printable(enc2utf8(as_text(utils::head(column, count))))
}

check_frame <- function(columns) {
  if (length(columns) < 2) {
    abort_contents(
      "It must have two columns of node ids, but it has {length(columns)}.",
      "If it was read from a file, pass the path of the file instead."
    )
  }
  if (length(columns) == 2 && all(vapply(columns, are_indicators, NA))) {
    abort_contents(
      "It has two columns of only 0 and 1, so it is more likely a two-mode
       matrix than a list of edges.",
      "If so, pass it as a matrix, with {.code two_mode = TRUE} in
       {.fn cluster_pace}.",
      "If 0 and 1 are the ids of two nodes, make them strings."
    )
  }
}

# NULL unless the frame holds a matrix.
frame_matrix_edges <- function(x, columns, request) {
  if (length(columns) < 3 || !is.null(end_columns(names(columns)))) {
    return(NULL)
  }
  # Row names that are numbers are mostly what is left of a larger table.
  names <- attr(x, "row.names")
  at <- mended_rows(names, names(x))
  # Automatic ones say nothing of the order of the rows.
  are_names <- is.character(names) ||
    !is.null(at) && (!is.unsorted(at) || .row_names_info(x) > 0)
  is_numbers <- function(values) is.numeric(values) || is.logical(values)
  if (are_names && is_numbers(columns[[1]])) {
    columns <- c(list(`row name` = names), columns)
  }
  count <- min(sample_rows, max(3e4 %/% length(x), 12))
  cells <- unname(lapply(columns, first_values, count))
  rows <- c(list(names(columns)), .mapply(c, cells, NULL))
  cut <- function(top, labelled) {
    cells <- columns[seq_along(columns) > labelled]
    convert <- if (all(vapply(cells, is_numbers, NA))) as.double else as_text
    values <- c(do.call(rbind, lapply(cells, convert)))
    values[is.na(values)] <- NaN
    first <- as_text(columns[[1]])
    widths <- rep(length(columns), length(first))
    lines <- seq_along(first)
    list(first = first, values = values, widths = widths, lines = lines)
  }
  if (holds_matrix(rows, ",", request)) {
    matrix_rows_edges(rows, cut, ",", request)
  }
}
