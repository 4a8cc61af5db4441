matrix_edges <- function(x, arg, call, two_mode = FALSE, ...) {
  shape <- dim(x)
  if (is_edge_matrix(x, shape) && !(isTRUE(two_mode) && are_indicators(x))) {
    return(two_column_edges(x, arg, call, two_mode))
  }
  if (isTRUE(two_mode)) {
    return(incidence_edges(x, arg, call))
  }
  if (shape[1] != shape[2]) {
    cli::cli_abort(
      c(
        "{.arg {arg}} must be a square adjacency matrix or a two-column matrix
         of edges, not {shape[1]} x {shape[2]}.",
        i = two_mode_hint,
        i = "If each row is an edge, pass the two columns of ids, or a data
             frame."
      ),
      call = call
    )
  }
  adjacency_edges(align_columns(x, arg, call), arg, call)
}

two_mode_hint <- "If its rows and columns are two sets of nodes, use
                  {.code two_mode = TRUE} in {.fn cluster_pace}."

is_edge_matrix <- function(x, shape) {
  is.matrix(x) && shape[2] == 2 && !is.table(x) &&
    (is.character(x) || (is.numeric(x) && shape[1] != 2))
}

# As an edge list, three rows of these would repeat an edge between two nodes.
are_indicators <- function(x) {
  is.numeric(x) && NROW(x) > 2 && isTRUE(max(x) <= 1) && all(x %in% 0:1)
}

abort_indicators <- function(arg, call) {
  cli::cli_abort(
    c(
      "{.arg {arg}} has two columns of only 0 and 1, so it is more likely a
       two-mode matrix than a list of edges.",
      i = "If so, pass it as a matrix, with {.code two_mode = TRUE} in
           {.fn cluster_pace}.",
      i = "If 0 and 1 are the ids of two nodes, make them strings."
    ),
    call = call
  )
}

two_column_edges <- function(x, arg, call, two_mode) {
  if (isTRUE(two_mode) && is.numeric(x)) {
    cli::cli_inform(c(
      "Reading the two columns of {.arg {arg}} as the ends of edges.",
      i = "If they are two nodes, pass it through {.fn Matrix::Matrix}."
    ))
  }
  columns <- structure(list(x[, 1], x[, 2]), names = c("", ""))
  extract_edges.data.frame(columns, arg, call, two_mode = two_mode)
}

adjacency_edges <- function(x, arg, call) {
  check_network_size(nrow(x), 0, call)
  entries <- matrix_entries(x, arg, call)
  new_edges(
    n = nrow(x),
    from = entries$row,
    to = entries$column,
    first = 0L,
    kind = if (inherits(x, "symmetricMatrix")) "undirected" else "matrix",
    names = rownames(x) %||% colnames(x),
    weights = entries$value
  )
}

# The rows are the first nodes, and the columns the rest.
incidence_edges <- function(x, arg, call) {
  shape <- dim(x)
  check_network_size(sum(as.double(shape)), 0, call)
  if (inherits(x, "symmetricMatrix")) {
    x <- methods::as(x, "generalMatrix")
  }
  entries <- matrix_entries(x, arg, call)
  new_edges(
    n = sum(shape),
    from = entries$row,
    to = entries$column + shape[1],
    first = 0L,
    kind = "undirected",
    names = if (!is.null(rownames(x) %||% colnames(x))) {
      two_mode_names(shape, rownames(x), colnames(x))
    },
    weights = entries$value,
    node_data = list(type = rep(c(FALSE, TRUE), shape))
  )
}

two_mode_names <- function(shape, rows = NULL, columns = NULL) {
  c(
    rows %||% sprintf("row_%d", seq_len(shape[1])),
    columns %||% sprintf("column_%d", seq_len(shape[2]))
  )
}

# The `row`, `column` (both from 0) and `value` of each entry but the zeros.
matrix_entries <- function(x, arg, call) {
  entries <- if (isS4(x)) sparse_entries(x) else dense_entries(x, arg, call)
  value <- entries$value
  if (!are_finite(value)) {
    first <- match(FALSE, is.finite(value))
    place <- big(c(entries$row[first], entries$column[first]) + 1)
    cli::cli_abort(
      c(
        "The matrix {.arg {arg}} has missing ({.code NA}) or infinite entries.",
        x = sprintf("The first is in row %s, column %s.", place[1], place[2]),
        i = "Set them to 0 for no edge, or to the weight of the edge.",
        i = "{.fn cor} gives {.code NA} for a constant column, and for missing
             values without {.code use = \"pairwise.complete.obs\"}."
      ),
      call = call
    )
  }
  if (min(value, 1) <= 0) entries <- lapply(entries, `[`, value != 0)
  # Logical entries are no weights.
  if (is.logical(value)) entries[c("row", "column")] else entries
}

sparse_entries <- function(x) {
  if (!inherits(x, "dgCMatrix")) {
    # Compressing sums repeated triplets; a unit diagonal is not stored.
    x <- Matrix::diagU2N(methods::as(x, "CsparseMatrix"))
  }
  starts <- x@p
  n <- length(starts) - 1L
  list(
    row = x@i,
    column = rep.int(seq_len(n) - 1L, starts[-1L] - starts[-(n + 1L)]),
    value = if (methods::.hasSlot(x, "x")) x@x
  )
}

dense_entries <- function(x, arg, call) {
  if (!is.numeric(x) && !is.logical(x)) {
    cli::cli_abort(
      c(
        "The matrix {.arg {arg}} must be numeric or logical, not {typeof(x)}.",
        i = "Node names belong in {.fn dimnames}, not in a row or column."
      ),
      call = call
    )
  }
  filled <- which(if (anyNA(x)) is.na(x) | x != 0 else x != 0)
  list(
    row = as.integer((filled - 1L) %% nrow(x)),
    column = as.integer((filled - 1L) %/% nrow(x)),
    value = as.vector(x[as.vector(filled)])
  )
}

# Row i and column i must be the same node, which `table(from, to)` and
# two-mode data do not promise.
align_columns <- function(x, arg, call) {
  rows <- rownames(x)
  columns <- colnames(x)
  if (is.null(rows) || is.null(columns) || identical(rows, columns)) {
    return(x)
  }
  position <- match(rows, columns)
  if (!anyNA(position) && !anyDuplicated(position)) {
    return(x[, position, drop = FALSE])
  }
  if (!are_automatic_names(columns, rows)) {
    cli::cli_abort(
      c(
        "The rows and columns of {.arg {arg}} name different nodes.",
        i = "If they are the same nodes in the same order, remove the column
             names. Otherwise pass the edges as a data frame.",
        i = two_mode_hint
      ),
      call = call
    )
  }
  x
}

# The names that R makes up when a matrix passes through a data frame.
are_automatic_names <- function(columns, rows) {
  all(columns == make.names(rows, unique = TRUE)) ||
    all(grepl("^[VX][0-9]+$", columns))
}
