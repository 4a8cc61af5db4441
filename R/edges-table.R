# `x` is a data frame or a list of columns, with a row for each edge.
table_edges <- function(x, arg, call, weights = NA, two_mode = NULL) {
  columns <- rlang::set_names(as.list(x), rlang::names2(x))
  check_table_width(columns, arg, call)
  if (resembles_matrix(x, two_mode)) {
    return(table_matrix_edges(x, arg, call, two_mode))
  }
  names <- names(columns)
  sample <- lapply(columns, first_values)
  ends <- choose_ends(names, sample)
  weight <- choose_weight_column(names, sample, ends$columns, weights, call)
  edges <- column_edges(
    columns, ends$columns, weight$column, isTRUE(two_mode), arg, call
  )
  cure <- "To pick others, name them {.field from} and {.field to}."
  edges$unused <- list(
    columns = sample, names = names, ends = ends$columns,
    cure = "If they are further neighbours, reshape it to a row for each edge."
  )
  edges$doubts <- c(
    ends_doubt(ends, names, cure), weight$doubt,
    if (is.null(two_mode)) two_sets_doubt(names[ends$columns], edges),
    header_row_doubt(names, sample, ends$columns)
  )
  report_doubts(edges, list(arg = arg, weights = weights), call)
}

first_values <- function(column) {
  if (is.atomic(column) && is.null(dim(column))) {
    id_labels(utils::head(column, sample_rows))
  } else {
    character()
  }
}

column_edges <- function(columns, ends, weight, two_mode, arg, call) {
  ids <- lapply(columns[ends], as_ids, arg = arg, call = call)
  number <- if (two_mode) number_two_sets else number_nodes
  nodes <- number(ids[[1]], ids[[2]])
  names(columns)[ends] <- ""
  edges <- new_edges(
    n = length(nodes$ids),
    from = nodes$from,
    to = nodes$to,
    first = 1L,
    kind = "undirected",
    names = nodes$ids,
    weights = signed_weights(columns, weight),
    node_data = if (two_mode) nodes["type"] else list(),
    edge_data = columns[nzchar(names(columns))],
    listed = TRUE
  )
  edges$has_numbers <- is.numeric(ids[[1]]) && is.numeric(ids[[2]])
  edges
}

check_table_width <- function(columns, arg, call) {
  if (length(columns) < 2) {
    cli::cli_abort(
      c(
        "{.arg {arg}} must have two columns of node ids, but it has
         {length(columns)} column{?s}.",
        i = "If it was read from a file, pass the path of the file instead."
      ),
      call = call
    )
  }
}

resembles_matrix <- function(x, two_mode = NULL) {
  if (length(x) < 3 || !is.null(end_columns(names(x)))) {
    return(FALSE)
  }
  grid <- table_grid(x, max(length(x) + 1, sample_rows))
  !is.null(grid) && is_matrix_grid(grid, two_mode)
}

# The first `rows` of a table as the grid of a matrix; NULL if they hold words.
table_grid <- function(x, rows = length(x[[1]])) {
  columns <- lapply(x, utils::head, rows)
  is_cells <- vapply(columns, function(values) {
    (is.numeric(values) || is.logical(values)) && is.null(dim(values))
  }, logical(1))
  if (!all(is_cells[-1])) {
    return(NULL)
  }
  first <- as.character(columns[[1]])
  is_labelled <- !is_cells[1] || identical(make.names(first), names(x)[-1]) ||
    identical(first, names(x)[-1])
  cells <- if (is_labelled) columns[-1] else columns
  shape <- c(length(first), length(cells))
  list(
    row = rep(seq_len(shape[1]), shape[2]),
    column = rep(seq_len(shape[2]), each = shape[1]),
    value = as.numeric(unlist(cells, use.names = FALSE)),
    shape = shape,
    row_names = if (is_labelled) first else own_row_names(x, rows),
    column_names = names(cells),
    headings = names(x),
    has_corner = TRUE
  )
}

own_row_names <- function(x, rows) {
  names <- attr(x, "row.names")
  if (is.character(names)) utils::head(names, rows)
}

# Only names that match, or the user, can say that a table is no list of edges.
table_matrix_edges <- function(x, arg, call, two_mode) {
  grid <- table_grid(x)
  if (!shares_names(grid) && !isTRUE(two_mode)) {
    cli::cli_abort(
      c(
        "{.arg {arg}} looks like an adjacency matrix, but a table is read as a
         list of edges.",
        i = "Pass a matrix: {.code as.matrix()} of the columns of numbers. If
             its rows and columns are two sets of nodes, add
             {.code two_mode = TRUE}.",
        i = "If its rows are edges, name their ends {.field from} and
             {.field to}."
      ),
      call = call
    )
  }
  report_doubts(grid_edges(grid, two_mode), list(arg = arg), call)
}
