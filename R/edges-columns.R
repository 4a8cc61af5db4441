# Which columns of a table hold the ends of the edges. `names` are those of the
# columns, "" where there is none, and `sample` is a list of their first values.

sample_rows <- 1000

# Two `columns`, whether that `is_guess`, and perhaps a `rival` pair. Without
# names, a rival is never taken. `is_constant(column)` looks past the sample.
choose_ends <- function(names, sample, is_constant = function(column) TRUE) {
  known <- end_columns(names)
  if (length(names) <= 2 || isTRUE(diff(known) == 1)) {
    return(list(columns = known %||% 1:2))
  }
  is_unnamed <- all(names == "") || all(has_match(names, "^[VX]\\d+$"))
  all <- if (is_unnamed) seq_along(names) else id_columns(names, sample)
  all <- utils::head(union(known, all), most_compared_columns)
  possible <- sort(without_labels(all, names, sample, is_constant))
  if (!is.null(known) && all(known %in% possible)) {
    list(columns = known)
  } else if (is_unnamed) {
    choose_leading(possible, sample)
  } else {
    pairs <- named_pairs(names, sample, setdiff(all, possible))
    ends <- choose_named_pair(pairs, possible, names, sample) %||%
      choose_by_overlap(possible, names, sample)
    # To pass over the pair that the names suggest is a guess too.
    is_first <- identical(unlist(pairs[1]), unlist(paired_columns(names)[1]))
    replace(ends, "is_guess", any(ends$is_guess, known > 0, !is_first))
  }
}

choose_leading <- function(possible, sample) {
  leading <- possible[1:2]
  shared <- id_overlap(sample[leading])
  rival <- closest_pair(possible, sample, 2 * shared)
  may_be_index <- shared == 0 && counts_rows(sample[[1]]) &&
    any(nzchar(sample[[3]]))
  is_guess <- any(!is.null(rival), leading != 1:2, may_be_index)
  list(columns = leading, rival = rival, is_guess = is_guess)
}

# A constant, a row index or a kind of tie labels an edge, and is no end of it.
# But the hub of a star is constant too, and the nodes of a path count its rows.
# So such columns give way only to a pair that is more like two ends.
without_labels <- function(possible, names, sample, is_constant) {
  is_label <- function(column) {
    others <- unlist(sample[setdiff(possible, column)])
    holds_labels(names[column], sample[[column]], others)
  }
  rest <- Filter(Negate(is_label), possible)
  dropped <- setdiff(possible[seq_len(match(rest[2], possible, 0))], rest)
  if (length(dropped) == 0 || lists_sample(sample[possible])) {
    return(possible)
  }
  before <- id_overlap(sample[possible[1:2]])
  after <- id_overlap(sample[rest[1:2]])
  are_words <- !any(vapply(sample[rest[1:2]], are_numbers, NA))
  are_better <- any(
    after > before & after >= least_overlap, before == 0 & are_words,
    all(names_things(names[rest[1:2]])),
    all(is_index(names[dropped]) & has_match(names[dropped], "(?i)^(?!id$)\\w"))
  )
  constant <- Filter(function(column) is_flat(sample[[column]]), dropped)
  if (are_better && all(vapply(constant, is_constant, NA))) rest else possible
}

# Fewer rows than this show nothing of what a column is.
least_telling_rows <- 5

holds_labels <- function(name, values, others) {
  distinct <- unique(values)
  are_kinds <- length(distinct)^2 + least_telling_rows <= length(values) &&
    !are_numbers(distinct) && !any(distinct %in% others) && !names_things(name)
  is_count <- counts_rows(values) && (is_index(name) || !names_things(name))
  any(is_flat(values), is_count, are_kinds, is_kind(name) & duplicated(values))
}

is_flat <- function(values) {
  length(values) >= least_telling_rows && all(values == values[1])
}

# As 0, 1, 2 do, and as "e1", "e2", "e3".
counts_rows <- function(values) {
  numbers <- as_numbers(replace_all(values, "^[A-Za-z_]+", ""))
  length(values) >= least_telling_rows && isTRUE(all(diff(numbers) == 1))
}

# The pairs of columns that their names make, less those that are labels.
named_pairs <- function(names, sample, labels) {
  are_ends <- function(pair) {
    !any(pair %in% labels) || id_overlap(sample[pair]) > 0
  }
  pairs <- Filter(are_ends, paired_columns(names))
  # BioGRID has each end under several ids, and writes "-" where one is unknown.
  lacks_ids <- function(pair) !all(is_given(unlist(sample[pair])))
  is_whole <- function(pair) !lacks_ids(pair) && id_overlap(sample[pair]) > 0
  if (length(pairs) > 1 && lacks_ids(pairs[[1]])) {
    pairs <- pairs[order(!vapply(pairs, is_whole, NA))]
  }
  pairs
}

choose_by_overlap <- function(possible, names, sample) {
  leading <- possible[1:2]
  # Row numbers overlap with numeric ids by chance.
  is_counted <- is_index(names[leading[1]])
  shared <- if (is_counted) 0 else id_overlap(sample[leading])
  rest <- if (is_counted) possible[-1] else possible
  closer <- closest_pair(rest, sample, 2 * shared)
  if (!is.null(closer)) {
    return(list(columns = closer, rival = leading, is_guess = TRUE))
  }
  are_first <- all(leading == 1:2 + (names[1] == ""))
  has_rivals <- length(possible) > 2 && shared == 0
  list(columns = leading, is_guess = !are_first || has_rivals)
}

