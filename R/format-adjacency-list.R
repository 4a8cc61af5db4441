# An adjacency list: a node, perhaps a colon, and then its neighbours.
adjacency_extensions <- c("adjlist", "adjl", "adj", "al")

fits_adjacency_list <- function(start, request) {
  start <- drop_comments(start, request)
  if (!has_match(start, "\\S")) {
    return(FALSE)
  }
  if (has_colons(start) || request$extension == "adjlist") {
    return(TRUE)
  }
  if (request$extension %in% adjacency_extensions) {
    return(!fits_matrix(start, request))
  }
  # Lines of two and three fields are also edges with and without a weight.
  fields <- list_fields(start)
  widths <- rle(fields$line)$lengths
  length(unique(widths)) > 1 && !all(widths %in% 2:3) &&
    lists_neighbours(fields)
}

has_colons <- function(text) {
  !has_match(text, "^(?!\\h*(?:[^\\s:,;\"]+\\h*:(?:\\h[^:\\n]*)?)?$)")
}

list_fields <- function(text) {
  if (has_colons(text)) {
    return(text_fields(replace_unquoted(text, "[:,;]", " ")))
  }
  lines <- first_lines(text)
  # A node without neighbours has no separator on its line.
  lines <- lines[has_match(lines, "[^\\s,;|][\\s,;|]+[^\\s,;|]")]
  text_fields(text, detect_separator(lines))
}

# Each line starts with another node, and those are the nodes that follow.
lists_neighbours <- function(fields) {
  is_head <- fields$position == 1
  heads <- fields$value[is_head]
  length(heads) > 2 && !anyDuplicated(heads) &&
    !anyDuplicated(paste(fields$line, fields$value)) &&
    mean(fields$value[!is_head] %in% heads) >= least_listed_share
}

# Not all, since a node without neighbours of its own may have no line.
least_listed_share <- 0.75

read_adjacency_list <- function(text, request) {
  is_networkx <- has_match(text_start(text), "^# GMT ")
  # networkx allows a comment after the neighbours.
  unused <- unused_comments(replace_all(text, "\\h(?=#\\h)", "\n"))
  note <- paste0("\\h", comment_mark(request, "#"), "\\h.*")
  text <- replace_all(drop_comments(text, request), note, "")
  fields <- list_fields(text)
  first <- fields$line == fields$line[1]
  header <- request$header %||% is_list_header(fields$value, first)
  fields <- keep_fields(fields, !header | !first)
  # A survey fills the places of the answers that were not given.
  gaps <- setdiff(missing_ids, fields$value[fields$position == 1])
  gaps <- gaps[gaps %in% fields$value]
  fields <- keep_fields(fields, !fields$value %in% gaps)
  is_head <- !duplicated(fields$line)
  check_lines(
    text, fields$line[is_head & fields$position > 1], "starts with no node"
  )
  check_lines(
    text, fields$line[startsWith(fields$value, "{")],
    "has attributes, which an adjacency list cannot hold"
  )
  edges <- once_if_mirrored(neighbour_edges(fields$value, is_head, request))
  edges$unused <- unused
  edges$doubts <- c(
    shape_doubt(request, adjacency_extensions),
    if (is_networkx && edges$n > sum(is_head) && !isTRUE(request$two_mode)) {
      doubt("networkx gives each node a line, but some here have none. If names
             hold spaces, write it again with {.code delimiter=\",\"}.")
    },
    if (identical(setdiff(fields$value, fields$value[is_head]), "0")) {
      doubt("Only {.val 0} has no line, yet it was read as a node. If it stands
             for no neighbour, write {.val NA}.")
    },
    if (length(gaps) > 0) {
      doubt("{.val {gaps}} {?was/were} taken for no neighbour. If it is a node,
             give it a line of its own.")
    },
    if (header && is.null(request$header)) {
      skipped_doubt(find_line(text, "\\S")$text)
    }
  )
  edges
}

# Words that never occur again, above ids that do.
is_list_header <- function(values, first) {
  sum(first) > 1 && are_headings(values[first], values[!first]) &&
    anyDuplicated(values[!first]) > 0
}
