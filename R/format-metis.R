# METIS: "nodes edges [fmt [ncon]]", and then a line for each node with its
# neighbours. The digits of `fmt` say whether a line starts with the node's
# size, whether `ncon` weights of the node follow, and whether each neighbour
# has one.
metis_header <- "\\h*\\d+\\h+\\d+(?:\\h+[01]{1,3}(?:\\h+\\d+)?)?\\h*$"
metis_extensions <- c("graph", "metis", "chaco")

# Nothing in the file names the format, and edge lists are called ".graph" too.
fits_metis <- function(start, request) {
  start <- drop_comments(start)
  is_numbers <- has_match(start, paste0("\\A\\s*", metis_header)) &&
    !has_match(start, "[^\\d\\s.]")
  if (!is_numbers) {
    return(FALSE)
  }
  is_named <- request$extension %in% metis_extensions
  is_ragged <- length(unique(rle(text_fields(start)$line)$lengths)) > 1
  (is_named && is_ragged) || ((is_named || is_ragged) && is_metis(request))
}

is_metis <- function(request) {
  request$format <- "metis"
  edges <- tryCatch(read_metis(request$text, request), error = function(e) NULL)
  !is.null(edges)
}

read_metis <- function(text, request) {
  text <- drop_comments(text)
  first <- find_line(text, "\\S") %||% abort_edgeless_file()
  if (!has_match(first$text, paste0("^", metis_header))) {
    abort_line(text, first$number, "does not count the nodes and edges")
  }
  header <- c(as.numeric(split_fields(first$text, " ")[[1]]), 0, 0)
  n <- declared_nodes(header[1])
  flags <- header[3] %/% c(size = 100, node = 10, edge = 1) %% 10 == 1
  fields <- text_fields(text)
  fields <- keep_fields(fields, fields$line > first$number)
  lines <- unique(fields$line)
  leading <- flags[["size"]] + flags[["node"]] * max(header[4], 1)
  place <- fields$position - leading
  is_weight <- place > 0 & flags[["edge"]] & place %% 2 == 0
  neighbours <- keep_fields(fields, place > 0 & !is_weight)
  to <- node_numbers(neighbours, n, text)
  weights <- if (flags[["edge"]]) {
    check_declared_count(length(to), sum(is_weight), "weights")
    field_numbers(keep_fields(fields, is_weight), text)
  }
  # Some writers count each edge from both ends.
  check_declared_count(header[2] * c(1, 0.5), length(to) / 2, "edges")
  from <- metis_nodes(lines, to, n)[match(neighbours$line, lines)]
  edges <- declared_edges(n, from, to, directed = FALSE, weights = weights)
  if (!is_mirrored(edges)) {
    abort_metis_lists()
  }
  edges <- once_if_mirrored(edges)
  edges$doubts <- shape_doubt(request, metis_extensions)
  edges
}

# The node of each line that is not blank. A node without neighbours has a blank
# line, but editors add and trim those. It is also the neighbour of no node.
metis_nodes <- function(lines, neighbours, n) {
  nodes <- if (length(lines) == n) seq_len(n) else sort(unique(neighbours))
  if (length(nodes) != length(lines)) {
    abort_metis_lists()
  }
  nodes
}

abort_metis_lists <- function() {
  abort_contents(
    "Its lists of neighbours do not agree with each other.",
    "It needs a line for each node, and each edge on those of both its ends."
  )
}
