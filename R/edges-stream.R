# A large edge list is read by the engine, a block at a time. R judges its
# layout from the first lines, and afterwards sees only node numbers and the
# distinct ids. The result is that of `file_edges()`, less the further columns.

# Below this many bytes, a file has been read by the time its layout is known.
min_stream_bytes <- 2^16

path_edges <- function(path, call, weights = NA, two_mode = NULL,
                       directed = FALSE, no_cores = 1L,
                       needs_edge_data = FALSE) {
  streams <- !needs_edge_data && isTRUE(file.size(path) > min_stream_bytes)
  edges <- if (streams) stream_edges(path, call, weights, two_mode, no_cores)
  edges <- edges %||% file_edges(path, call, weights, two_mode, directed)
  edges$has_chosen_weights <- TRUE
  edges
}

# NULL for a file that needs the general reader.
stream_edges <- function(path, call, weights = NA, two_mode = NULL,
                         no_cores = 1L, presume_header = TRUE) {
  layout <- edge_list_layout(path, weights, two_mode, presume_header)
  if (is.null(layout)) {
    return(NULL)
  }
  read <- read_in_engine(path, layout, weights, no_cores, call)
  edges <- if (!is.null(read)) streamed_edges(read, layout)
  if (is.null(edges)) {
    return(NULL)
  }
  if (!header_holds(layout, edges)) {
    rm(read, edges)
    return(stream_edges(path, call, weights, two_mode, no_cores, FALSE))
  }
  request <- list(path = path, two_mode = two_mode, weights = weights)
  edges$unused <- layout$unused
  edges$unused$comments <-
    c(edges$unused$comments, engine_strings(read$comments))
  edges$unused$ids <- if (edges$has_numbers && !layout$has_sides) read$ids
  edges$doubts <- c(layout$doubts, edge_doubts(edges, layout, request))
  report_doubts(edges, request, call)
}

read_in_engine <- function(path, layout, weights, no_cores, call) {
  columns <- list(
    ends = layout$ends,
    weight = c(layout[["weight"]], layout$unused_weight),
    numeric = layout$numeric
  )
  layout[names(columns)] <- lapply(columns, as.integer)
  # The ends and weights as read, and then the rows that are built from them.
  # A column that must be `numeric` is one that most lines lack.
  has_weights <- length(setdiff(columns$weight, layout$numeric)) > 0
  bytes_each <- 8 + if (has_weights) {
    8 + edge_bytes(!ignores_weights(weights) && is.null(layout$unused_weight))
  } else {
    edge_bytes()
  }
  allowed <- allowed_memory(call)
  most <- min(limits$edges, allowed / bytes_each)
  check_room <- function(count, bytes = count * bytes_each) {
    check_network_size(0, count, call, is_part = TRUE)
    check_memory(bytes, "Reading the file", "Keep a part of it.", call)
  }
  check_room(least_edges(path, most))
  read <- in_engine(
    rs_read_edge_list, enc2utf8(normalizePath(path)), layout,
    c(most, allowed / name_overhead),
    no_cores = no_cores, call = call
  )
  switch(read$stop %||% "end",
    end = read,
    full = check_room(
      read$edges, max(read$edges * bytes_each, read$id_bytes * name_overhead)
    ),
    odd_line = if (max(4 * read$line, file.size(path)) > max_text_bytes) {
      abort_odd_line(path, read$line, call)
    }
  )
}

# A name takes about this many times as much in R as in the engine.
name_overhead <- 3

# A cautious count of the edges of a file, from windows spread over it; or 0 if
# it is packed or could not have `most`, as they take four bytes or more.
least_edges <- function(path, most, windows = 64, window = 2^14) {
  size <- file.size(path)
  if (size / 4 <= most || starts_with_bytes(readBin(path, "raw", 2), "1f8b")) {
    return(0)
  }
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  window <- min(window, size %/% windows)
  shares <- vapply(seq_len(windows) - 1, function(index) {
    seek(connection, floor(size * index / windows))
    bytes <- readBin(connection, "raw", window)
    firsts <- bytes[which(bytes[-window] == charToRaw("\n")) + 1]
    sum(!firsts %in% charToRaw("#%\r\n")) / window
  }, numeric(1))
  floor(0.9 * size * mean(shares))
}

