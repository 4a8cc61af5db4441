# How an edge list is laid out, judged from the `start` of its text alone:
# * `separator`, and `skip`, the number of lines before the first edge;
# * `header_line`, and `is_presumed`, whether `header_holds()` must confirm it;
# * `width`, the number of columns, and their `names`;
# * `needed`, how many fields each line must have, and `numeric`, the columns
#   that must be numbers where they are present;
# * `ends`, the two columns of ids, and `weight`, that of the weights; or
#   `unused_weight`, a third column with no name that nobody asked for;
# * `directed`, `two_mode` and `has_sides`, as the comments or the user say;
# * `doubts`, and what is `unused`.
detect_layout <- function(start, request) {
  comments <- leading_comments(start, request)
  lines <- first_lines(tidy_lines(start, request))
  numbers <- utils::head(which(nzchar(lines)), sample_rows)
  lines <- lines[numbers]
  separator <- detect_separator(lines)
  rows <- split_fields(lines, separator)
  width <- usual_width(rows)
  above <- first_lines(start)[seq_len(numbers[match(width, lengths(rows))])]
  noted <- commented_header(above, separator, width, request)
  top <- find_top(rows, request, has_header = !is.null(noted))
  if (top$size >= length(rows)) {
    abort_edgeless_file()
  }
  body <- rows[seq(top$size + 1, length(rows))]
  header <- if (top$header) rows[[top$size]] else noted
  says <- function(words) any(has_match(comments, sprintf("(?i)^(%s)", words)))
  layout <- c(
    list(
      separator = separator,
      skip = numbers[top$size + 1] - 1,
      header_line = if (top$header) lines[top$size],
      is_presumed = isTRUE(top$is_presumed),
      directed = says("%\\h*asym\\b|#\\h*directed graph"),
      has_sides = says("%\\h*bip\\b"),
      doubts = if (length(top$guessed) > 0) skipped_doubt(lines[top$guessed[1]])
    ),
    if (is.null(header)) {
      unnamed_columns(body, says_weighted(start, request))
    } else {
      named_columns(header, body, separator)
    }
  )
  layout$two_mode <- request$two_mode %||% layout$has_sides
  sample <- lapply(seq_len(layout$width), function(column) {
    values <- vapply(body, `[`, "", column)
    replace(values, is.na(values), "")
  })
  layout <- with_weight(with_ends(layout, sample, request), sample, request)
  skipped <- first_lines(start)[seq_len(layout$skip)]
  layout$unused <- c(
    list(columns = sample, widths = layout$needed:layout$width),
    layout[c("names", "ends", "separator")],
    unused_comments(paste0(skipped, "\n", collapse = ""))
  )
  layout$unused$header <- if (!is.null(noted)) length(layout$unused$comments)
  layout
}

# The layout of a file that `stream_edges()` can take: plain or gzipped UTF-8,
# with nothing to tidy away. Else NULL, and `file_edges()` reads it.
edge_list_layout <- function(path, weights = NA, two_mode = NULL,
                             presume_header = TRUE) {
  request <- list(
    path = path, extension = file_extension(path), weights = weights,
    two_mode = two_mode, presume_header = presume_header
  )
  give_up <- function(problem) NULL
  tryCatch(plain_layout(request), error = give_up, warning = give_up)
}

plain_layout <- function(request) {
  raw_text <- replace_all(rawToChar(first_bytes(request$path)), "^.*+\\z", "")
  if (!validUTF8(raw_text)) {
    return(NULL)
  }
  start <- request$text <- text_start(read_text(charToRaw(raw_text)))
  if (detect_format(start, request) != "edge_list") {
    return(NULL)
  }
  body <- drop_comments(start)
  layout <- detect_layout(start, request)
  is_plain <- all(
    # Only the whole of a file tells METIS's ring from a list of edges.
    !request$extension %in% metis_extensions,
    identical(tidy_lines(body, request), body),
    layout$two_mode || !layout$has_sides, length(sign_column(layout$names)) == 0
  )
  if (is_plain) layout
}

