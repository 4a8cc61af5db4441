# Which column of a table holds the weights.

# The `column` of the weights, if any, and perhaps a `doubt`. `weights` is the
# user's, or TRUE where the table's own are asked for, whatever they are called.
choose_weight_column <- function(names, sample, ends, weights) {
  others <- replace(names, ends, "")
  own <- weight_column(others)
  if (identical(weights, "weight") && length(own) > 0) {
    return(list(column = own))
  }
  if (names_one_column(weights)) {
    column <- find_column(weights, names, "weights")
    if (column %in% ends) {
      abort_contents(
        "Column {column} holds ends of edges.", "Pick other {.arg weights}."
      )
    }
    return(list(column = column))
  }
  is_open <- length(c(own, sign_column(others))) == 0 && isTRUE(weights)
  amounts <- if (is_open) amount_columns(names, sample, ends)
  if (length(amounts) != 1) {
    return(list(column = if (length(own) > 0) own))
  }
  list(column = amounts, doubt = doubt(
    "{column_titles(names, amounts)} was taken as the weights. {.arg weights}
     picks another column, or none."
  ))
}

amount_columns <- function(names, sample, ends) {
  # "Year" is a time, but "years" are an amount.
  is_time <- has_word(names, paste0(time_words, "(?!s)"))
  is_amount <- vapply(sample, function(values) any(is_decimal(values)), TRUE)
  # An unnamed first column holds row names, and "edge" may count or mark them.
  is_mark <- nzchar(names) & vapply(sample, setequal, NA, 0:1)
  is_first <- seq_along(names) == 1 & length(ends) > 0
  is_count <- is_index(names) & (!names %in% c("", "x") | is_first)
  # A heading in another script has no word that we know, so its column tells.
  unknown <- which(has_match(names, "[\\xc4-\\xe1\\xe3-\\xee]") & is_count)
  is_count[unknown] <- vapply(sample[unknown], counts_rows, NA)
  setdiff(which(is_amount & !is_time & (is_mark | !is_count)), ends)
}

# The weights at `column`, if any, times a column of signs, if any. A hostile
# tie must never pass for a friendly one.
signed_weights <- function(columns, column) {
  weights <- if (length(column) > 0) columns[[column]]
  signs <- setdiff(sign_column(names(columns)), column)
  signs <- if (length(signs) > 0) as_signs(columns[[signs]])
  if (is.null(signs) || !is.numeric(weights)) {
    return(signs %||% weights)
  }
  ifelse(signs < 0 & !is.na(signs), -abs(weights), weights)
}

as_signs <- function(values) {
  if (is.numeric(values) && !all(is.na(values))) {
    return(values)
  }
  values <- tolower(as.character(values))
  signs <- as_decimals(values)
  signs[values %in% c("+", "pos", "positive")] <- 1
  signs[values %in% c("-", "\u2212", "neg", "negative")] <- -1
  if (!all(is.na(signs))) signs
}

# Negative weights are never left out: they are used or refused.
lacks_weights <- function(edges, weights) {
  if (ignores_weights(weights)) {
    return(!has_negatives(edges[["weights"]]))
  }
  is.null(own_weights(edges)) && !are_amounts(weights)
}

# Where no weights are in use: numbers that could be them, and those that could
# mean no edge.
amounts_doubt <- function(edges, weights) {
  unused <- edges$unused
  if (is.null(unused$columns)) {
    data <- c(edges$edge_data, list(weight = edges[["weights"]]))
    unused <- list(columns = lapply(data, first_values), names = names(data))
  }
  columns <- lapply(unused$columns, as_bare_numbers)
  amounts <- amount_columns(unused$names, columns, unused$ends)
  if (length(amounts) == 0) {
    return(NULL)
  }
  names <- unused$names[amounts]
  numbers <- lapply(columns[amounts], as_decimals)
  is_tie <- has_word(names, c(weight_words, tie_words), "$")
  is_complete <- lists_all_pairs(edges)
  zeros <- vapply(numbers, function(values) mean(values %in% 0), 0)
  is_telling <- (zeros > 0 | vapply(numbers, has_negatives, NA)) &
    (is_tie | is_complete) | zeros > 0.1 & names == ""
  # The zeros of a sorted table may all lie past its first rows.
  is_long <- length(edges$from) > sample_rows
  is_telling <- is_telling | is_complete & is_long
  # A column of ones, or of seconds since 1970, is KONECT's custom.
  is_custom <- names == "" & vapply(numbers, function(values) {
    !carries_weights(values) || all(values > 1e8, na.rm = TRUE)
  }, NA)
  # An "interaction" has a kind, but "interactions" are counted.
  is_label <- is_custom | has_word(names, "id", "$") |
    is_kind(names) & !has_match(names, "(?i)s$") |
    vapply(columns[amounts], is_flat, NA) & !is_long |
    amounts %in% unlist(paired_columns(unused$names))
  is_wanted <- (is.null(weights) || isTRUE(weights)) & !is_label
  ranks <- order(!is_telling, !is_tie)
  found <- amounts[ranks][(is_telling | is_wanted)[ranks]]
  if (length(found) > 0) {
    doubt(
      "The numbers in {column_titles(unused$names, found)} were not used, so
       there are no weights.",
      if (any(is_telling)) "A row is an edge even where they are zero or less.",
      "To use them, set
       {.code weights = {column_titles(unused$names, found[1], '')}}."
    )
  }
}

# A spreadsheet saves amounts as it shows them: "TRUE", "$1,200.00" or "30%".
as_bare_numbers <- function(values) {
  if (all(values %in% names(truth_values))) {
    return(truth_values[values])
  }
  unit <- "\\h?(%|[$]|\\xc2[\\xa3\\xa5]|\\xe2\\x82\\xac)\\h?"
  group <- "(?<=\\d)(([,' ]|\\xc2\\xa0)(?=\\d{3}\\b)|[.](?=\\d{3},))"
  bare <- replace_all(values, paste0(unit, "|", group), "")
  is_shown <- !is_decimal(values) & is_decimal(bare)
  replace(values, is_shown, bare[is_shown])
}

tie_words <- c("freq", "frequency", "count", "n", "value", "tie", "edge",
               "link", "linked", "connected", "adjacent", "strength",
               "correlation", "cor")

lists_all_pairs <- function(edges) {
  n <- as.double(edges$n)
  used <- function(ends) as.double(sum(tabulate(ends, n) > 0))
  isTRUE(edges$listed) && length(edges$from) %in%
    c(n * (n - 1), choose(n + 0:1, 2), used(edges$from) * used(edges$to))
}
