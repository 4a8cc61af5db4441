# UCINET's DL: settings and labels, then "data:" and a matrix or lists of ties.
# Several matrices in one file are joined into one network.
fits_dl <- function(start, request) {
  keyword <- "(?:n[rcm]?(?:\\s*=|\\h+\\d)|format\\b|labels\\b)"
  start <- drop_comments(start, request)
  has_match(start, paste0("(?i)\\A\\s*dl[\\s,]+", keyword))
}

read_dl <- function(text, request) {
  marked <- drop_comments(text, request)
  marked <- replace_unquoted(marked, "[,=]|^\\h*!\\h*$", " ")
  marked <- replace_unquoted(
    marked, "(?i)\\b(labels?|embedded|data)\\h*:", "\\1 : "
  )
  fields <- text_fields(marked)
  colons <- which(fields$value[-1] == ":")
  data <- colons[tolower(fields$value[colons]) == "data"][1]
  if (is.na(data)) {
    abort_contents(
      "It has no line {.code data:} with the ties below it.",
      "If the ties are in a {.code datafile}, paste them there."
    )
  }
  header <- dl_header(keep_fields(fields, seq_len(data - 1)), request)
  fields <- keep_fields(fields, -seq_len(data + 1))
  fields$position <- sequence(rle(fields$line)$lengths)
  read_ties <- if (grepl("list", header$format)) dl_lists else dl_matrices
  edges <- dl_edges(read_ties(fields, header, text), header)
  edges$unused <- unused_comments(text)
  edges
}

dl_formats <- c(
  fm = "fullmatrix", uh = "upperhalf", lh = "lowerhalf",
  el1 = "edgelist1", el2 = "edgelist2", edgelist = "edgelist1",
  nl1 = "nodelist1", nl2 = "nodelist2", nodelist = "nodelist1",
  nl1b = "nodelist1b"
)

# `shape`, `labels` and `embedded` (whether labels stand among the data) have an
# element for the rows and one for the columns.
dl_header <- function(fields, request) {
  words <- tolower(fields$value)
  before <- c("", words)[seq_along(words)]
  after <- c(words[-1], "")
  side <- match(before, c("row", "col", "column", "matrix", "level"), 0)
  side <- c("both", "row", "column", "column", "other", "other")[side + 1]
  is_keyword <- words %in% c("label", "labels") & after %in% c(":", "embedded")
  opens_list <- is_keyword & after == ":"
  opens <- is_keyword | c(is_keyword[-1] & side[-1] != "both", FALSE) |
    (words %in% c("format", "diagonal", "nm") & fields$position == 1)
  phrase <- cumsum(opens)
  is_label <- phrase %in% phrase[opens_list] & !opens & words != ":"
  setting <- function(name) after[!is_label & words == name][1]
  labels <- lapply(c("row", "column"), function(wanted) {
    chosen <- phrase[opens_list & side %in% c(wanted, "both")][1]
    fields$value[is_label & phrase %in% chosen]
  })
  embedded <- c("both", side)[which(!is_label & words == "embedded")]
  header <- list(
    format = dl_format(setting("format")),
    shape = dl_shape(setting("n"), setting("nr"), setting("nc")),
    has_one_count = is.na(setting("nr")) && is.na(setting("nc")),
    matrices = max(as_numbers(setting("nm")), 1, na.rm = TRUE),
    has_diagonal = !setting("diagonal") %in% c("absent", "no"),
    labels = labels,
    embedded = c("row", "column") %in% embedded | "both" %in% embedded
  )
  header$two_mode <- header$shape[1] != header$shape[2] ||
    endsWith(header$format, "2") || isTRUE(request$two_mode)
  header
}

dl_format <- function(word) {
  formats <- c(dl_formats, rlang::set_names(dl_formats, dl_formats))
  if (!word %in% c(names(formats), NA)) {
    abort_contents(
      "Its format {.val {word}} is not supported.",
      "Export it as {.code fullmatrix}, {.code edgelist1} or {.code nodelist1}."
    )
  }
  if (is.na(word)) "fullmatrix" else formats[[word]]
}

dl_shape <- function(n, rows, columns) {
  shape <- data.table::fcoalesce(c(rows, columns), n)
  if (!all(has_match(shape, "^0*[1-9]\\d*$"))) {
    abort_contents(
      "It gives no number of nodes.",
      "Write it as in {.code DL N=34}, or {.code DL NR=18, NC=14}."
    )
  }
  vapply(shape, declared_nodes, 0, USE.NAMES = FALSE)
}

