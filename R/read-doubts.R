# A file does not say everything about itself. Where another reading is
# plausible, a *doubt* says which was taken and how to get the other, and all of
# them come in one message.
doubt <- function(text, env = caller_env()) {
  cli::format_inline(gsub("\\s+", " ", text), .envir = env)
}

report_doubts <- function(doubts, path) {
  inform_doubts(doubts, doubt(
    "Check how {.file {path}} was read; {.fn read_network} takes the arguments
     named here:"
  ))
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
  # R spells out numbers only when asked to, and millions take long.
  has_words <- !layout$two_mode && !isTRUE(edges$has_numbers)
  strays <- if (has_words) stray_words(edges$names)
  c(
    third_column_doubt(edges, layout, request$weights),
    if (is_guessing && first_edge_stands_out(edges)) {
      doubt("The first edge joins {.val {first_edge(edges)}}. If that line is a
             header or gives counts, use {.code header = TRUE}.")
    },
    if (is.null(request$two_mode)) {
      two_sets_doubt(layout$names[layout$ends], edges)
    },
    if (length(strays) > 0) {
      doubt("The ids are numbers, but for {.val {strays}}. If that is a note or
             a missing value, start its line with {.code #}.")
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

# The few ids that are not numbers, such as the "Total" of a last row.
stray_words <- function(names) {
  if (length(names) < 8 || sum(is_numeral(utils::head(names, 8))) < 4) {
    return(character())
  }
  words <- names[!is_numeral(names)]
  if (length(words) <= min(length(names) / 4, 4)) words else character()
}
