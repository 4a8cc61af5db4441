# Pajek's networks (.net, .mat) and projects (.paj) of one network. igraph is
# not used here: version 1.3 crashes R on a node number that is out of range,
# accepts half a matrix, and refuses files with several kinds of ties.
fits_pajek <- function(start, request) {
  has_match(start, "(?i)^\\h*\\*(vertices|network)\\b")
}

read_pajek <- function(text, request) {
  text <- replace_all(text, "^\\h*(?:[%#]|/\\*).*", "")
  # igraph escapes a quote within a label.
  text <- replace_all(text, "\\\\\"(?=.*\")", "&#34;")
  # A line may start with the number of its relation, as in "2: 1 3".
  text <- replace_all(text, "^\\h*\\d+\\h*:\\h", "")
  fields <- pajek_sections(text_fields(text))
  part <- function(...) keep_fields(fields, fields$type %in% c(...))
  sizes <- pajek_sizes(part("*vertices")$value[-1], part("*bipartite")$value[2])
  n <- sum(sizes)
  nodes <- pajek_nodes(part("vertices"), n, text)
  nodes$type <- if (length(sizes) == 2) rep(c(FALSE, TRUE), sizes)
  ties <- data.table::rbindlist(list(
    pajek_pairs(part("arcs", "edges", "links", "bipartite"), n, text),
    pajek_lists(part("arcslist", "edgeslist"), n, text),
    pajek_matrices(part("matrix"), sizes, text)
  ))
  edges <- declared_edges(
    n, ties$from, ties$to, ties$directed,
    names = distinct_names(nodes["label"], nodes$type),
    weights = default_weights(ties$weight),
    node_data = nodes
  )
  # Infomap is told apart from the file whether links have directions.
  edges$listed <- "links" %in% fields$type
  if (length(sizes) == 1 && all(fields$type %in% pajek_matrix_file)) {
    edges$kind <- "matrix"
  }
  edges
}

# The last two are Infomap's.
pajek_ties <- c("arcs", "edges", "arcslist", "edgeslist", "matrix", "links",
                "bipartite")
pajek_matrix_file <- c("*vertices", "vertices", "*matrix", "matrix", "*arcs",
                       "*edges")

# The fields of the network, each with the number of its `section` and with that
# section's `type`, which on the heading itself starts with a star.
pajek_sections <- function(fields) {
  opens <- fields$position == 1 & startsWith(fields$value, "*")
  types <- tolower(sub("^[*]([A-Za-z]*).*", "\\1", fields$value[opens]))
  # In a project, each partition or vector has a `*Vertices` of its own.
  extra <- c("partition", "vector", "cluster", "permutation", "hierarchy")
  follows_extra <- c("", types)[seq_along(types)] %in% extra
  kept <- !types %in% c(extra, "network", "description") &
    !(follows_extra & types == "vertices")
  check_pajek_sections(types[kept])
  fields$section <- cumsum(opens)
  fields$type <- c("", types)[fields$section + 1L]
  heading <- fields$line %in% fields$line[opens]
  fields$type[heading] <- paste0("*", fields$type[heading])
  keep_fields(fields, c(FALSE, kept)[fields$section + 1L])
}

check_pajek_sections <- function(types) {
  unknown <- setdiff(types, c("vertices", pajek_ties))
  if (length(unknown) > 0) {
    abort_contents(
      "Its section {.code *{unknown[1]}} is not supported.",
      "Save the ties under {.code *Edges}, {.code *Arcs} or {.code *Links}."
    )
  }
  is_network <- length(types) > 1 && types[1] == "vertices" &&
    all(types[-1] %in% pajek_ties)
  if (!is_network) {
    abort_contents(
      "It does not hold exactly one network.",
      "It needs one {.code *Vertices} section, and then {.code *Edges},
       {.code *Arcs} or {.code *Matrix}."
    )
  }
}

# The number of nodes, or of those in each of two modes. Infomap gives the
# `second` mode's first node.
pajek_sizes <- function(counts, second) {
  if (!length(counts) %in% 1:2 || !all(has_match(counts, "^\\d+$"))) {
    abort_contents(
      "Its {.code *Vertices} line gives no number of nodes.",
      "Write it as in {.code *Vertices 34}."
    )
  }
  n <- declared_nodes(counts[1])
  rows <- trunc(as_numbers(if (is.na(second)) counts[2] else second))
  rows <- rows - !is.na(second)
  if (isTRUE(rows > n || rows < 0)) {
    abort_contents(
      "Its {.code *Vertices} line puts {big(rows)} of {big(n)} nodes in the
       first mode.",
      "Give the number of all nodes, and then of those in the first mode."
    )
  }
  if (rows %in% c(NA, 0, n)) n else c(rows, n - rows)
}

# The label, the coordinates and the colour of each node.
pajek_nodes <- function(fields, n, text) {
  first <- keep_fields(fields, fields$position == 1)
  column <- function(position) field_at(fields, position, first$line)
  x <- as_numbers(column(3))
  y <- replace(as_numbers(column(4)), is.na(x), NA)
  colours <- which(fields$position > 2 & tolower(fields$value) == "ic")
  data <- list(
    label = decode_entities(column(2)),
    x = x,
    y = y,
    z = replace(as_numbers(column(5)), is.na(y), NA),
    color = fields$value[colours + 1L][match(first$line, fields$line[colours])]
  )
  data <- Filter(function(values) !all(is.na(values)), data)
  data <- lapply(data, spread, node_numbers(first, n, text), n)
  numbers <- id_labels(seq_len(n))
  data$label <- data.table::fcoalesce(data$label %||% numbers, numbers)
  data
}

# As in "R&amp;D" and "M&#252;ller".
decode_entities <- function(values) {
  at <- grep("&", values, fixed = TRUE)
  replace(values, at, engine_strings(rs_decode_entities(values[at])))
}

pajek_pairs <- function(fields, n, text) {
  pairs <- node_pairs(fields, n, text)
  list(
    from = pairs$from,
    to = pairs$to,
    weight = as_decimals(field_at(fields, 3, pairs$line)),
    directed = fields$type[fields$position == 1] == "arcs"
  )
}

# A node, and then all of its neighbours. Pajek ignores a minus before them.
pajek_lists <- function(fields, n, text) {
  fields$value <- sub("^-", "", fields$value)
  nodes <- node_numbers(fields, n, text)
  leading <- fields$position == 1
  list(
    from = nodes[leading][cumsum(leading)[!leading]],
    to = nodes[!leading],
    weight = rep(NA_real_, sum(!leading)),
    directed = fields$type[!leading] == "arcslist"
  )
}

# With two modes, the rows are the first and the columns the second.
pajek_matrices <- function(fields, sizes, text) {
  shape <- rep_len(sizes, 2)
  counts <- rle(fields$section)$lengths
  for (count in unique(counts)) {
    check_declared_count(prod(shape), count, "entries in a matrix")
  }
  values <- field_numbers(fields, text)
  cell <- (sequence(counts) - 1L)[values != 0]
  list(
    from = as.integer(cell %/% shape[2] + 1),
    to = as.integer(cell %% shape[2] + 1 + sum(sizes) - shape[2]),
    weight = values[values != 0],
    directed = rep(length(sizes) == 1, length(cell))
  )
}
