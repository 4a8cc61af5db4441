# A file does not say everything about itself. Where another reading is
# plausible, a *doubt* says which was taken and how to get the other, and all of
# them come in one message.
doubt <- function(..., env = caller_env()) {
  text <- paste(c(...), collapse = " ")
  cli::format_inline(gsub("\\s+", " ", text), .envir = env)
}

# Every form of a network ends here.
report_doubts <- function(edges, request) {
  doubts <- c(
    edges$doubts, if (isTRUE(edges$listed)) odd_ids_doubt(edges, request),
    if (!is.null(edges$unused)) {
      naming_input(request, unused_doubts(edges, request))
    }
  )
  if (length(doubts) > 0) {
    heading <- if (is.null(request$path)) {
      doubt("Check how {.arg {request$arg}} was read:")
    } else {
      doubt("Check how {.file {request$path}} was read; {.fn read_network} takes
             the arguments named here:")
    }
    bullets <- rlang::set_names(unique(doubts), "i")
    rlang::inform(c(heading, bullets), class = "graphdc_ambiguous")
  }
  edges[c("doubts", "unused", "has_numbers")] <- NULL
  edges
}

# How to get another reading: of a file, and of a data frame.
other_readings <- list(
  ends = c(
    "{.arg from} and {.arg to} pick other columns.",
    "To pick other columns, name them {.field from} and {.field to}."
  ),
  edges = c(
    "If each line is an edge, use {.code format = \"edge_list\"}.",
    "If its rows are edges, name their ends {.field from} and {.field to}."
  ),
  matrix = c(
    "If its columns are nodes, use {.code format = \"matrix\"}.",
    "If its columns are nodes, pass {.fn as.matrix} of their numbers."
  ),
  neighbours = c(
    "If each line is a node and its neighbours, use
     {.code format = \"adjacency_list\"}.",
    "If they are further neighbours, reshape it to a row for each edge."
  )
)

cure <- function(request, reading) {
  other_readings[[reading]][1 + is.null(request$path)]
}

# For a format that neither the user nor the file named.
shape_doubt <- function(request, is_named = FALSE) {
  if (is.null(request$format) && !is_named) {
    reading <- "It was read as {request$title}, for its shape."
    doubt(reading, cure(request, "edges"))
  }
}

skipped_doubt <- function(file, row) {
  doubt(
    "{.val {shorten(paste(file$rows$fields[[row]], collapse = file$separator))}}
     was skipped as a header or a title. If it holds nodes, use
     {.code header = FALSE}."
  )
}

# `ends` is from `choose_ends()`. The first two columns are the ends of a file
# with no header, but may not be.
ends_doubt <- function(ends, table, request) {
  sample <- table$sample
  if (table$is_unnamed && is.null(request$format) && lists_sample(sample)) {
    return(doubt("Each line was read as an edge.", cure(request, "neighbours")))
  }
  # As in "New York Boston", or in "ann likes bo".
  third <- if (table$is_unnamed) sample[[3]]
  has_words <- any(has_match(third, "^[^-+.\\d]") & is_given(third))
  may_be_kinds <- table$separator == " " |
    2 * length(unique(sample[[2]])) <= length(unique(third))
  rival <- ends$rival
  if (any(ends$is_guess, has_words & may_be_kinds)) {
    doubt(
      "The ends of the edges were taken from
       {column_titles(table$names, ends$columns)}.",
      if (!is.null(rival)) "{column_titles(table$names, rival)} could be them.",
      cure(request, "ends"), ends$hint,
      if (!is.null(rival) && !is.null(request$path)) {
        "For those, use {.code from = {rival[1]}, to = {rival[2]}}."
      },
      if (has_words) "If the second is the kind of tie, use
        {.code format = \"sif\"}, and if names hold spaces, quote them."
    )
  }
}

two_sets_doubt <- function(names, edges) {
  if (are_two_sets(names) && any(edges$from %in% edges$to)) {
    doubt(
      "An id in both {.val {names}} was taken for one node. If they are two sets
       of nodes, use {.code two_mode = TRUE}."
    )
  }
}

# A table that was read from a file without its header.
header_row_doubt <- function(unused) {
  first <- vapply(unused$columns[unused$ends], `[`, "", 1)
  rest <- unlist(lapply(unused$columns[unused$ends], `[`, -1))
  is_header <- anyDuplicated(rest) > 0 &&
    all(has_match(unused$names, "^V\\d+$")) && are_headings(first, rest)
  if (is_header) {
    doubt("Its first row, {.val {first}}, was read as an edge. If it is a
           header, remove it.")
  }
}

first_edge_doubt <- function(edges) {
  ids <- edges$names[c(edges$from[1], edges$to[1])]
  others <- length(edges$from) - 1
  counts <- as_numbers(c(ids, utils::tail(edges$names, 1)))
  stands_out <- others >= 4 && if (anyNA(counts)) {
    1L %in% lone_edges(edges)
  } else {
    counts[2] == others && (edges$n - counts[1]) %in% 0:2
  }
  if (stands_out) {
    doubt("The first edge joins {.val {ids}}. If that line is a header or gives
           counts, use {.code header = TRUE}.")
  }
}

# The edges that touch no other, found with few copies of a long list.
lone_edges <- function(edges) {
  is_leaf <- tabulate(edges$from, edges$n) + tabulate(edges$to, edges$n) == 1L
  from_leaf <- if (sum(is_leaf) > 1) which(is_leaf[edges$from])
  from_leaf[is_leaf[edges$to[from_leaf]]]
}

# Marks for a missing id, and the few words among numbers, such as the "Total"
# of a last row. R spells out numbers only when asked, and millions take long.
odd_ids_doubt <- function(edges, request) {
  names <- edges$names
  if (edges$n < 4) {
    return(NULL)
  }
  first <- utils::head(names, 8)
  # Numbers are in order, so a lone negative one comes first.
  odd <- first[1][has_match(first[1], "^-(1|9+)$") & !startsWith(first[2], "-")]
  if (!isTRUE(edges$has_numbers)) {
    odd <- c(odd, names[names %in% missing_ids], stray_words(edges, first))
  }
  # "NA" may be Namibia, or North America.
  odd <- setdiff(odd, if (all(has_match(first, "^[A-Z]{2}$"))) "NA")
  if (length(odd) > 0) {
    doubt("{.val {odd}} {?was/were} read as {?a node/nodes}. If that is a note
           or a missing id, remove its rows.", cure(request, "ends"))
  }
}

stray_words <- function(edges, first) {
  if (edges$n >= 8 && sum(is_numeral(first)) >= 4 && !length(edges$node_data)) {
    words <- edges$names[!is_numeral(edges$names)]
    if (length(words) <= min(edges$n / 4, 4)) words
  }
}

# Ids that differ only by letter case, width, spaces or punctuation.
spelling_doubt <- function(ids) {
  keys <- enc2utf8(as.character(ids))
  wide <- which(has_match(keys, "[\\x80-\\xff]"))
  wide <- wide[validUTF8(keys[wide])]
  if (length(wide) > 0) {
    keys[wide] <- utf8::utf8_normalize(keys[wide], map_compat = TRUE)
  }
  keys <- in_engine(rs_spellings, writeBin(keys, raw(), useBytes = TRUE))
  # The two sets of a two-mode network may share an id.
  twins <- if (max(keys, 0) < length(keys)) {
    which(duplicated(keys) & !duplicated(ids))
  }
  if (length(twins) > 0) {
    doubt("{.val {unique(ids[keys == keys[twins[1]]])[1:2]}} were read as two
           nodes, though they differ only in letter case, width, spaces or
           punctuation ({length(twins)} such pair{?s} in all). If they are one
           node, spell it in one way.")
  }
}