# The ends come early in a table, and each further column is compared with all.
most_compared_columns <- 8

# As "protein1, protein2"; but in "lender, borrower, age1, age2" they describe
# the ends.
choose_named_pair <- function(pairs, possible, names, sample) {
  if (length(pairs) == 0) {
    return(NULL)
  }
  pair <- pairs[[1]]
  leading <- possible[!is_index(names[possible]) | possible %in% pair][1:2]
  holds_ids <- names_nodes(names[pair[1]]) || id_overlap(sample[pair]) > 0
  are_leading_ids <- !any(leading %in% c(unlist(pairs), NA)) &&
    (id_overlap(sample[leading]) > 0 || !holds_ids)
  list(
    columns = if (are_leading_ids) leading else pair,
    rival = if (are_leading_ids) pair else pairs[2][[1]],
    is_guess = length(pairs) > 1 || !setequal(leading, pair)
  )
}

# The two ends of edges among one set of nodes share this part of their ids.
least_overlap <- 0.2

# The first pair that shares more of its ids than `bar`, and not far fewer than
# any other pair.
closest_pair <- function(possible, sample, bar) {
  pairs <- if (length(possible) > 1) utils::combn(possible, 2, simplify = FALSE)
  overlaps <- vapply(pairs, function(pair) id_overlap(sample[pair]), 0)
  best <- which(overlaps > bar & overlaps >= max(least_overlap, overlaps / 2))
  if (length(best) > 0) pairs[[best[1]]]
}

# The share of the values of two columns that are in both. Values that are equal
# on one row do not count: ends seldom are.
id_overlap <- function(columns) {
  apart <- which(columns[[1]] != columns[[2]])
  ids <- lapply(columns, function(values) setdiff(values[apart], c("", "NA")))
  both <- length(intersect(ids[[1]], ids[[2]]))
  both / max(length(setdiff(unlist(columns), c("", "NA"))), 1)
}

# Not row names, times, amounts or fractions, unless that leaves no pair.
id_columns <- function(names, sample) {
  is_fraction <- vapply(sample, are_fractions, NA)
  is_row_name <- seq_along(names) == 1 & is_empty_corner(names)
  possible <- which(!is_fraction & !is_row_name & !is_measure(names))
  if (length(possible) >= 2) unname(possible) else which(!is_row_name)
}

# Whether the `ends` are two among many variables: answers on one scale, marks
# of 0 and 1, or measurements. NA where they may be.
holds_cases <- function(names, sample, ends) {
  pair <- sample[ends]
  is_list <- any(
    length(pair[[1]]) < 3, end_columns(names) > 0,
    are_end_names(names[ends]) & all(names_nodes(names[ends]))
  )
  if (is_list) {
    return(FALSE)
  }
  is_pair_alone <- all(unlist(sample[-ends]) == "")
  if (is_pair_alone || !all(vapply(pair, are_numbers, NA))) {
    maybe <- if (has_amounts_for_end(names[ends], pair)) NA else FALSE
    return(holds_answers(sample, pair) || maybe)
  }
  is_peer <- is_measure(names) == is_measure(names[ends[1]])
  peers <- Filter(are_numbers, utils::head(sample[is_peer], 50))
  alike <- sum(vapply(peers, range_overlap, 0, pair[[1]]) >= 0.5)
  # Two ends seldom come again, or are one node.
  is_repeat <- duplicated(paste(pair[[1]], pair[[2]])) | pair[[1]] == pair[[2]]
  repeats <- mean(is_repeat) > 0.3
  is_apart <- id_overlap(pair) < least_overlap
  fractions <- sum(vapply(utils::head(sample, 50), are_fractions, NA))
  are_late <- ends[1] > 1 + is_index(names[1])
  is_odd <- (is_apart | repeats | fractions > 3) & names[ends[2]] != "" &
    !all(names_things(names[ends]))
  any(
    alike >= 5 - repeats && !lists_sample(peers),
    length(sample) > 3 & all(unlist(pair) %in% 0:1),
    (is_apart | fractions > 3) & vapply(pair, are_fractions, NA),
    is_odd & (fractions > 1 & are_late | if (length(peers) > 3) NA else FALSE)
  )
}

# Two measurements, or a list of edges that has lost one of its ends.
has_amounts_for_end <- function(names, pair) {
  any(weight_column(names) > 0, vapply(pair, are_fractions, NA)) &&
    id_overlap(pair) < least_overlap
}

# Answers in words, such as "agree": a few fill many columns, and two answers
# are often the same, as two ends are not.
holds_answers <- function(sample, pair) {
  scale <- unique(unlist(pair))
  is_on_scale <- function(values) all(values %in% scale) && !is_flat(values)
  length(scale)^2 <= 2 * length(pair[[1]]) &&
    mean(pair[[1]] == pair[[2]]) > 0.1 &&
    sum(vapply(utils::head(sample, 50), is_on_scale, NA)) >= 5
}

cases_hint <- "If its rows are cases and its columns variables, {.fn cor} of
               those columns is the network of the variables."

range_overlap <- function(values, others) {
  ranges <- vapply(list(values, others), function(text) {
    range(as_decimals(text), na.rm = TRUE)
  }, numeric(2))
  (min(ranges[2, ]) - max(ranges[1, ])) / max(diff(range(ranges)), 1e-300)
}
