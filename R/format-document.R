# The formats that declare their nodes, by ids or by number. The engine reads
# them whole. igraph 1.3 cuts ids to 32 bits, leaves entities escaped and
# crashes R on a node that is out of range, and `Matrix::readMM()` ignores
# entries past the declared count.
fits_document <- function(file, request) {
  can_read <- function() {
    tryCatch(is.list(read_document(file, request)), error = function(e) FALSE)
  }
  file$format == request$name && (file$fit == "Yes" || can_read())
}

read_document <- function(file, request) {
  read <- in_reader(
    rs_read_document, file, request,
    request$name, file$style$marks, isTRUE(request$two_mode),
    allowed_memory(NULL)
  )
  check_network_size(read$n, 0, call = NULL)
  edges <- if (request$name == "matrix_market") {
    market_edges(read, request)
  } else if (read$n == 0 && length(read$ids) > 0) {
    attributed_edges(read, request)
  } else {
    numbered_edges(read, is_labelled = request$name == "pajek")
  }
  graphs <- if (read$graphs > 1) list(graphs = read$graphs)
  found <- c(read$findings, graphs, edges$unused$found)
  edges$unused <- list(comments = read$comments, found = found)
  edges$doubts <- c(edges$doubts, shape_doubt(request, file$fit != "ByShape"))
  edges
}

attributed_edges <- function(read, request) {
  # The declared nodes come first. An end that is not declared is one more.
  ids <- read$ids
  nodes <- unique(c(ids[read$declared], ids))
  position <- match(ids, nodes)
  rows <- match(nodes, ids[read$declared])
  node_data <- lapply(read$node_columns, `[`, rows)
  if (request$name != "gml") {
    node_data[["id"]] <- node_data[["id"]] %||% nodes
  }
  edge_data <- read$edge_columns
  # Newman's files give the weight of an edge as its `value`.
  is_value <- names(edge_data) == "value" & is.numeric(edge_data[["value"]])
  column <- utils::head(c(weight_column(names(edge_data)), which(is_value)), 1)
  edge_data[column] <- lapply(edge_data[column], as_typed)
  weights <- signed_weights(edge_data, column)
  naming <- choose_names(node_data, request)
  edges <- declared_edges(
    length(nodes), position[read$from], position[read$to], read$directed,
    names = naming$names,
    weights = if (is.numeric(weights)) default_weights(weights) else weights,
    node_data = node_data, edge_data = edge_data
  )
  edges$doubts <- naming$doubt
  is_shadowed <- any(unlist(read$is_shadowed[column]))
  edges$unused$found <- if (is_shadowed) list(weights = TRUE)
  edges
}

# The `names` of the nodes from their attributes, and perhaps a `doubt`.
choose_names <- function(node_data, request) {
  names_by <- function(attributes) {
    candidates <- node_data[intersect(attributes, names(node_data))]
    names <- distinct_names(candidates, node_data[["type"]])
    if (!is.null(names)) id_labels(names)
  }
  names <- names_by(request$ids %||% c("name", "label"[request$name == "gexf"]))
  if (is.null(names) && !is.null(request$ids)) {
    abort_contents(
      "It has no node attribute {.val {request$ids}} that tells nodes apart.",
      "Set {.arg ids} to another of {.val {names(node_data)}}."
    )
  }
  ids <- names %||% names_by("id")
  labels <- if (is.null(names)) names_by("label")
  if (is.null(labels) || identical(ids, labels)) {
    return(list(names = ids))
  }
  # networkx renumbers the nodes of GML from 0, and keeps each in its label.
  is_renumbered <- identical(ids, id_labels(seq_along(labels) - 1L))
  if (all(request$name == "gml", is_renumbered, is_numeral(labels))) {
    return(list(names = labels))
  }
  list(names = ids, doubt = if (all(has_match(ids, "^n?\\d+$"))) {
    doubt("The nodes were named by their ids. {.code ids = \"label\"} names them
           by their labels, such as {.val {shorten(labels[1])}}.")
  })
}

numbered_edges <- function(read, is_labelled) {
  nodes <- lapply(read$node_columns, function(values) {
    values[values %in% ""] <- NA
    values[match(seq_len(read$n), read$declared)]
  })
  if (is_labelled) {
    unlabelled <- which(is.na(nodes$label %||% rep(NA, read$n)))
    nodes$label[unlabelled] <- id_labels(unlabelled)
  }
  nodes$type <- if (read$shape[1] < read$n) rep(c(FALSE, TRUE), read$shape)
  names <- list(read$ids, nodes$label)
  edges <- declared_edges(
    read$n, read$from, read$to, read$directed,
    distinct_names(names, nodes$type), default_weights(read$weights), nodes
  )
  edges$kind <- if (read$is_matrix) "matrix" else edges$kind
  edges$listed <- read$is_listed
  if (read$lists_twice && !is_mirrored(edges)) {
    abort_contents(
      "Its lists of neighbours do not agree with each other.",
      "It needs a line for each node, and each edge on those of both its ends."
    )
  } else if (read$lists_twice) {
    return(take_edges(edges, which(edges$from <= edges$to)))
  }
  if (read$may_list_twice) once_if_mirrored(edges) else edges
}

market_edges <- function(read, request) {
  cells <- Matrix::sparseMatrix(
    read$from, read$to,
    x = read$weights, dims = read$shape, symmetric = !read$is_matrix
  )
  is_square <- read$shape[1] == read$shape[2]
  two_mode <- isTRUE(request$two_mode) || !is_square
  edges <- matrix_edges(cells, list(two_mode = two_mode))
  numbers <- seq_len(edges$n)
  edges$names <- if (two_mode) two_mode_names(read) else id_labels(numbers)
  if (!is_square && is.null(request$two_mode)) {
    edges$doubts <- mode_doubt(FALSE, FALSE)
  }
  edges
}