abort_edgeless_file <- function() {
  abort_contents(
    "The file is empty but for comments or a header: it has no edges.",
    "Put two ids on each line. If they start with {.code #} or {.code %}, use
     {.code comment = \"\"} of {.fn read_network}."
  )
}

usual_width <- function(rows) {
  if (length(rows) == 0) {
    abort_edgeless_file()
  }
  # Ties go to the later rows, since titles come first.
  widths <- rev(lengths(rows))
  widths[which.max(tabulate(match(widths, widths)))]
}

# As in SNAP's "# FromNodeId ToNodeId", or BioGRID's "#Interaction ID": the last
# comment among the lines `above` the edges.
commented_header <- function(above, separator, width, request) {
  mark <- comment_mark(request)
  comments <- above[has_match(above, paste0("^\\h*", mark, ".*\\w"))]
  if (length(comments) == 0 || isFALSE(request$header)) {
    return(NULL)
  }
  last <- replace_all(utils::tail(comments, 1), sprintf("^(%s|\\h)+", mark), "")
  header <- split_fields(last, separator)[[1]]
  has_headings <- any(
    end_columns(header) > 0, length(paired_columns(header)) > 0,
    weight_column(header) > 0, sign_column(header) > 0,
    has_asked_names(header, request), separator != " " & width > 2
  )
  if (all(has_headings, length(header) == width, !is_numeral(header))) header
}

named_columns <- function(header, body, separator) {
  width <- max(length(header), usual_width(body))
  if (width == length(header) + 1 && starts_with_row_names(body)) {
    header <- c("", header)
  } else if (separator == " " && !all(is_decimal(last_fields(body, width)))) {
    # Words past the last heading are those of names with spaces.
    width <- length(header)
  }
  width <- max(width, 2)
  list(width = width, names = c(header, character(width - length(header))))
}

last_fields <- function(body, width) {
  vapply(body[lengths(body) == width], `[`, "", width)
}

starts_with_row_names <- function(body) {
  first <- vapply(body, `[`, "", 1)
  all(has_match(first, "^[1-9]\\d*$")) &&
    !is.unsorted(as.numeric(first), strictly = TRUE)
}

# Without a header, lines of different lengths are more likely an adjacency
# list or names with spaces than edges, unless all that varies is a weight.
unnamed_columns <- function(body, is_weighted) {
  usual <- usual_width(body)
  width <- max(usual, 3)
  thirds <- vapply(body, `[`, "", 3)
  weighted <- all(is.na(thirds) | is_decimal(thirds))
  optional <- width == 3 && (weighted || usual < 3)
  list(
    width = width,
    names = c("", "", if (is_weighted) "weight" else "", character(width - 3)),
    needed = if (optional) 2 else width,
    numeric = if (usual < 3) 3,
    is_unnamed = TRUE
  )
}

# KONECT, networkx and NCOL say what their third column is.
says_weighted <- function(start, request) {
  request$extension == "ncol" || has_match(start, paste0(
    "(?i)\\A\\s*%\\h*(a?sym|bip)\\h+(\\w*(?<!un)weighted|positive|signed)|",
    "[{ ]'weight':"
  ))
}

with_ends <- function(layout, sample, request) {
  is_unnamed <- isTRUE(layout$is_unnamed)
  if (!is.null(request$from)) {
    layout$ends <- c(
      find_column(request$from, layout$names, "from"),
      find_column(request$to, layout$names, "to")
    )
    if (anyDuplicated(layout$ends)) {
      abort_contents("{.arg from} and {.arg to} are one column.", "Pick two.")
    }
  } else {
    names <- if (is_unnamed) character(layout$width) else layout$names
    ends <- choose_ends(names, sample)
    layout$ends <- ends$columns
    layout$doubts <- c(layout$doubts, if (is_unnamed) {
      unnamed_doubt(ends, sample, layout$separator, request)
    } else {
      ends_doubt(ends, names, paste(
        "{.arg from} and {.arg to} pick others; if the columns are nodes, use",
        "{.code format = \"matrix\"}."
      ))
    })
  }
  layout$needed <- max(layout$needed, layout$ends)
  layout
}

with_weight <- function(layout, sample, request) {
  weights <- request$weights
  has_third <- isTRUE(layout$is_unnamed) && setequal(layout$ends, 1:2) &&
    layout$names[3] == "" && any(is_decimal(sample[[3]]) | sample[[3]] == "")
  picks_other <- names_one_column(weights) && !identical(weights, "weight")
  if (!has_third || picks_other) {
    choice <- choose_weight_column(layout$names, sample, layout$ends, weights)
    layout$weight <- choice$column
    layout$doubts <- c(layout$doubts, choice$doubt)
  } else {
    layout[[if (is.null(weights)) "unused_weight" else "weight"]] <- 3
    layout$has_third <- any(as_decimals(sample[[3]]) != 1, na.rm = TRUE)
  }
  # Commas are judged on the whole column, but points pass unseen as decimals.
  values <- unique(unlist(sample[layout[["weight"]]]))
  if (!ignores_weights(weights) && !any(grepl(",", values, fixed = TRUE))) {
    marks <- read_amounts(as.character(values), layout$separator)
    layout$doubts <- c(layout$doubts, marks$doubt)
  }
  layout
}
