# DIMACS: "p kind nodes edges", and then "e u v" for each edge or "a u v" for
# each arc, perhaps with a weight. The files of the PACE challenges have no
# letter.
fits_dimacs <- function(start, request) {
  comments <- "\\A(?:\\h*+(?:c(?:\\h.*)?|[#%].*)?\\n)*+"
  problem <- "\\h*p\\h+[a-z]\\S*\\h+\\d+\\h+\\d"
  # The comments may fill all of the start.
  text <- if (has_match(start, paste0(comments, "\\z"))) request$text else start
  has_match(text, paste0("(?i)", comments, problem))
}

read_dimacs <- function(text, request) {
  # Comments, and lines that describe nodes or the problem's parameters.
  text <- replace_all(text, "(?i)^\\h*(?:[cndvx](?:\\h.*)?|[#%].*)$", "")
  problem <- find_line(text, "\\S") %||% abort_edgeless_file()
  words <- tolower(split_fields(problem$text, " ")[[1]])
  if (words[1] != "p" || !all(has_match(words[3:4], "^\\d+$"))) {
    abort_line(text, problem$number, "is not as in {.code p edge 34 78}")
  }
  n <- declared_nodes(words[3])
  fields <- text_fields(text)
  fields <- keep_fields(fields, fields$line > problem$number)
  marks <- fields$position == 1 & fields$value %in% c("a", "A", "e", "E")
  arcs <- fields$line[marks][fields$value[marks] %in% c("a", "A")]
  fields$position <- fields$position - fields$line %in% fields$line[marks]
  pairs <- node_pairs(fields, n, text)
  # Some files count an edge once and list it both ways, or the reverse.
  declared <- as.numeric(words[4]) * c(1, 2, 0.5)
  check_declared_count(declared, length(pairs$line), "edges")
  # An arc of a minimum-cost flow has a lower bound before its capacity.
  position <- 3 + (words[2] == "min")
  edges <- declared_edges(
    n, pairs$from, pairs$to, pairs$line %in% arcs,
    weights = weights_at(fields, position, pairs$line, text)
  )
  if (edges$kind == "undirected") once_if_mirrored(edges) else edges
}
