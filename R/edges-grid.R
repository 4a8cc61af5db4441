# A *grid* is a matrix as a file or a data frame holds it: the `row`, `column`
# and `value` of each cell, its `shape`, and its `row_names` and `column_names`,
# which may be NULL.

# Telling a matrix from a list of edges ----------------------------------------

# A table of edges has no more columns than this, and a square one even fewer.
most_edge_columns <- c(any = 50, square = 5)

# A sparse matrix has this share of zeros, and some in the two first columns,
# where a list of edges has its ids.
least_zero_share <- c(all = 0.3, first = 0.1)

is_matrix_grid <- function(grid, two_mode = NULL) {
  is_list <- any(
    min(grid$shape) < 2, anyDuplicated(grid$row_names) > 0,
    !is.null(end_columns(grid$headings)), weight_column(grid$column_names) > 0
  )
  if (is_list) {
    return(FALSE)
  }
  width <- grid$shape[2]
  # Names on the rows are evidence too, and do for a row and a column.
  has_words <- !all(is_numeral(grid$row_names))
  size <- grid$shape + has_words
  has_margins <- has_words & !is.null(grid$column_names)
  any(
    shares_names(grid),
    grid$is_triangle,
    has_margins & (!grid$has_corner | isTRUE(two_mode) & width > 2),
    min(size) > 2 & all(grid$value %in% c(0, 1, NA)),
    min(size) > 3 & is_sparse(grid),
    width > 2 & is_square(grid) & has_adjacency_pattern(grid),
    width > most_edge_columns[[if (is_square(grid)) "square" else "any"]]
  )
}

is_sparse <- function(grid) {
  filled <- tabulate(grid$column[!grid$value %in% c(0, NA)], grid$shape[2])
  zeros <- 1 - filled / grid$shape[1]
  mean(zeros) >= least_zero_share[["all"]] &&
    min(zeros[1:2]) >= least_zero_share[["first"]]
}

is_square <- function(grid) {
  grid$shape[1] == grid$shape[2]
}

# An empty diagonal, or symmetry.
has_adjacency_pattern <- function(grid) {
  cells <- list(from = grid$row, to = grid$column, weights = grid$value)
  cells <- keep_fields(cells, !grid$value %in% c(0, NA))
  !any(cells$from == cells$to) || is_mirrored(cells)
}

# Whether the rows and the columns name the same nodes. Words need only overlap,
# as they do in `table(from, to)`; numbers may well count two sets.
shares_names <- function(grid) {
  rows <- grid$row_names
  columns <- grid$column_names
  if (is.null(rows) || is.null(columns)) {
    return(FALSE)
  }
  setequal(rows, columns) || identical(make.names(rows, TRUE), columns) ||
    (!all(is_numeral(rows)) && mean(rows %in% columns) >= 0.5)
}

# From a grid to edges ---------------------------------------------------------

grid_edges <- function(grid, two_mode) {
  modes <- grid_modes(grid, two_mode)
  grid <- without_blanks(grid, modes$is_one)
  edges <- if (modes$is_one) one_mode_edges(grid) else two_mode_edges(grid)
  edges$doubts <- c(
    if (modes$is_guess) mode_doubt(modes$is_one, is_square(grid)),
    margin_doubt(grid, edges$n, modes$is_one)
  )
  if (grid$is_half) {
    edges$kind <- "undirected"
  }
  edges
}

# Whether the rows and the columns are one set of nodes, and if that is a guess.
grid_modes <- function(grid, two_mode) {
  if (isTRUE(two_mode) || shares_names(grid) || isTRUE(grid$is_triangle)) {
    return(list(is_one = !isTRUE(two_mode), is_guess = FALSE))
  }
  if (!is_square(grid)) {
    return(list(is_one = FALSE, is_guess = is.null(two_mode)))
  }
  names_differ <- !is.null(grid$row_names) &&
    !all(has_match(grid$column_names, "^[VX]?\\d+$"))
  has_pattern <- has_adjacency_pattern(grid)
  list(
    is_one = any(isFALSE(two_mode), !names_differ, has_pattern),
    is_guess = names_differ | (!has_pattern & is.null(two_mode))
  )
}

