# The one set of rules for a list of edges. A file, a sheet and a data frame
# each make a *table*:
# * the `names` of its columns, and whether it `is_unnamed`, with no header;
# * a `sample`, with their first values as text, and the `separator` of those;
# * `read(ends, others)`, which gives the `ids` at the two ends, `from` and `to`
#   as positions among them, the other `columns`, and what it left `unused`.
table_edges <- function(table, request) {
  table <- with_time_last(with_split_names(table, request), request)
  request$weights <- table$weights %||% request$weights
  names <- table$names
  ends <- table_ends(table, request)
  weight <- table_weight(table, ends$columns, request)
  named <- if (isTRUE(request$needs_edge_data)) which(nzchar(names))
  others <- setdiff(c(weight$column, sign_column(names), named), ends$columns)
  read <- without_endless_rows(table, ends$columns, others, request)
  columns <- rlang::set_names(vector("list", length(names)), names)
  columns[others] <- read$columns
  at <- weight$column
  amounts <- if (length(at) > 0) {
    as_amounts(columns[[at]], table$sample[[at]], table$separator)
  }
  columns[at] <- list(amounts$numbers)
  # Signs must be refused, even where nobody asked for the column that has them.
  is_used <- !isTRUE(weight$is_unasked) ||
    is.numeric(amounts$numbers) && has_negatives(amounts$numbers)
  weights <- signed_weights(columns, at[is_used])
  edges <- listed_edges(read, table, request, weights)
  edges$edge_data <- columns[sort(others[nzchar(names[others])])]
  check_one_table(edges, request)
  edges$unused <- c(read$unused, list(
    columns = table$sample, names = names, ends = ends$columns,
    ids = if (is.numeric(read$ids)) read$ids
  ))
  edges$doubts <- c(
    ends$doubt, weight$doubt,
    if (is_used && !ignores_weights(request$weights)) amounts$doubt,
    if (is.null(request$two_mode)) two_sets_doubt(names[ends$columns], edges),
    if (!edges$has_numbers) spelling_doubt(edges$names)
  )
  edges
}

# The two `columns` of the ends, and perhaps a `doubt`.
table_ends <- function(table, request) {
  if (!is.null(request$from)) {
    columns <- c(
      find_column(request$from, table$names, "from"),
      find_column(request$to, table$names, "to")
    )
    if (anyDuplicated(columns)) {
      abort_contents("{.arg from} and {.arg to} are one column.", "Pick two.")
    }
    return(list(columns = columns))
  }
  names <- replace(table$names, table$is_unnamed, "")
  sample <- table$sample
  is_constant <- function(column) length(table$read(c(column, column))$ids) == 1
  ends <- choose_ends(names, sample, is_constant)
  are_cases <- is.null(request$format) &&
    holds_cases(names, sample, ends$columns)
  if (isTRUE(are_cases)) {
    abort_contents(
      "It looks like a matrix or a table of cases by variables, and not like a
       list of edges.",
      cases_hint, cure(request, "matrix"), cure(request, "edges")
    )
  }
  ends$is_guess <- isTRUE(ends$is_guess) || is.na(are_cases)
  ends$hint <- if (is.na(are_cases)) cases_hint
  list(columns = ends$columns, doubt = ends_doubt(ends, table, request))
}

