# Pajek, DIMACS, METIS and Matrix Market number their nodes. The engine reads
# them. igraph 1.3 crashes R on a node that is out of range, and
# `Matrix::readMM()` ignores entries past the declared count.
fits_pajek <- function(start, request) {
  has_match(start, "(?i)^\\h*\\*(vertices|network)\\b")
}

fits_dimacs <- function(start, request) {
  comments <- "\\A(?:\\h*+(?:c(?:\\h.*)?|[#%].*)?\\n)*+"
  problem <- "\\h*p\\h+[a-z]\\S*\\h+\\d+\\h+\\d"
  # The comments may fill all of the start.
  text <- if (has_match(start, paste0(comments, "\\z"))) request$text else start
  has_match(text, paste0("(?i)", comments, problem))
}

fits_market <- function(start, request) {
  # Some collections leave the banner out.
  has_match(start, "(?i)\\A\\s*.*%\\h*MatrixMarket\\b") ||
    request$extension == "mtx" &&
      has_match(drop_comments(start), "\\A\\s*(\\d+)\\h+\\1\\h+\\d+\\h*$")
}

metis_extensions <- c("graph", "metis", "chaco")

# Nothing in the file names the format, and edge lists are called ".graph" too.
fits_metis <- function(start, request) {
  start <- drop_comments(start)
  header <- "\\A\\s*\\d+\\h+\\d+(?:\\h+[01]{1,3}(?:\\h+\\d+)?)?\\h*$"
  if (!has_match(start, header) || has_match(start, "[^\\d\\s.]")) {
    return(FALSE)
  }
  is_named <- request$extension %in% metis_extensions
  is_ragged <- length(unique(rle(text_fields(start)$line)$lengths)) > 1
  request[c("name", "format")] <- "metis"
  read <- function() document_reader(metis_edges)(request$text, request)
  (is_named && is_ragged) ||
    (is_named || is_ragged) && is.list(tryCatch(read(), error = function(e) NA))
}

numbered_edges <- function(read, names = NULL, node_data = list()) {
  edges <- declared_edges(
    read$n, read$from, read$to, read$directed, names,
    default_weights(read$weights), node_data
  )
  edges$kind <- if (read$is_matrix) "matrix" else edges$kind
  edges$listed <- read$is_listed
  edges
}

pajek_edges <- function(read, request) {
  numbers <- id_labels(seq_len(read$n))
  nodes <- lapply(document_columns(read$node_columns), function(values) {
    spread(replace(values, values %in% "", NA), read$declared, read$n)
  })
  nodes$label <- data.table::fcoalesce(nodes$label %||% numbers, numbers)
  nodes$type <- if (read$shape[1] < read$n) rep(c(FALSE, TRUE), read$shape)
  numbered_edges(read, distinct_names(nodes["label"], nodes$type), nodes)
}

dimacs_edges <- function(read, request) {
  edges <- numbered_edges(read)
  if (edges$kind == "undirected") once_if_mirrored(edges) else edges
}

metis_edges <- function(read, request) {
  edges <- numbered_edges(read)
  if (!is_mirrored(edges)) {
    abort_contents(
      "Its lists of neighbours do not agree with each other.",
      "It needs a line for each node, and each edge on those of both its ends."
    )
  }
  edges <- take_edges(edges, which(edges$from <= edges$to))
  edges$doubts <- shape_doubt(request, metis_extensions)
  edges
}

market_edges <- function(read, request) {
  cells <- Matrix::sparseMatrix(
    read$from, read$to,
    x = read$weights, dims = read$shape, symmetric = !read$is_matrix
  )
  if (!isTRUE(request$two_mode) && read$shape[1] == read$shape[2]) {
    edges <- adjacency_edges(cells, request$path, call = NULL)
    edges$names <- id_labels(seq_len(edges$n))
  } else {
    edges <- incidence_edges(cells, request$path, call = NULL)
    edges$names <- two_mode_names(read$shape)
    edges$doubts <- if (is.null(request$two_mode)) mode_doubt(FALSE, FALSE)
  }
  edges
}