mode_doubt <- function(is_one_mode, is_square) {
  if (is_one_mode) {
    doubt("Its rows and its columns were read as the same nodes, in the same
           order. If they are two sets, use {.code two_mode = TRUE}.")
  } else {
    doubt(paste(
      "Its rows and its columns were read as two sets of nodes.",
      if (is_square) "If they are one, use {.code two_mode = FALSE}.",
      if (!is_square) "{.code two_mode = TRUE} confirms that."
    ))
  }
}

# A spreadsheet's totals, and a matrix that has lost a part.
margin_doubt <- function(grid, n, is_one_mode) {
  names <- c(grid$row_names, grid$column_names)
  totals <- unique(names[tolower(names) %in% c("total", "totals", "sum")])
  is_uneven <- is_one_mode && any(grid$shape < n - isTRUE(grid$is_triangle))
  if (length(totals) > 0) {
    doubt("{.val {totals}} was read as a node. If it holds sums, remove it.")
  } else if (is_uneven) {
    doubt(
      "Its rows and its columns were matched by name, but some are on one side
       only. If they are two sets of nodes, use {.code two_mode = TRUE}."
    )
  }
}

# NA is no edge on the diagonal, and where it fills the other triangle.
without_blanks <- function(grid, is_one_mode) {
  is_missing <- is.na(grid$value)
  side <- if (is_one_mode) {
    ends <- one_mode_ends(grid)
    sign(ends$to - ends$from)
  } else {
    rep(1, length(is_missing))
  }
  sides <- setdiff(side[!is_missing], 0)
  odd <- which(is_missing & side %in% sides)
  if (length(odd) > 0) {
    abort_contents(
      "Row {grid$row[odd[1]]} of the matrix has no number in column
       {grid$column[odd[1]]}.",
      "Write 0 for no edge, or 1 for an edge."
    )
  }
  grid$is_half <- is_one_mode && length(sides) == 1 &&
    (any(is_missing & side != 0) || any(grid$value[side != 0] == 0) ||
       isTRUE(grid$is_triangle))
  grid$value[is_missing] <- 0
  grid
}

one_mode_ends <- function(grid) {
  rows <- grid$row_names
  columns <- grid$column_names
  by_name <- shares_names(grid) && !identical(rows, columns) &&
    !identical(make.names(rows, TRUE), columns)
  if (!by_name) {
    names <- distinct_names(list(rows, columns))
    return(list(
      n = max(grid$shape), names = names, from = grid$row, to = grid$column
    ))
  }
  # A printed `dist` has no row for its first node.
  lacks_first <- !columns[1] %in% rows
  names <- unique(if (lacks_first) c(columns, rows) else c(rows, columns))
  list(
    n = length(names), names = names,
    from = match(rows, names)[grid$row], to = match(columns, names)[grid$column]
  )
}

one_mode_edges <- function(grid) {
  ends <- one_mode_ends(grid)
  edges <- declared_edges(
    ends$n, ends$from, ends$to, FALSE, ends$names, grid$value
  )
  edges$kind <- "matrix"
  without_zeros(edges)
}

two_mode_edges <- function(grid) {
  shape <- grid$shape
  names <- two_mode_names(shape, grid$row_names, grid$column_names)
  without_zeros(declared_edges(
    sum(shape), grid$row, grid$column + shape[1], FALSE, names, grid$value,
    node_data = list(type = rep(c(FALSE, TRUE), shape))
  ))
}

without_zeros <- function(edges) {
  if (isTRUE(min(edges$weights, 1) > 0)) {
    return(edges)
  }
  take_edges(edges, which(edges$weights != 0))
}