# The `column` of the weights, if any, and perhaps a `doubt`. A third column
# with no name may be a time, and `is_unasked` if the call has no word on it.
table_weight <- function(table, ends, request) {
  weights <- request$weights
  third <- if (table$is_unnamed && table$names[3] == "") table$sample[[3]]
  has_third <- setequal(ends, 1:2) && any(is_decimal(third) | third == "")
  if (!has_third || (names_one_column(weights) && weights != "weight")) {
    return(choose_weight_column(table$names, table$sample, ends, weights))
  }
  numbers <- as_decimals(third)
  is_taken <- isTRUE(weights) | is.null(weights) & has_negatives(numbers)
  note <- if (is_taken && carries_weights(numbers)) {
    doubt("Its third column has no name, and was taken as the weights.
           {.arg weights} picks another column, or none.")
  }
  list(column = 3, is_unasked = is.null(weights), doubt = note)
}

listed_edges <- function(read, table, request, weights) {
  ids <- read$ids
  has_sides <- isTRUE(table$has_sides)
  two_mode <- request$two_mode %||% has_sides
  nodes <- if (two_mode || has_sides) {
    number_two_sets(ids[read$from], ids[read$to])
  } else {
    in_id_order(read)
  }
  # The two sides of a bipartite KONECT file both count from 1.
  if (has_sides) {
    nodes$ids <- paste0(ifelse(nodes$type, "right_", "left_"), nodes$ids)
  }
  edges <- new_edges(
    length(nodes$ids), nodes$from, nodes$to,
    first = 1L, kind = "undirected", names = nodes$ids, weights = weights,
    node_data = if (two_mode) nodes["type"] else list(), listed = TRUE
  )
  edges$has_numbers <- is.numeric(ids)
  edges
}

# Reads the table. Rows with neither end are the nodes, in the export of a graph
# database. The column with the ids of all the ends has the isolated ones too.
without_endless_rows <- function(table, ends, others, request) {
  read <- table$read(ends, others)
  blank <- if (is.character(read$ids)) match("", read$ids) else NA
  if (is.na(blank)) {
    return(read)
  }
  is_endless <- read$from == blank
  halved <- which(is_endless != (read$to == blank))
  if (length(halved) > 0) {
    abort_contents(
      "Row {halved[1]} has a missing node id.",
      "Remove such rows. If {.val NA} is the name of a node, read the table with
       {.code na.strings = \"\"}."
    )
  }
  rest <- table$read(ends, seq_along(table$names)[-ends])$columns
  rest <- lapply(Filter(length, rest), function(all) as_text(all)[is_endless])
  ids <- read$ids[-blank]
  nodes <- Find(function(nodes) all(ids %in% nodes), rest)
  if (is.null(nodes) || isTRUE(request$two_mode)) {
    read$unused$rows <- sum(Reduce(`|`, lapply(rest, nzchar)))
  } else {
    ids <- union(ids, nodes[nzchar(nodes)])
  }
  keep <- function(values) values[!is_endless]
  read$ids <- ids
  read$from <- keep(read$from - (read$from > blank))
  read$to <- keep(read$to - (read$to > blank))
  read$columns <- lapply(read$columns, keep)
  read
}

# The header of a second table makes an edge of two headings, which touches no
# other.
check_one_table <- function(edges, request) {
  if (edges$has_numbers || !is.null(c(request$from, request$format))) {
    return(invisible())
  }
  lone <- setdiff(lone_edges(edges), c(1, length(edges$from)))
  pairs <- matrix(edges$names[rbind(edges$from[lone], edges$to[lone])], 2)
  among <- function(words) colSums(matrix(column_words(pairs) %in% words, 2))
  telling <- c("id", "edge", "node", "source", "src", "from", "node1", "sender")
  others <- c(column_nouns, unlist(end_column_names), "label", "type")
  is_header <- among(telling) > 0 & among(c(telling, others)) == 2
  of_nodes <- which(column_words(pairs[1, ]) %in% c("id", "name", "node"))
  of_nodes <- Filter(function(at) heads_nodes(edges, lone[at]), of_nodes)
  header <- pairs[, c(which(is_header), of_nodes)]
  if (length(header) > 0) {
    abort_contents(
      "It holds two tables: {.val {header[1:2]}} head a second one.",
      "Keep only the table of the edges.",
      if (!is.null(request$path)) cure(request, "edges")
    )
  }
}

# Whether each row below this one starts with another of the nodes above it.
heads_nodes <- function(edges, row) {
  above <- seq_len(row)
  nodes <- edges$from[-above]
  length(nodes) > 2 && !anyDuplicated(nodes) &&
    mean(nodes %in% c(edges$from[above], edges$to[above])) >= least_listed_share
}

# Cytoscape's table of edges has both ends in one column, as "a (kind) b". They
# become two further columns.
with_split_names <- function(table, request) {
  column <- match(TRUE, has_match(table$names, "^(shared.)?name$"))
  if (is.na(column) || !is.null(c(request$from, end_columns(table$names)))) {
    return(table)
  }
  kinds <- unique(unlist(table$sample[table$names == "interaction"]))
  pattern <- sprintf(
    "\\A(?|(.+) \\((?:%s)\\) (.+)|(.+) \\([^()]*\\) (.+))\\z",
    paste0("\\Q", utils::head(kinds, 50), "\\E", collapse = "|")
  )
  if (!all(has_match(table$sample[[column]], pattern))) {
    return(table)
  }
  split <- function(names) {
    odd <- names[!has_match(names, pattern)]
    if (length(odd) > 0) {
      abort_contents("{.val {odd[1]}} names no two nodes.", "Correct that row.")
    }
    part <- function(end) as_utf8(replace_all(enc2utf8(names), pattern, end))
    lapply(c("\\1", "\\2"), part)
  }
  read_joined <- table$read
  table$read <- function(ends, others = NULL) {
    read <- read_joined(c(column, column), others)
    nodes <- do.call(number_nodes, split(read$ids))
    nodes[c("from", "to")] <- lapply(nodes[c("from", "to")], `[`, read$from)
    replace(read, names(nodes), nodes)
  }
  table$sample <- c(table$sample, split(table$sample[[column]]))
  table$names <- c(table$names, "from", "to")
  table
}
