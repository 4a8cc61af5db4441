# Nothing in a file or a table goes unseen. Each reader lists in `edges$unused`
# what it passed over, and whatever of that looks like data becomes a doubt:
# * `comments` and their line `numbers`. So many are `leading`, and one may be
#   the `header`. Split at the `separator`, data has one of the `widths`;
# * `columns`, the first values of each, with their `names` and the two `ends`;
# * `rows` without ends, further `graphs`, and further `weights` of an edge;
# * the line of the first numeric `key` where networkx wrote no weight.
unused_doubts <- function(edges, request) {
  unused <- edges$unused
  ids <- unused$ids %||% edges$names
  c(
    if (is.null(request$comment)) comment_doubt(unused, ids),
    if (is.null(request$from)) id_columns_doubt(unused, ids, edges),
    if (ignores_weights(request$weights) || is.null(own_weights(edges))) {
      amounts_doubt(edges, request$weights)
    },
    if (isTRUE(request$weights) && !is.null(unused$key)) {
      doubt("Of networkx's attributes only {.val weight} is read, and not those
             on line {unused$key}. Write one with {.code data=[name]}.")
    },
    if (isTRUE(unused$rows > 0)) {
      doubt("{unused$rows} row{?s} with neither end {?was/were} skipped.
             {.arg from} and {.arg to} pick other columns.")
    },
    if (isTRUE(unused$graphs > 0)) {
      doubt("It holds {unused$graphs + 1} graphs, and the first was read. To
             read another, save it in a file of its own.")
    },
    if (isTRUE(unused$weights > 0) && !ignores_weights(request$weights)) {
      doubt("Some edges have several weights, and the first was read. To use
             others, give {.arg weights} a number for each edge.")
    }
  )
}

# Those of `values` that are ids. The ids may be millions, and are not hashed.
known_ids <- function(values, ids) {
  keys <- if (is.numeric(ids)) as_numbers(values) else values
  values[keys %in% ids[ids %in% keys]]
}

# Comments ---------------------------------------------------------------------

comment_mark <- function(request, default = "#%") {
  marks <- unlist(strsplit(enc2utf8(request$comment %||% default), ""))
  sprintf("(?:%s(?!))", paste(sprintf("\\Q%s\\E|", marks), collapse = ""))
}

# Also a spreadsheet's note of the separator. Keeps the line numbers.
drop_comments <- function(text, request = NULL, ...) {
  mark <- comment_mark(request, ...)
  replace_all(text, paste0("^(?:\\h*", mark, ".*|\"?sep=.\"?$)"), "")
}

# As the engine does, this keeps the first with and without a blank after the
# mark, so that many notes cannot crowd out one "#hashtag".
unused_comments <- function(text) {
  if (!has_match(text, "^\\h*[#%]")) {
    return(list())
  }
  kept <- replace_all(text, "^(?!\\h*[#%].{0,4000}$).++|^\\h+", "")
  lines <- strsplit(kept, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  at <- which(nzchar(lines))
  at <- at[data.table::rowid(has_match(lines[at], "^. ")) <= sample_rows]
  top <- min(find_line(text_start(text), "^\\h*+[^#%\\n]")$number, Inf)
  list(comments = as_utf8(lines[at]), numbers = at, leading = sum(at < top))
}

comment_doubt <- function(unused, ids) {
  lines <- unused$comments
  if (length(lines) == 0) {
    return(NULL)
  }
  bare <- replace_all(lines, " \\{.*\\}$", "") # networkx's attributes
  rows <- split_fields(bare, unused$separator %||% detect_separator(bare))
  known <- known_ids(unique(unlist(rows)), ids)
  has_numbers <- all(is_numeral(utils::head(ids, sample_rows)))
  is_data <- function(i) {
    row <- rows[[i]]
    is_known <- row %in% known
    is_leading <- i <= sum(unused$leading)
    if (!has_match(row[1], "^[#%][^\\s#%]")) {
      # KONECT counts its edges and nodes at the top.
      is_counts <- is_leading && all(is_decimal(row[-1]))
      return(all(any(is_known), (is_known | is_decimal(row))[-1], !is_counts))
    }
    any(is_known) || !any(
      i %in% unused$header, names_columns(row, NULL),
      is_leading & is.null(unused$widths), has_numbers & !is_decimal(row[2])
    )
  }
  fits <- is.null(unused$widths) | lengths(rows) %in% unused$widths
  first <- Find(is_data, which(fits & !has_match(lines, "^\\S+:\\s")))
  if (is.null(first)) {
    return(NULL)
  }
  line <- lines[first]
  mark <- substr(line, 1, 1)
  if (is.character(ids) && any(startsWith(ids, mark))) {
    abort_contents(
      "Some ids start with {.code {mark}}, so line {unused$numbers[first]} could
       be an edge or a comment: {.val {shorten(line)}}.",
      "{.code comment = \"\"} of {.fn read_network} reads every line, and
       {.code comment = \"#%\"} skips such lines."
    )
  }
  doubt("Lines such as {.val {shorten(line)}} were skipped as comments, but look
         like data. {.code comment = \"\"} reads them, and
         {.code comment = \"#%\"} confirms that they are comments.")
}

# Columns ----------------------------------------------------------------------

# As in "ego, alter1, alter2". Any small number may be among numeric ids, so
# those need a telling name, or the shape of an adjacency list.
id_columns_doubt <- function(unused, ids, edges) {
  columns <- unused$columns
  ends <- unused$ends
  names <- as.character(unused$names)
  stems <- replace_all(column_words(names), "\\d+$", "")
  is_named <- names_nodes(names) & !is_index(names) | stems == "ego"
  may_list <- is.null(end_columns(names)) &&
    least_listed_share * length(edges$from) <= edges$n
  holds_ids <- function(column) {
    values <- columns[[column]]
    is_given <- !values %in% c("", NA, missing_ids)
    is_new <- values != columns[[ends[1]]] & values != columns[[ends[2]]]
    if (!any(is_given) || mean(is_new[is_given]) < least_listed_share) {
      return(FALSE)
    }
    values <- values[is_given]
    is_likely <- !all(is_decimal(values)) || is_named[column] ||
      may_list && lists_sample(columns[sort(c(ends, column))])
    stems[column] %in% setdiff(stems[ends], c("", "v", "x")) || is_likely &&
      mean(values %in% known_ids(values, ids)) >= least_listed_share
  }
  others <- setdiff(which(!is_measure(names) & nzchar(names)), ends)
  found <- if (length(ends) > 0) Filter(holds_ids, utils::head(others, 50))
  if (length(found) > 0) {
    doubt(paste(
      "The ids in {column_titles(names, found)} were not used.",
      unused$cure %||% "If each line is a node and its neighbours, use
        {.code format = \"adjacency_list\"}; {.arg from} and {.arg to} pick two
        columns."
    ))
  }
}

# Where no weights are in use: numbers that could be them, and zeros that could
# mean no edge.
amounts_doubt <- function(edges, weights) {
  unused <- edges$unused
  if (is.null(unused$columns)) {
    data <- c(edges$edge_data, list(weight = edges[["weights"]]))
    unused <- list(columns = lapply(data, first_values), names = names(data))
  }
  columns <- lapply(unused$columns, function(values) {
    if (all(values %in% names(truth_values))) truth_values[values] else values
  })
  amounts <- amount_columns(unused$names, columns, unused$ends)
  if (length(amounts) == 0) {
    return(NULL)
  }
  if (isTRUE(weights)) {
    return(doubt(
      "No column is called {.val weight}, so there are no weights. Name one of
       {column_titles(unused$names, amounts)} in {.arg weights}."
    ))
  }
  names <- unused$names[amounts]
  zeros <- vapply(columns[amounts], function(values) {
    mean(as_decimals(values) %in% 0)
  }, 0)
  is_tie <- has_match(name_words(names), tie_pattern())
  is_complete <- isTRUE(edges$listed) && lists_all_pairs(edges)
  is_telling <- zeros > 0 & (is_tie | is_complete) | zeros > 0.1 & names == ""
  # The zeros of a sorted table may all lie past its first rows.
  is_telling <- is_telling | is_complete & length(edges$from) > sample_rows
  column <- amounts[is_telling][order(!is_tie[is_telling])][1]
  if (!is.na(column)) {
    doubt(
      "Every row was read as an edge, also where
       {column_titles(unused$names, column)} is 0. If zero means no edge, use
       {.code weights = {column_titles(unused$names, column, '')}} or remove
       those rows."
    )
  }
}

tie_pattern <- function() {
  words <- c(weight_words, "freq", "frequency", "count", "n", "value", "tie",
             "edge", "link", "linked", "connected", "adjacent", "strength")
  sprintf(" (%s)s? $", paste(words, collapse = "|"))
}

lists_all_pairs <- function(edges) {
  n <- as.double(edges$n)
  used <- function(ends) as.double(sum(tabulate(ends, n) > 0))
  length(edges$from) %in%
    c(n * (n - 1), choose(n + 0:1, 2), used(edges$from) * used(edges$to))
}