# The ties as `row`, `column` and `value`, and the `labels` of both.
dl_matrices <- function(fields, header, text) {
  rows <- seq_len(header$shape[1])
  lacks <- !header$has_diagonal
  widths <- switch(header$format,
    fullmatrix = rep(header$shape[2], length(rows)),
    lowerhalf = rows,
    upperhalf = rev(rows)
  ) - lacks
  # Each matrix has its columns' labels first, and then a label on each row.
  top <- header$embedded[2] * header$shape[2]
  size <- top + sum(widths + header$embedded[1])
  check_declared_count(size * header$matrices, length(fields$value), "entries")
  row <- c(integer(top), rep(rows, widths + header$embedded[1]))
  column <- c(
    integer(top),
    sequence(widths + header$embedded[1], 1L - header$embedded[1])
  )
  labels <- header$labels
  labels[header$embedded] <- list(
    fields$value[which(row > 0 & column == 0)], fields$value[seq_len(top)]
  )[header$embedded]
  is_cell <- column > 0
  column <- switch(header$format,
    fullmatrix = column + (lacks & column >= row),
    lowerhalf = column,
    upperhalf = column + row - 1 + lacks
  )
  cells <- keep_fields(fields, rep_len(is_cell, length(fields$value)))
  cells$row <- rep_len(row[is_cell], length(cells$value))
  cells$column <- rep_len(column[is_cell], length(cells$value))
  is_loop <- cells$row == cells$column
  cells <- keep_fields(cells, !is_loop | !is_blank(cells$value))
  cells$value <- field_numbers(cells, text)
  c(cells, list(labels = labels))
}

dl_lists <- function(fields, header, text) {
  lines <- unique(fields$line)
  values <- NULL
  if (startsWith(header$format, "edgelist")) {
    odd <- !rle(fields$line)$lengths %in% 2:3
    check_lines(text, lines[odd], "is not two nodes, with or without a value")
    values <- weights_at(fields, 3, lines, text)
    fields <- keep_fields(fields, fields$position < 3)
  }
  is_row <- fields$position == 1
  if (header$format == "nodelist1b") {
    # Each line starts with its count of neighbours, and the rows are in order.
    counts <- field_numbers(keep_fields(fields, is_row), text)
    odd <- counts != rle(fields$line)$lengths - 1
    check_lines(text, lines[odd], "miscounts its neighbours")
    rows <- header$shape[1] * header$matrices
    check_declared_count(rows, length(lines), "rows")
    fields$value[is_row] <- rep_len(seq_len(header$shape[1]), length(lines))
  }
  sides <- lapply(1:2, function(side) {
    own <- is_row == (side == 1)
    ids <- keep_fields(fields, own)
    labels <- header$labels[[side]]
    if (!header$embedded[side]) {
      return(list(node_numbers(ids, header$shape[side], text), labels))
    }
    found <- unique(fields$value[own | !header$two_mode])
    new <- found[!duplicated(toupper(found))]
    labels <- c(unique(labels), new[is.na(match_labels(new, labels))])
    list(match_labels(ids$value, labels), labels, setdiff(found, labels))
  })
  list(
    row = sides[[1]][[1]][cumsum(is_row)[!is_row]],
    column = sides[[2]][[1]],
    value = values,
    labels = lapply(sides, `[[`, 2),
    respelled = unlist(lapply(sides, `[`, 3))
  )
}

# UCINET ignores the letter case of labels.
match_labels <- function(x, labels) {
  data.table::fcoalesce(match(x, labels), match(toupper(x), toupper(labels)))
}

dl_edges <- function(ties, header) {
  labels <- Map(dl_labels, ties$labels, header$shape)
  is_labelled <- lengths(labels) > 0
  rows <- match_labels(labels[[1]], labels[[2]])
  differ <- all(is_labelled) && (anyNA(rows) || anyDuplicated(rows) > 0)
  # UCINET writes NR and NC for one set of nodes too, with the labels twice.
  two_mode <- header$two_mode || (differ && !header$has_one_count)
  if (!two_mode && all(is_labelled)) {
    labels[[2]][if (differ) TRUE else rows] <- labels[[1]]
  }
  grid <- c(
    ties[c("row", "column", "value")],
    list(
      shape = header$shape,
      row_names = if (is_labelled[1]) labels[[1]],
      column_names = if (is_labelled[2]) labels[[2]]
    )
  )
  if (two_mode) {
    return(two_mode_edges(grid))
  }
  edges <- one_mode_edges(grid)
  edges$kind <- edge_kind(!endsWith(header$format, "half"))
  edges$doubts <- c(
    if (differ) mode_doubt(TRUE, TRUE),
    if (length(ties$respelled) > 0) {
      doubt("As in UCINET, {.val {ties$respelled[1]}} is one node in any letter
             case. If not, list both spellings under {.code labels:}.")
    }
  )
  # DL has no word for undirected: it lists such an edge both ways.
  once_if_mirrored(edges)
}

# A list need not name the nodes that have no ties.
dl_labels <- function(labels, count) {
  if (length(labels) > count) {
    check_declared_count(count, length(labels), "labelled nodes")
  }
  if (length(labels) > 0) {
    c(labels, sprintf("node_%d", seq_len(count)[-seq_along(labels)]))
  }
}
