# `x` is a data frame or a list of columns, with a row for each edge.
table_edges <- function(x, arg, call, weights = NA, two_mode = NULL) {
  columns <- as.list(x)
  check_edge_table(columns, arg, call)
  column_edges(columns, end_columns(names(columns)) %||% 1:2, arg, call)
}

column_edges <- function(columns, ends, arg, call) {
  ids <- lapply(columns[ends], as_ids, arg = arg, call = call)
  nodes <- number_nodes(ids[[1]], ids[[2]])
  others <- columns[-ends]
  weight <- weight_column(names(others))
  new_edges(
    n = length(nodes$ids),
    from = nodes$from,
    to = nodes$to,
    first = 1L,
    kind = "undirected",
    names = nodes$ids,
    weights = if (length(weight) > 0) others[[weight]],
    edge_data = others[nzchar(names(others))],
    listed = TRUE
  )
}

check_edge_table <- function(columns, arg, call) {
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
  if (resembles_adjacency(columns)) {
    cli::cli_abort(
      c(
        "{.arg {arg}} looks like an adjacency matrix, but a table is read as a
         list of edges.",
        i = "Pass a matrix: {.code as.matrix()} of the columns of numbers."
      ),
      call = call
    )
  }
}

# A square block of numbers, perhaps after a column of node names, that is all
# zeros and ones, has an empty diagonal, or is symmetric.
resembles_adjacency <- function(columns) {
  n <- length(columns[[1]])
  if (n < 3 || !(length(columns) - n) %in% 0:1) {
    return(FALSE)
  }
  block <- utils::tail(columns, n)
  if (!is.null(end_columns(names(columns))) || !all_numeric(block)) {
    return(FALSE)
  }
  block <- matrix(unlist(block, use.names = FALSE), n)
  isTRUE(any(all(block %in% 0:1), all(diag(block) == 0), isSymmetric(block)))
}

all_numeric <- function(columns) {
  all(vapply(columns, is.numeric, logical(1)))
}

# The positions of the two columns whose names say that they are the ends of
# the edges, as in `id, source, target`; NULL when there is no such pair.
end_columns <- function(names) {
  words <- column_words(names)
  for (pair in end_column_names) {
    position <- match(pair, words)
    if (!anyNA(position)) {
      return(position)
    }
  }
  NULL
}

weight_column <- function(names) {
  utils::head(which(tolower(names) %in% c("weight", "weights")), 1)
}

column_words <- function(names) {
  gsub("[^a-z0-9]|(?<=.)id$", "", tolower(names), perl = TRUE)
}

end_column_names <- list(
  c("from", "to"), c("source", "target"), c("src", "dst"), c("src", "dest"),
  c("source", "destination"), c("origin", "destination"), c("origin", "dest"),
  c("sender", "receiver"), c("sender", "recipient"), c("ego", "alter"),
  c("node1", "node2"), c("nodea", "nodeb"), c("fromnode", "tonode")
)
