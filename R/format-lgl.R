# LGL: "# node", and then a line for each neighbour, perhaps with a weight.
fits_lgl <- function(start, request) {
  if (!has_match(start, "\\A\\s*#")) {
    return(FALSE)
  }
  if (request$extension == "lgl") {
    return(TRUE)
  }
  neighbour <- sprintf("[^\\s#,;|]+(?:\\h+%s)?", number_pattern)
  if (has_match(start, sprintf("^(?!\\h*(?:#\\h+\\S+|%s)?\\h*$)", neighbour))) {
    return(FALSE)
  }
  # An edge list may have comments of one word, but they do not name its nodes.
  fields <- text_fields(start)
  is_head <- fields$line %in% fields$line[fields$value == "#"]
  neighbours <- fields$value[!is_head & fields$position == 1]
  heads <- fields$value[is_head & fields$position == 2]
  length(neighbours) > 0 &&
    (all(is_head | fields$position == 1) || any(heads[-1] %in% neighbours))
}

read_lgl <- function(text, request) {
  fields <- text_fields(replace_all(text, "^\\h*#(?=\\S)", "# "))
  lines <- unique(fields$line)
  ids <- field_at(fields, 1, lines)
  second <- field_at(fields, 2, lines)
  is_head <- ids == "#"
  odd <- lines %in% fields$line[fields$position > 2] | is.na(ids) |
    cumsum(is_head %in% TRUE) == 0 |
    ifelse(is_head, is.na(second), !is.na(second) & is.na(as_decimals(second)))
  check_lines(
    text, lines[odd],
    "is neither {.code # node} nor a neighbour with or without a weight"
  )
  ids[is_head] <- second[is_head]
  weights <- default_weights(as_decimals(second[!is_head]))
  edges <- neighbour_edges(ids, is_head, request, weights)
  numbers <- ids[is_numeral(ids)]
  are_weights <- length(weights) > 0 && !any(numbers %in% ids[!is_head])
  edges$doubts <- c(
    shape_doubt(request, "lgl"),
    if (are_weights && length(numbers) > 0) {
      doubt("{.val {numbers[1]}} was read as a node. If it is the weight of a
             neighbour called {.code #}, rename that neighbour.")
    }
  )
  edges
}
