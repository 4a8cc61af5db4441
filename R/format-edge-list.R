# An edge list: two ids on each line, perhaps among other columns. Anything is
# one but the formats that would pass for one by accident.
fits_edge_list <- function(file, request) {
  # The Trivial Graph Format labels its nodes above a line "#".
  marks <- file$comments$lines[file$comments$text == "#"]
  is_tgf <- file$extension == "tgf" && !isTRUE(marks[1] < file$rows$lines[1])
  start <- paste(utils::head(file$rows$text, 2), collapse = "\n")
  !is_tgf && !has_match(start, paste0(
    "(?i)\\A(<(\\?xml|!doctype|html)|[{[]\\s*[\"{[]|\\[\\(|",
    "\\([^()]*,[^()]*\\)(,?$|, )|",
    "(strict\\h+)?(di)?graph\\b.*\\{|>>\\w+6<<|nodedef>|\\*node data|\\(tlp )"
  ))
}

read_edge_list <- function(file, request) {
  rows <- file$rows
  if (length(rows$lines) == 0) {
    abort_edgeless_file()
  }
  noted <- commented_header(file, request)
  top <- find_top(rows$fields, request, has_header = !is.null(noted))
  table <- file_table(file, top, noted$names, request)
  edges <- table_edges(table, request)
  if (isTRUE(top$is_presumed) && !header_holds(table$header, edges)) {
    return(read_edge_list(file, c(request, presume_header = FALSE)))
  }
  edges$kind <- edge_kind(says(file, "%\\h*asym\\b|#\\h*directed graph"))
  edges$unused[c("top", "header")] <- list(table$skip + 1, noted$line)
  keyed <- rows$lines[has_match(rows$text, "\\{'.*': [-\\d]")]
  if (is.null(edges$weights) && length(keyed) > 0) {
    edges$unused$found$attributes <- keyed[1]
  }
  edges$doubts <- c(
    if (length(top$guessed) > 0) skipped_doubt(file, top$guessed[1]),
    edges$doubts,
    if (is.null(c(request$header, table$header))) first_edge_doubt(edges)
  )
  edges
}

# SNAP and KONECT describe the network in comments above the edges.
says <- function(file, words) {
  leading <- file$comments$text[file$comments$lines < file$rows$lines[1]]
  any(has_match(leading, sprintf("(?i)^(%s)", words)))
}

header_holds <- function(header, edges) {
  !any(edges$names %in% header[edges$unused$ends]) &&
    length(lone_edges(edges)) < length(edges$from) / 2
}

# The table of `edges-table.R`, below `skip` lines. Each row has from `needed`
# to all of its columns, and a number in the `numeric` one, if anything.
file_table <- function(file, top, noted, request) {
  header <- if (top$header) file$rows$fields[[top$size]]
  body <- file$rows$fields[seq_along(file$rows$lines) > top$size]
  # Files that were joined end to end repeat their header.
  body <- utils::head(body[!vapply(body, identical, NA, header)], sample_rows)
  if (length(body) == 0) {
    abort_edgeless_file()
  }
  table <- if (is.null(header %||% noted)) {
    unnamed_columns(body, file)
  } else {
    named_columns(header %||% noted, body, file$separator)
  }
  table <- c(table, list(
    sample = as_columns(body, length(table$names)), separator = file$separator,
    header = header, skip = file$rows$lines[top$size + 1] - 1,
    has_sides = says(file, "%\\h*bip\\b")
  ))
  table$read <- function(...) read_columns(file, request, table, ...)
  table
}

# Without a header, lines of different lengths are more likely an adjacency
# list or names with spaces than edges, unless all that varies is a weight.
unnamed_columns <- function(body, file) {
  usual <- usual_width(body)
  third <- as_columns(body, 3)[[3]]
  is_optional <- usual < 3 || usual == 3 && all(is_decimal(third) | third == "")
  # KONECT, networkx and NCOL say what their third column is.
  is_weighted <- file$extension == "ncol" ||
    says(file, "%\\h*(a?sym|bip)\\h+(\\w*(?<!un)weighted|positive|signed)") ||
    any(has_match(file$rows$text, "[{ ]'weight':"))
  list(
    names = replace(character(max(usual, 3)), 3[is_weighted], "weight"),
    needed = if (is_optional) 2 else usual, numeric = if (usual < 3) 3L,
    is_unnamed = TRUE
  )
}

named_columns <- function(header, body, separator) {
  width <- max(length(header), usual_width(body), 2)
  columns <- as_columns(body, width)
  has_row_names <- all(has_match(columns[[1]], "^[1-9]\\d*$")) &&
    !is.unsorted(as.numeric(columns[[1]]), strictly = TRUE)
  last <- columns[[width]]
  if (width == length(header) + 1 && has_row_names) {
    header <- c("", header)
  } else if (separator == " " && !all(is_decimal(last) | last == "")) {
    # Words past the last heading are those of names with spaces.
    width <- max(length(header), 2)
  }
  names <- c(header, character(width - length(header)))
  list(names = names, needed = 2, is_unnamed = FALSE)
}

read_columns <- function(file, request, table, ends, others = NULL) {
  # A sheet knows which of its columns are text, and which are dates.
  classes <- as.character(file$classes)[others]
  codings <- ifelse(classes %in% c("character", "POSIXct"), "words", "decimal")
  columns <- c(list(ends), others)
  groups <- Map(column_group, columns, coding = c("whole", codings))
  # The columns as read, and then the rows of the network that is built of them.
  # A column that must be `numeric` is one that most lines lack.
  filled <- length(setdiff(others, table$numeric))
  is_weighted <- filled > 0 && !ignores_weights(request$weights)
  widths <- max(table$needed, ends):length(table$names)
  read <- cut_file(
    file, request, table$skip, groups, 8 + 8 * filled + edge_bytes(is_weighted),
    header = table$header, ends = as.integer(ends), numeric = table$numeric,
    needed = min(widths), width = max(widths)
  )
  nodes <- read$groups[[1]]
  # The engine gives no values for a column that is blank throughout.
  counts <- rep(length(nodes$codes[[1]]) * !table$is_unnamed, length(others))
  list(
    ids = restore_whole_numbers(nodes$ids),
    from = nodes$codes[[1]], to = nodes$codes[[2]],
    columns = Map(typed_column, read$groups[-1], classes, counts),
    unused = c(read$unused, list(widths = widths))
  )
}

typed_column <- function(group, class, count) {
  words <- setdiff(group$ids, c("", "NA"))
  if (class %in% "POSIXct") {
    group$ids <- sheet_dates(group$ids)
  } else if (length(words) > 0 && all(words %in% names(truth_values))) {
    group$ids <- as.logical(truth_values[group$ids])
  }
  values <- group_values(group)
  if (length(values) > 0) values else if (count > 0) rep(NA_real_, count)
}

# R writes the id 100000 as 1e+05, and pandas writes 7 as 7.0. But "1.000" may
# be a thousand, and stays as it is.
restore_whole_numbers <- function(ids) {
  if (!is.character(ids) || !all(is_numeral(utils::head(ids)))) {
    return(ids)
  }
  decimal <- has_match(ids, "^-?\\d+(\\.00?|\\.0{4,}|(\\.\\d+)?[eE]\\+\\d+)$")
  if (!any(decimal) || !all(decimal | has_match(ids, "^(0|-?[1-9]\\d*)$"))) {
    return(ids)
  }
  as_ids(as.numeric(ids))
}