abort_odd_line <- function(path, line, call) {
  naming_file(path, call, abort_contents(
    "Line {big(line)} is not a plain edge, as each line must be in more than
     2 GB of text.",
    "Give it two ids and the same columns as the others, in UTF-8 and with no
     comment after them; or read the file with {.fn data.table::fread} and pass
     the data frame."
  ))
}

streamed_edges <- function(read, layout) {
  ids <- if (is.integer(read$ids)) read$ids else restore_names(read$ids)
  if (needs_second_look(read, ids, layout)) {
    return(NULL)
  }
  nodes <- if (layout$two_mode) {
    order_two_sets(ids, read, layout$has_sides)
  } else {
    order_nodes(ids, read)
  }
  edges <- new_edges(
    n = length(nodes$ids),
    from = nodes$from,
    to = nodes$to,
    first = 1L,
    kind = edge_kind(layout$directed),
    names = nodes$ids,
    weights = streamed_weights(read$weights, layout),
    node_data = if (layout$two_mode) nodes["type"] else list(),
    listed = TRUE
  )
  edges$is_streamed <- TRUE
  edges$has_numbers <- is.integer(read$ids)
  edges
}

# Very few rows may be a matrix, a named column without a number may be text,
# and ids of 2^53 or more have been rounded.
needs_second_look <- function(read, ids, layout) {
  names_weights <- !is.null(layout[["weight"]]) && !isTRUE(layout$is_unnamed)
  length(read$from) <= layout$width ||
    (names_weights && length(read$weights) == 0) ||
    (is.double(ids) && max(abs(ids)) >= 2^53)
}

# A third column of signs must be refused, even where nobody asked for it.
streamed_weights <- function(values, layout) {
  is_wanted <- !is.null(layout[["weight"]]) || min(values, 0, na.rm = TRUE) < 0
  if (is_wanted && length(values) > 0) values
}

restore_names <- function(bytes) {
  restore_whole_numbers(list(engine_strings(bytes)))[[1]]
}

# The engine gives strings as bytes, each ended by a zero. R makes them a batch
# at a time, and can be interrupted in between.
engine_strings <- function(bytes) {
  ends <- c(0, grepRaw(as.raw(0), bytes, fixed = TRUE, all = TRUE))
  cuts <- unique(c(seq(1, length(ends), by = 2^16), length(ends)))
  batches <- Map(utils::head(cuts, -1), cuts[-1], f = function(first, last) {
    batch <- bytes[(ends[first] + 1):ends[last]]
    as_utf8(readBin(batch, "character", last - first))
  })
  as.character(unlist(batches))
}

# The engine numbers names as first seen, but numerals go in numeric order.
order_nodes <- function(ids, read) {
  if (is.integer(ids) || !all(is_numeral(utils::head(ids)))) {
    return(list(ids = ids, from = read$from, to = read$to))
  }
  nodes <- number_set(ids)
  list(ids = nodes$ids, from = nodes$at[read$from], to = nodes$at[read$to])
}

# The engine knows one set of ids. Those at each end are numbered afresh.
order_two_sets <- function(ids, read, has_sides) {
  seen <- lapply(read[c("from", "to")], unique)
  sets <- lapply(seen, function(nodes) ids[nodes])
  if (has_sides) {
    sets <- Map(paste0, c("left_", "right_"), sets)
  }
  nodes <- number_two_sets(sets[[1]], sets[[2]])
  for (end in names(seen)) {
    nodes[[end]] <- replace(integer(), seen[[end]], nodes[[end]])[read[[end]]]
  }
  nodes
}
