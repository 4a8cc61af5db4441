# From a path to edges.
file_edges <- function(path, request) {
  request$folder <- tempfile()
  on.exit(unlink(request$folder, recursive = TRUE))
  file <- open_file(request)
  format <- find_format(file, request)
  request[c("name", "title")] <- format[c("name", "title")]
  edges <- tryCatch(read_format(format, file, request), error = function(e) {
    e[c("format_title", "doubts")] <- list(format$title, file$doubts)
    stop(e)
  })
  edges$doubts <- c(file$doubts, edges$doubts)
  edges$has_chosen_weights <- TRUE
  edges
}

# A *file* is what `unpack()` gives, with the `format` that it declares and how
# well that is a `fit`; and unless that is certain, with its first `rows`, the
# `comments` among them and their `separator`. They were cut in its `style`.
open_file <- function(request) {
  file <- unpack(request$path, request)
  file$style <- list(
    separators = file$delimiter %||% "", notes = "edge",
    marks = enc2utf8(request$comment %||% "#%")
  )
  wants_rows <- !is.null(request$from) ||
    any(request$format %in% names(row_formats()))
  start <- in_reader(
    rs_read_start, file, request, file$extension, file$style, wants_rows
  )
  c(file, start)
}

in_reader <- function(binding, file, request, ...) {
  path <- enc2utf8(file$path)
  cores <- request$no_cores
  read <- in_engine(binding, path, ..., no_cores = cores, call = NULL)
  if (!is.null(read$stop)) {
    abort_stop(read$stop, read$number, read$text)
  }
  read <- rapply(read, engine_strings, "raw", how = "replace")
  rows <- intersect(c("rows", "comments"), names(read))
  replace(read, rows, lapply(read[rows], engine_rows))
}

# The engine's columns of the rows below line `skip`. Each of the `groups` has
# `columns`, or all from `rest` on, and a `coding` to try. It comes back as
# `numbers`, or as `ids` and the `codes` of each column. With the shape of an
# edge list in `...`, `bytes_each` is what a row will cost. Without, it is what
# a field will, and the rows have their `widths` and `lines`.
cut_file <- function(file, request, skip, groups, bytes_each = 60, ...) {
  plan <- list(
    skip = skip, groups = unname(groups), bytes_each = bytes_each,
    room = allowed_memory(NULL), ...
  )
  read <- in_reader(rs_read_columns, file, request, file$style, plan)
  read$unused <- list(
    comments = read$comments, top = read$lines[1],
    found = if (read$is_garbled) list(garbled = TRUE)
  )
  read
}

# Rows of any width, less the first `top` ones.
cut_rows <- function(file, request, top, groups, ...) {
  skip <- max(file$rows$lines[seq_len(top)], 0, na.rm = TRUE)
  read <- cut_file(file, request, skip, groups, ...)
  if (length(read$lines) == 0) {
    abort_edgeless_file()
  }
  read
}

column_group <- function(columns = NULL, rest = NULL, coding = "words") {
  list(columns = as.integer(columns), rest = as.integer(rest), coding = coding)
}

# The values of a group that has one column.
group_values <- function(group) {
  group$numbers %||% group$ids[group$codes[[1]]]
}

# `problem` completes "Its line 7 ...".
check_lines <- function(faulty, problem) {
  if (length(faulty) > 0) {
    cause <- paste0("Its line {min(faulty)} ", problem, ".")
    abort_contents(cause, "Correct that line, or remove it.")
  }
}

abort_edgeless_file <- function() {
  abort_contents(
    "The file is empty but for comments or a header: it has no edges.",
    "Put two ids on each line. If they start with {.code #} or {.code %}, use
     {.code comment = \"\"} of {.fn read_network}."
  )
}

# Why the engine did not read a file to its end.
abort_stop <- function(stop, number = 0, text = "") {
  on_line <- function(problem) {
    abort_contents(
      paste(problem, "on line {id_labels(number)}: {.val {shorten(text)}}."),
      "Each line needs two ids and the same columns as the others. Quote ids
       that contain the separator or a space, and start notes with {.code #}.",
      other_readings$neighbours[1]
    )
  }
  switch(stop,
    Nodes = {
      check_network_size(number, 0, call = NULL)
      what <- paste("Its", big(number), "nodes")
      cure <- "Check the number of nodes that it declares."
      abort_memory(100 * number, allowed_memory(NULL), what, cure, NULL)
    },
    Full = abort_memory(
      number, allowed_memory(NULL), "Reading the file", "Keep a part.", NULL
    ),
    OpenQuote = on_line("A quote is not closed"),
    OneId = on_line("There is only one id"),
    ExtraFields = on_line("There are extra fields or stray quotes"),
    MissingField = on_line("An id or a field is missing"),
    CellError = on_line("A spreadsheet's error stands for an id"),
    Entity = abort_contents(
      "It declares an XML entity, which could stand for another file.",
      "Write out the text in its place, and remove the {.code <!DOCTYPE>}."
    ),
    Hyperedge = abort_contents(
      "It has hyperedges, which join more than two nodes.",
      "Make each of them a node, with an edge to each of its members."
    ),
    Damaged = abort_contents(
      "It is cut off (truncated) or damaged.", "Download or copy it again."
    ),
    NotText = abort_contents(
      "It is not a text file, or it is damaged.",
      "Unpack a tar archive first, and load R data with {.fn readRDS}."
    ),
    MixedEncodings = abort_contents(
      "It is not UTF-8 throughout, yet line {number} looks like UTF-8.",
      "Save all of it as UTF-8, so that each name is spelled in one way."
    ),
    LongLine = abort_contents(
      "It has a line of more than 8 MB, and names no format that is supported.",
      "Save the network with each edge on a line of its own."
    ),
    abort_contents(
      "It is not valid: {text}.",
      "If it is cut off, fetch it again; if not, correct it or export it again."
    )
  )
}
