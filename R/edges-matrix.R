# A base matrix, a table, or a matrix of the Matrix package.
matrix_edges <- function(x, request) {
  two_mode <- isTRUE(request$two_mode)
  # A flat table keeps its names elsewhere.
  x <- if (inherits(x, "ftable")) as.table(as.matrix(x)) else x
  if (is_edge_matrix(x) && !(two_mode && are_indicators(x))) {
    return(two_column_edges(x, request))
  }
  check_network_size(sum(dim(x) * c(1, two_mode)), 0, request$call)
  is_symmetric <- inherits(x, "symmetricMatrix")
  if (is_symmetric && two_mode) {
    x <- methods::as(x, "generalMatrix")
  }
  grid <- c(if (isS4(x)) sparse_cells(x) else dense_cells(x), list(
    first = 0L, shape = dim(x), omits_zeros = TRUE,
    row_names = rownames(x), column_names = colnames(x)
  ))
  # Logical entries are no weights.
  is_logical <- is.logical(grid$value)
  grid["value"] <- list(if (is_logical) 0L + grid$value else grid$value)
  edges <- if (two_mode) two_mode_edges(grid) else margin_edges(grid, x)
  edges$kind <- if (is_symmetric) "undirected" else edges$kind
  # `addmargins()` puts its sums last.
  last <- unlist(lapply(dimnames(x), utils::tail, 1))
  edges$doubts <- c(edges$doubts, totals_doubt(last))
  replace(edges, "weights"[is_logical], list(NULL))
}

is_edge_matrix <- function(x) {
  is.matrix(x) && ncol(x) == 2 && !is.table(x) &&
    (is.character(x) || (is.numeric(x) && nrow(x) != 2))
}

# As an edge list, three rows of these would repeat an edge between two nodes.
are_indicators <- function(x) {
  is.numeric(x) && NROW(x) > 2 && isTRUE(max(x) <= 1) && all(x %in% 0:1)
}

two_column_edges <- function(x, request) {
  if (isTRUE(request$two_mode) && is.numeric(x)) {
    cli::cli_inform(c(
      "Reading the two columns of {.arg {request$arg}} as the ends of edges.",
      i = "If they are two nodes, pass it through {.fn Matrix::Matrix}."
    ))
  }
  frame_edges(list(x[, 1], x[, 2]), request)
}

# Row i and column i are one node, unless the margins name one set of nodes in
# different ways, as those of `table(from, to)` do.
margin_edges <- function(grid, x) {
  titles <- names(dimnames(x))
  by_name <- !is_in_order(grid) && names_one_set(grid, titles)
  if (!by_name) {
    check_margins(grid)
  }
  edges <- one_mode_edges(grid, by_name)
  if (by_name && !are_end_names(titles)) {
    edges$doubts <- margin_doubt(grid, edges$n, is_one_mode = TRUE)
  }
  edges
}

# Numbers may well count two sets, unless a table has tallied them.
names_one_set <- function(grid, titles) {
  margins <- grid[c("row_names", "column_names")]
  shared <- sum(grid$row_names %in% grid$column_names)
  is_tally <- !is.null(titles) && !are_two_sets(titles) &&
    2 * shared >= min(grid$shape)
  all(lapply(margins, anyDuplicated) == 0) &&
    any(shares_names(grid), is_tally, are_end_names(titles))
}

check_margins <- function(grid) {
  two_sets <- "If its rows and columns are two sets of nodes, use
               {.code two_mode = TRUE} in {.fn cluster_pace}."
  if (!is_square(grid)) {
    abort_contents(
      "It must be a square adjacency matrix or a two-column matrix of edges, not
       {grid$shape[1]} x {grid$shape[2]}.",
      two_sets, cases_hint,
      "If each row is an edge, pass the two columns of ids, or a data frame."
    )
  }
  # R makes up names when a matrix passes through a data frame.
  if (!is_in_order(grid) && !all(has_match(grid$column_names, "^[VX]\\d+$"))) {
    abort_contents(
      "Its rows and columns name different nodes.", two_sets,
      "If they are the same nodes in the same order, remove the column names."
    )
  }
}

sparse_cells <- function(x) {
  if (!inherits(x, "dgCMatrix")) {
    # Compressing sums repeated triplets; a unit diagonal is not stored.
    x <- Matrix::diagU2N(methods::as(x, "CsparseMatrix"))
  }
  list(
    row = x@i, column = rep.int(seq_len(ncol(x)) - 1L, diff(x@p)),
    value = if (methods::.hasSlot(x, "x")) x@x
  )
}

dense_cells <- function(x) {
  if (!is.numeric(x) && !is.logical(x)) {
    abort_contents(
      "The matrix must be numeric or logical, not {typeof(x)}.",
      "Node names belong in {.fn dimnames}, not in a row or column."
    )
  }
  filled <- which(if (anyNA(x)) is.na(x) | x != 0 else x != 0)
  list(
    row = as.integer((filled - 1L) %% nrow(x)),
    column = as.integer((filled - 1L) %/% nrow(x)),
    value = as.vector(x[as.vector(filled)])
  )
}
