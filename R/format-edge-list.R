# An edge list: two ids on each line, perhaps among other columns. Anything is
# one but the formats that would pass for one by accident.
fits_edge_list <- function(start, request) {
  !has_match(start, paste0(
    "(?i)\\A\\s*(<(\\?xml|!doctype|html)|[{[]\\s*[\"{[]|\\[?\\(\\d+,|",
    "(strict\\h+)?(di)?graph\\b.*\\{|>>\\w+6<<|nodedef>|\\*node data|\\(tlp )"
  ))
}

read_edge_list <- function(text, request) {
  check_spreadsheet_errors(text)
  text <- join_quoted_lines(text)
  layout <- detect_layout(text_start(text), request)
  rows <- edge_rows(tidy_lines(text, request), layout)
  columns <- read_edge_columns(rows$edges, layout)
  if (is.null(c(request$format, request$from))) {
    check_not_matrix(columns, layout)
  }
  edges <- layout_edges(columns, layout, request)
  if (!header_holds(layout, edges)) {
    return(read_edge_list(text, c(request, presume_header = FALSE)))
  }
  edges$doubts <- c(
    layout$doubts, edges$doubts, edge_doubts(edges, layout, request)
  )
  edges$unused <- utils::modifyList(layout$unused, unused_comments(text))
  if (is.null(edges$weights)) {
    edges$unused$key <- find_line(text_start(text), "\\{'.*': [-\\d]")$number
  }
  with_node_rows(edges, rows$nodes)
}

layout_edges <- function(columns, layout, request) {
  ends <- layout$ends
  if (layout$has_sides) {
    columns[ends] <- Map(paste0, c("left_", "right_"), columns[ends])
  }
  weight <- layout[["weight"]]
  at <- c(weight, layout$unused_weight)
  amounts <- restore_weights(unlist(unname(columns[at])), layout$separator)
  columns[at] <- list(amounts$numbers)
  # A third column of signs must be refused, even where nobody asked for it.
  unused <- unlist(columns[layout$unused_weight], use.names = FALSE)
  if (is.numeric(unused) && min(unused, 0, na.rm = TRUE) < 0) {
    weight <- layout$unused_weight
  }
  # Without a header, there is a third column even if no line has one.
  is_empty <- all(is.na(unlist(columns[weight], use.names = FALSE)))
  if (is_empty && isTRUE(layout$is_unnamed)) {
    weight <- NULL
  }
  path <- request$path
  edges <- column_edges(columns, ends, weight, layout$two_mode, path, NULL)
  if (!edges$has_numbers) {
    edges$names <- restore_quoted(edges$names)
  }
  is_used <- length(weight) > 0 && !ignores_weights(request$weights)
  edges$doubts <- if (is_used) amounts$doubt
  edges$kind <- edge_kind(layout$directed)
  edges
}

