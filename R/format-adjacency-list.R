# An adjacency list: a node, perhaps a colon, and then its neighbours.
list_extensions <- c("adjlist", "adjl", "adj", "al")

fits_lists <- function(file, request) {
  widths <- lengths(file$rows$fields)
  if (length(widths) == 0 || has_colons(file) || file$extension == "adjlist") {
    return(length(widths) > 0)
  }
  if (file$extension %in% list_extensions) {
    return(!fits_matrix(file, request))
  }
  # Lines of two and three fields are also edges with and without a weight.
  any(widths != widths[1]) && !all(widths %in% 2:3) &&
    lists_sample(as_columns(file$rows$fields, min(max(widths), 200)))
}

has_colons <- function(file) {
  all(has_match(file$rows$text, "^[^\\s:,;\"]+\\h*:(?:\\h[^:]*)?$"))
}

# Each row starts with another node, and those are the nodes that follow.
lists_sample <- function(sample) {
  heads <- sample[[1]]
  others <- unlist(sample[-1])
  row <- rep_len(seq_along(heads), length(others))[others != ""]
  others <- others[others != ""]
  length(heads) > 2 && !anyDuplicated(heads) &&
    any(unlist(sample[-(1:2)]) != "") &&
    mean(others %in% heads) >= least_listed_share &&
    !anyDuplicated(paste(c(seq_along(heads), row), c(heads, others)))
}

# Not all, since a node without neighbours of its own may have no line.
least_listed_share <- 0.75

read_lists <- function(file, request) {
  file$style$notes <- "node"
  if (has_colons(file)) {
    file$style$separators <- " :,;"
  }
  read <- cut_rows(file, request, 0, list(column_group(rest = 1)))
  ids <- group_values(read$groups[[1]])
  line <- rep(read$lines, read$widths)
  is_head <- sequence(read$widths) == 1
  is_first <- line == line[1]
  # Words that never occur again, above ids that do.
  header <- request$header %||% (
    sum(is_first) > 1 && anyDuplicated(ids[!is_first]) > 0 &&
      are_headings(ids[is_first], ids[!is_first])
  )
  is_kept <- !(header & is_first)
  check_lines(line[is_kept & is_head & ids == ""], "starts with no node")
  check_lines(
    line[startsWith(ids, "{")],
    "has attributes, which an adjacency list cannot hold"
  )
  # A survey fills the places of the answers that were not given.
  gaps <- setdiff(intersect(missing_ids, read$groups[[1]]$ids), ids[is_head])
  is_kept <- is_kept & !ids %in% c("", gaps)
  edges <- once_if_mirrored(neighbour_edges(
    read$groups[[1]]$ids, read$groups[[1]]$codes[[1]][is_kept],
    which(is_head[is_kept]), request
  ))
  edges$unused <- read$unused
  edges$doubts <- c(
    edges$doubts, shape_doubt(request, file$extension %in% list_extensions),
    if (!isTRUE(request$two_mode)) {
      unlisted_doubt(setdiff(edges$names, ids[is_head]), file)
    },
    if (length(gaps) > 0) {
      doubt("{.val {gaps}} {?was/were} taken for no neighbour. If it is a node,
             give it a line of its own.")
    },
    if (header && is.null(request$header)) skipped_doubt(file, 1)
  )
  edges
}

# For the `nodes` that have no line of their own.
unlisted_doubt <- function(nodes, file) {
  if (length(nodes) > 0 && any(startsWith(file$comments$text, "# GMT "))) {
    doubt("networkx gives each node a line, but some here have none. If names
           hold spaces, write it again with {.code delimiter=\",\"}.")
  } else if (identical(nodes, "0")) {
    doubt("Only {.val 0} has no line, yet it was read as a node. If it stands
           for no neighbour, write {.val NA}.")
  }
}
