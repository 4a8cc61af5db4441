# A *grid* is a matrix of any form: the `row`, `column` and `value` of its
# cells, which count from `first`; its `shape`; and its `row_names` and
# `column_names`, which may be NULL. That of a file leaves its blank cells out,
# and that of R's matrices `omits_zeros`.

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
    min(size) > 2 & all(grid$value %in% c(0, 1, NA, NaN)),
    min(size) > 3 & is_sparse(grid),
    width > 2 & is_square(grid) & has_adjacency_pattern(grid),
    width > most_edge_columns[[if (is_square(grid)) "square" else "any"]]
  )
}

is_sparse <- function(grid) {
  filled <- tabulate(grid$column[which(grid$value != 0)], grid$shape[2])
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
  cells <- take_edges(cells, which(grid$value != 0))
  !any(cells$from == cells$to) || is_mirrored(cells)
}

# Whether the rows and the columns name the same nodes. Words need only overlap,
# as they do in `table(from, to)`; numbers may well count two sets.
shares_names <- function(grid) {
  rows <- grid$row_names
  columns <- column_nodes(grid)
  !is.null(rows) && !is.null(columns) && (
    identical(rows, columns) || setequal(rows, columns) ||
      (!all(is_numeral(rows)) && mean(rows %in% columns) >= 0.5)
  )
}

# Whether no name tells a row from the column of its number.
is_in_order <- function(grid) {
  rows <- grid$row_names
  columns <- column_nodes(grid)
  is.null(rows) || is.null(columns) || identical(rows, columns)
}

# The names of the columns, as the rows spell them.
column_nodes <- function(grid) {
  columns <- grid$column_names
  at <- mended_rows(grid$row_names, columns)
  # `data.frame()` makes up "X1", "X2" and so on, whatever the rows are called.
  is_made_up <- is.unsorted(at) &&
    identical(columns, paste0("X", seq_along(at))) &&
    has_adjacency_pattern(grid)
  if (is.null(at) || is_made_up) columns else grid$row_names[at]
}

# `read.csv()` makes "007" the column "X007" and the row 7. Gives the row of
# each of the `columns`, if all are mended names of the `rows`.
mended_rows <- function(rows, columns) {
  if (length(rows) != length(columns) || identical(rows, columns)) {
    return(NULL)
  }
  mended <- make.names(rows, TRUE)
  at <- match(columns, mended)
  if (anyNA(at)) {
    at <- match(replace_all(columns, "^X0+(?=\\d+$)", "X"), mended)
  }
  if (!anyNA(at) && !anyDuplicated(at)) at
}

# From a grid to edges ---------------------------------------------------------

grid_edges <- function(grid, two_mode) {
  modes <- grid_modes(grid, two_mode)
  edges <- if (modes$is_one) one_mode_edges(grid) else two_mode_edges(grid)
  names <- list(edges$names, grid$column_names, seq_len(edges$n))
  names <- if (modes$is_one) distinct_names(names) else two_mode_names(grid)
  edges$names <- id_labels(names)
  edges$doubts <- c(
    if (modes$is_guess) mode_doubt(modes$is_one, is_square(grid)),
    margin_doubt(grid, edges$n, modes$is_one)
  )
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
    doubt(
      "Its rows and its columns were read as two sets of nodes.",
      if (is_square) "If they are one, use {.code two_mode = FALSE}.",
      if (!is_square) c("{.code two_mode = TRUE} confirms that.", cases_hint)
    )
  }
}

# A spreadsheet's totals, and a matrix that has lost a part.
margin_doubt <- function(grid, n, is_one_mode) {
  is_uneven <- is_one_mode && any(grid$shape < n - isTRUE(grid$is_triangle))
  totals_doubt(c(grid$row_names, grid$column_names)) %||% if (is_uneven) {
    doubt(
      "Its rows and its columns were matched by name, but some are on one side
       only. If they are two sets of nodes, use {.code two_mode = TRUE}."
    )
  }
}

totals_doubt <- function(names) {
  totals <- unique(names[has_match(names, "(?i)\\A(totals?|sum)\\z")])
  if (length(totals) > 0) {
    doubt("{.val {totals}} was read as a node. If it holds sums, remove it.")
  }
}

one_mode_edges <- function(grid, by_name = shares_names(grid)) {
  rows <- grid$row_names
  columns <- column_nodes(grid)
  edges <- new_edges(
    max(grid$shape), grid$row, grid$column, grid$first, "matrix",
    rows %||% columns, grid$value
  )
  if (by_name && !is_in_order(grid)) {
    # A printed `dist` has no row for its first node.
    names <- unique(c(if (!columns[1] %in% rows) columns, rows, columns))
    names <- names[numeric_order(names)]
    shift <- 1L - grid$first
    edges$from <- match(rows, names)[grid$row + shift] - shift
    edges$to <- match(columns, names)[grid$column + shift] - shift
    edges[c("n", "names")] <- list(length(names), names)
  }
  if (!isTRUE(grid$omits_zeros) || !are_finite(grid$value)) {
    edges <- without_blanks(edges, grid)
  }
  without_zeros(edges)
}

# NA is no edge on the diagonal, and where it fills the other triangle.
without_blanks <- function(edges, grid) {
  side <- 2L + (edges$to > edges$from) - (edges$to < edges$from)
  missing <- which(!is.finite(grid$value))
  lacking <- tabulate(side[missing], 3)
  is_filled <- c(TRUE, FALSE, TRUE) & if (isTRUE(grid$omits_zeros)) {
    lacking < max(choose(edges$n, 2), 2)
  } else {
    lacking < tabulate(side, 3)
  }
  check_cells(grid, missing[is_filled[side[missing]]])
  edges$weights[missing] <- 0
  is_half <- sum(is_filled) == 1 &&
    (isTRUE(grid$is_triangle) || any(edges$weights[side != 2] == 0))
  edges$kind <- if (is_half) "undirected" else edges$kind
  edges
}

# The rows are the first nodes, and the columns the rest.
two_mode_edges <- function(grid) {
  check_cells(grid, if (!are_finite(grid$value)) which(!is.finite(grid$value)))
  shape <- grid$shape
  has_names <- !is.null(c(grid$row_names, grid$column_names))
  without_zeros(new_edges(
    sum(shape), grid$row, grid$column + as.integer(shape[1]), grid$first,
    "undirected", if (has_names) two_mode_names(grid), grid$value,
    node_data = list(type = rep(c(FALSE, TRUE), shape))
  ))
}

two_mode_names <- function(grid) {
  c(
    grid$row_names %||% sprintf("row_%d", seq_len(grid$shape[1])),
    grid$column_names %||% sprintf("column_%d", seq_len(grid$shape[2]))
  )
}

check_cells <- function(grid, missing) {
  place <- c(grid$row[missing[1]], grid$column[missing[1]]) + 1L - grid$first
  if (length(missing) > 0) {
    abort_contents(
      paste0("Row ", place[1], " of the matrix has a missing ({.code NA}) or
              infinite entry in column ", place[2], "."),
      "Set such entries to 0 for no edge, or to the weight of the edge.",
      if (is_square(grid)) "{.fn cor} gives {.code NA} for a constant column,
        and for gaps without {.code use = \"pairwise.complete.obs\"}.",
      if (!is_square(grid)) cases_hint
    )
  }
}