# A matrix below a title, or with a fault, is not known for one at its start.
check_not_matrix <- function(columns, layout) {
  rows <- length(columns[[1]])
  is_square <- (length(columns) - rows) %in% 0:1 && resembles_matrix(columns)
  is_binary <- layout$width > 3 &&
    all(vapply(columns[layout$ends], are_indicators, logical(1)))
  if (rows > 2 && (is_square || is_binary)) {
    abort_contents(
      "It looks like a matrix, but not in every line or column.",
      "Keep only its names and its numbers, and use
       {.code format = \"matrix\"}."
    )
  }
}

# SNAP and KONECT describe the network in comments above the edges.
leading_comments <- function(start, request) {
  lines <- first_lines(replace_all(start, "^\\h+", ""))
  lines <- lines[nzchar(lines)]
  lines[cumsum(!has_match(lines, paste0("^", comment_mark(request)))) == 0]
}

# Removes what is no part of any edge, and keeps the line numbers.
tidy_lines <- function(text, request) {
  mark <- comment_mark(request)
  # Comments, and the empty rows of a spreadsheet.
  text <- replace_all(drop_comments(text, request), "^[ \\t,;|\"]+$", "")
  # A comment after an edge; but "Flat # 5" is a name.
  if (has_match(text, mark)) {
    edge <- "^([-+.,;\\d \\t]*\\d|\\h*[^\\s,;\"]+(?:[ ,;\\t][^\\s,;\"]+)+?)"
    note <- paste0(edge, "\\h+", mark, "(?: [^\\d\\n].*)?$")
    text <- replace_all(text, note, "\\1")
    note <- paste0("^(\\d+[ ,;\\t]+\\d+)\\h*(?!%)", mark, ".*")
    text <- replace_all(text, note, "\\1")
  }
  # networkx writes the attributes of an edge as a Python dictionary.
  weight <- "(?:'.*, )?'weight': (?:[\\w.]+\\(|)'?([-+.\\de]+)"
  dictionary <- paste0(
    "\\{(?:(?:", weight, "|'|(?=\\}\\h*$)).*\\}\\h*$|'.*(*SKIP)(*FAIL))"
  )
  text <- replace_all(text, dictionary, "\\1")
  remove_decoration(text)
}

# Arrows between the ids, and single quotes around them. A file that has either
# has it from the start, which saves a search of all the others.
remove_decoration <- function(text) {
  start <- text_start(text)
  arrow <- " (?:<?--?>|--) (?=[^\\s,;\"]+$)"
  if (has_match(start, arrow)) {
    text <- replace_all(text, arrow, " ")
  }
  if (has_match(start, "^\\h*'[^'\\n]*'[ \\t,;|]+'")) {
    quoted <- "(?<![^\\s,;|])'([^'\"\\n]*)'(?![^\\s,;|])"
    text <- replace_all(text, quoted, "\"\\1\"")
  }
  text
}

# A line break between quotes is a part of its field. A character that no text
# has stands for it, and the break moves to the row's end to keep line numbers.
join_quoted_lines <- function(text) {
  field <- "(?<![^\\n,;\\t|])\"(?:[^\"%s]++|\"\")*+\"(?![^\\n,;\\t|])"
  field <- sprintf(field, c("\\n", ""))
  row <- sprintf("%s(*SKIP)(*FAIL)|%2$s(?:%2$s|.)*+", field[1], field[2])
  if (has_match(text, row)) {
    found <- gregexpr(as_line_pattern(row), text, perl = TRUE, useBytes = TRUE)
    rows <- regmatches(text, found)[[1]]
    joined <- replace_all(rows, "\\n", "\002")
    regmatches(text, found) <- list(paste0(joined, replace_all(rows, ".+", "")))
  }
  text
}

restore_quoted <- function(ids) {
  gsub("\002", "\n", gsub("\"\"", "\"", ids, fixed = TRUE), fixed = TRUE)
}

# The text of the `edges`, and as columns the rows with neither end, which in
# the export of a graph database are its `nodes`.
edge_rows <- function(text, layout) {
  text <- blank_first_lines(text, layout$skip)
  if (!is.null(layout$header_line)) {
    # Files that were joined end to end repeat their header.
    text <- replace_all(text, line_pattern(layout$header_line), "")
  }
  if (layout$separator == " ") {
    return(list(edges = text))
  }
  parts <- field_patterns(layout$separator)
  fields <- replace(rep(parts$any, max(layout$ends)), layout$ends, "(?:\"\")?")
  row <- sprintf(
    "(?=.)%s(?:%s.*)?$", paste(fields, collapse = parts$between), parts$between
  )
  nodes <- if (length(fields) <= 50 && has_match(text, paste0("^", row))) {
    rows <- replace_all(text, sprintf("^(?!%s).*", row), "")
    text <- replace_all(text, paste0("^", row), "")
    read_fields(rows, layout$separator, layout$width, "character")
  }
  trailing <- sprintf("[%1$s][ %1$s]*+(*SKIP)$", layout$separator)
  list(edges = replace_all(text, trailing, ""), nodes = nodes)
}

# The column that has the ids of all the ends also has the isolated nodes.
with_node_rows <- function(edges, columns) {
  columns <- lapply(columns, restore_quoted)
  ids <- Find(function(ids) all(edges$names %in% ids), columns)
  if (is.null(ids) || length(edges$node_data) > 0) {
    edges$unused$rows <- max(lengths(columns), 0)
  } else {
    edges$names <- union(edges$names, ids[nzchar(ids)])
    edges$n <- length(edges$names)
  }
  edges
}

read_edge_columns <- function(text, layout) {
  # Ids are read as numbers only when that cannot change how they are spelled.
  integers <- !has_match(text, odd_edge_pattern(layout, "(?:0|[1-9]\\d{0,8})"))
  if (!integers) {
    check_edge_lines(text, layout)
  }
  classes <- list(layout$ends)
  names(classes) <- if (integers) "integer" else "character"
  columns <- read_fields(text, layout$separator, layout$width, classes)
  if (length(columns[[1]]) == 0) {
    abort_edgeless_file()
  }
  if (!integers) {
    columns[layout$ends] <- restore_whole_numbers(columns[layout$ends])
  }
  rlang::set_names(columns, layout$names)
}

# PCRE limits the size of a pattern, and the start of a long line is enough.
line_pattern <- function(line, most = 1000) {
  start <- substr(line, 1, most)
  literal <- gsub("([$()*+.?[\\\\^{|])", "[\\\\\\1]", start, perl = TRUE)
  paste0("^", literal, if (nchar(line, "bytes") > most) ".*", "$")
}

odd_edge_pattern <- function(layout, id) {
  fields <- rep(field_patterns(layout$separator)$any, layout$width)
  fields[layout$ends] <- id
  needed <- seq_len(layout$needed)
  decimals <- if (layout$separator != ",") "(?:,\\d+)?"
  fields[layout$numeric] <- paste0(number_pattern, decimals)
  odd_line_pattern(layout$separator, fields[needed], fields[-needed])
}

check_edge_lines <- function(text, layout) {
  id <- field_patterns(layout$separator)$id
  line <- find_line(text, odd_edge_pattern(layout, id))
  if (is.null(line)) {
    return(invisible())
  }
  fields <- split_fields(line$text, layout$separator)[[1]]
  problem <- if (has_match(line$text, "^[^\"]*(\"[^\"]*\"[^\"]*)*\"[^\"]*$")) {
    "A quote is not closed"
  } else if (length(fields) == 1) {
    "There is only one id"
  } else if (length(fields) >= layout$needed && all(nzchar(fields))) {
    "There are extra fields or stray quotes"
  } else {
    "An id or a field is missing"
  }
  abort_contents(
    paste(problem, "on line {line$number}: {.val {shorten(line$text)}}."),
    "Each line needs two ids and the same columns as the others. Quote ids
     that contain the separator or a space, and start notes with {.code #}. If a
     line is a node and its neighbours, use
     {.code format = \"adjacency_list\"}."
  )
}

# R writes the id 100000 as 1e+05, and pandas writes 7 as 7.0. But "1.000" may
# be a thousand, and stays as it is.
restore_whole_numbers <- function(ends) {
  start <- unlist(lapply(ends, utils::head))
  ids <- if (all(is_numeral(start))) unique(unlist(lapply(ends, unique)))
  decimal <- has_match(ids, "^-?\\d+(\\.00?|\\.0{4,}|(\\.\\d+)?[eE]\\+\\d+)$")
  if (!any(decimal) || !all(decimal | has_match(ids, "^(0|-?[1-9]\\d*)$"))) {
    return(ends)
  }
  lapply(ends, as.numeric)
}

# A weight that is no number is missing, unless none is one.
restore_weights <- function(column, separator) {
  values <- if (is.character(column)) unique(column) else character()
  amounts <- read_amounts(values, separator)
  if (!all(is.na(amounts$numbers))) {
    column <- amounts$numbers[match(column, values)]
  }
  list(numbers = column, doubt = amounts$doubt)
}

# A failed lookup in the first column would pass for a comment.
check_spreadsheet_errors <- function(text) {
  line <- find_line(text, "#(?<=^#)(N/A|NAME\\?|(DIV/0|NULL|NUM|REF|VALUE)!)")
  if (!is.null(line)) {
    abort_contents(
      "A spreadsheet's error stands for an id on line {line$number}:
       {.val {shorten(line$text)}}.",
      "Correct or remove that row."
    )
  }
}
