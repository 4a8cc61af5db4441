# LGL: "# node", and then a line for each neighbour, perhaps with a weight.
fits_lgl <- function(file, request) {
  heads <- file$comments
  rows <- file$rows
  if (!isTRUE(heads$lines[1] < min(rows$lines, Inf))) {
    return(FALSE)
  }
  # An edge list may have comments of one word, but they do not name its nodes.
  neighbours <- replace_all(rows$text, "\\h.*", "")
  file$extension == "lgl" || length(neighbours) > 0 &&
    all(has_match(heads$text, "^#\\h+\\S+$")) &&
    all(has_match(rows$text, "^[^\\s#,;|]+(\\h+[-+.\\deE]+)?$")) &&
    (all(neighbours == rows$text) ||
       any(replace_all(heads$text[-1], "^#\\h+", "") %in% neighbours))
}

read_lgl <- function(file, request) {
  file$style <- list(separators = " ", marks = "", notes = "none")
  read <- cut_rows(file, request, 0, list(column_group(1), column_group(2)))
  first <- read$groups[[1]]
  second <- read$groups[[2]]
  codes <- first$codes[[1]]
  is_head <- startsWith(first$ids, "#")[codes]
  marks <- first$ids[codes[is_head]]
  is_word <- nzchar(second$ids) & !is.finite(as_decimals(second$ids))
  is_odd <- is_word[second$codes[[1]]] | read$widths > 2L
  is_odd[is_head] <- read$widths[is_head] != 1 + (marks == "#")
  check_lines(
    read$lines[c(if (!is_head[1]) 1, which(is_odd))],
    "is neither {.code # node} nor a neighbour with or without a weight"
  )
  names <- paste0(substring(marks, 2), second$ids[second$codes[[1]][is_head]])
  codes[is_head] <- length(first$ids) + seq_along(names)
  ids <- c(first$ids, names)
  # The nodes are in the order in which either column shows them.
  seen <- unique(codes)
  weights <- as_decimals(second$ids)[second$codes[[1]][!is_head]]
  edges <- neighbour_edges(
    ids[seen], match(codes, seen), which(is_head), request,
    default_weights(weights)
  )
  numbers <- names[is_numeral(names)]
  are_weights <- length(edges$weights) > 0 && length(numbers) > 0 &&
    !any(is_numeral(first$ids))
  edges$unused <- read$unused
  edges$doubts <- c(
    edges$doubts, shape_doubt(request, file$extension == "lgl"),
    if (are_weights) {
      doubt("{.val {numbers[1]}} was read as a node. If it is the weight of a
             neighbour called {.code #}, rename that neighbour.")
    }
  )
  edges
}
