# A file does not say everything about itself. Where another reading is
# plausible, a *doubt* says which was taken and how to get the other, and all of
# them come in one message.
doubt <- function(text, env = caller_env()) {
  cli::format_inline(gsub("\\s+", " ", text), .envir = env)
}

# Every file and table ends here. `request` has a `path`, or a table's `arg`.
report_doubts <- function(edges, request, call) {
  path <- request$path
  doubts <- c(
    edges$doubts, if (isTRUE(edges$listed)) odd_ids_doubt(edges),
    naming_file(path %||% request$arg, call, unused_doubts(edges, request))
  )
  inform_doubts(unique(doubts), if (is.null(path)) {
    doubt("Check how {.arg {request$arg}} was read:")
  } else {
    doubt("Check how {.file {path}} was read; {.fn read_network} takes the
           arguments named here:")
  })
  edges[c("doubts", "unused", "has_numbers")] <- NULL
  edges
}

inform_doubts <- function(doubts, heading) {
  if (length(doubts) > 0) {
    bullets <- rlang::set_names(doubts, "i")
    rlang::inform(c(heading, bullets), class = "graphdc_ambiguous")
  }
}

# For a format that neither the user nor one of the `extensions` named.
shape_doubt <- function(request, extensions = character()) {
  if (is.null(request$format) && !request$extension %in% extensions) {
    doubt(
      "It was read as {request$title}, for its shape. If each line is an edge,
       use {.code format = \"edge_list\"}."
    )
  }
}

skipped_doubt <- function(line) {
  doubt(
    "{.val {shorten(line)}} was skipped as a header or a title. If it holds
     nodes, use {.code header = FALSE}."
  )
}

# `ends` is from `choose_ends()`.
ends_doubt <- function(ends, names, cure) {
  if (isTRUE(ends$is_guess)) {
    doubt(paste0(
      "The ends of the edges were taken from
       {column_titles(names, ends$columns)}",
      if (!is.null(ends$rival)) {
        ", though {column_titles(names, ends$rival)} could be them"
      },
      ". ", cure
    ))
  }
}

# The first two columns are the ends of a file with no header, but may not be.
unnamed_doubt <- function(ends, sample, separator, request) {
  if (is.null(request$format) && lists_sample(sample)) {
    return(doubt(
      "Each line was read as one edge. If it is a node and its neighbours, use
       {.code format = \"adjacency_list\"}."
    ))
  }
  # As in "New York Boston", or in "ann likes bo".
  distinct <- lengths(lapply(sample, unique))
  third <- sample[[3]]
  has_words <- any(has_match(third, "^[^-+.\\d]") & !is_blank(third))
  ends$is_guess <- ends$is_guess ||
    (has_words && (separator == " " || 2 * distinct[2] <= distinct[3]))
  ends_doubt(ends, character(length(sample)), paste(
    "{.arg from} and {.arg to} pick others.",
    if (!is.null(ends$rival)) {
      "For those, use {.code from = {ends$rival[1]}, to = {ends$rival[2]}}."
    },
    if (has_words) {
      "If the second is the kind of tie, use {.code format = \"sif\"}, and if
       names hold spaces, quote them."
    }
  ))
}

lists_sample <- function(sample) {
  fields <- list(
    value = unlist(sample),
    line = sequence(lengths(sample)),
    position = rep(seq_along(sample), lengths(sample))
  )
  fields <- keep_fields(fields, nzchar(fields$value))
  any(fields$position > 2) && lists_neighbours(fields)
}

# Signs are taken even where nobody asked for them.
third_column_doubt <- function(edges, layout, weights) {
  if (is.null(weights) && is.null(edges[["weights"]])) {
    if (isTRUE(layout$has_third)) {
      doubt("Its third column has no name and may be a time, so it was left out.
             If it holds weights, use {.code weights = 3}.")
    }
  } else if (!is.null(layout$unused_weight) ||
               (isTRUE(weights) && isTRUE(layout$has_third))) {
    doubt("Its third column has no name, and was taken as the weights.
           {.arg weights} picks another column, or none.")
  }
}

# User 7 and film 7 are not one node.
two_sets_doubt <- function(names, edges) {
  words <- sub("s$", "", column_words(names))
  are_two_sets <- any(words %in% member_nouns) && any(words %in% group_nouns)
  if (are_two_sets && any(edges$from %in% edges$to)) {
    doubt(
      "An id in both {.val {names}} was taken for one node. If they are two sets
       of nodes, use {.code two_mode = TRUE}."
    )
  }
}

member_nouns <- c("user", "person", "author", "customer", "actor", "student",
                  "member", "plant", "row")

group_nouns <- c("item", "movie", "film", "product", "paper", "book", "event",
                 "group", "course", "tag", "pollinator", "column", "col")

# A table that was read from a file without its header.
header_row_doubt <- function(names, sample, ends) {
  first <- vapply(sample[ends], `[`, "", 1)
  rest <- unlist(lapply(sample[ends], `[`, -1))
  is_header <- all(has_match(names, "^V\\d+$")) && !anyNA(first) &&
    are_headings(first, rest) && anyDuplicated(rest) > 0
  if (is_header) {
    doubt("Its first row, {.val {first}}, was read as an edge. If it is a
           header, remove it.")
  }
}

# What only the whole of an edge list shows.
edge_doubts <- function(edges, layout, request) {
  is_guessing <- is.null(request$header) && is.null(layout$header_line)
  c(
    third_column_doubt(edges, layout, request$weights),
    if (is_guessing && first_edge_stands_out(edges)) {
      doubt("The first edge joins {.val {first_edge(edges)}}. If that line is a
             header or gives counts, use {.code header = TRUE}.")
    },
    if (is.null(request$two_mode)) {
      two_sets_doubt(layout$names[layout$ends], edges)
    }
  )
}

first_edge <- function(edges) {
  edges$names[c(edges$from[1], edges$to[1])]
}

first_edge_stands_out <- function(edges) {
  ids <- first_edge(edges)
  others <- length(edges$from) - 1
  if (others < 4) {
    return(FALSE)
  }
  if (all(is_numeral(c(ids, utils::tail(edges$names, 1))))) {
    counts <- as.numeric(ids)
    return(counts[2] == others && (edges$n - counts[1]) %in% 0:2)
  }
  1L %in% lone_edges(edges)
}

# The edges that touch no other, found with few copies of a long list.
lone_edges <- function(edges) {
  is_leaf <- tabulate(edges$from, edges$n) + tabulate(edges$to, edges$n) == 1L
  from_leaf <- if (sum(is_leaf) > 1) which(is_leaf[edges$from])
  from_leaf[is_leaf[edges$to[from_leaf]]]
}

missing_ids <- c("NA", "NaN", "nan", "N/A", "n/a", "NULL", "null", "None", "-",
                 "--", "?", ".", "\\N", "#N/A")

# Marks for a missing id, and the few words among numbers, such as the "Total"
# of a last row. R spells out numbers only when asked, and millions take long.
odd_ids_doubt <- function(edges) {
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
           or a missing id, remove its rows, or pick other columns with
           {.arg from} and {.arg to}.")
  }
}

stray_words <- function(edges, first) {
  if (edges$n >= 8 && sum(is_numeral(first)) >= 4 && !length(edges$node_data)) {
    words <- edges$names[!is_numeral(edges$names)]
    if (length(words) <= min(edges$n / 4, 4)) words
  }
}
