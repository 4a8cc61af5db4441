# Which columns of a table hold the ends of the edges, and which the weights.
# Files and data frames share these rules. `names` are those of the columns, ""
# where there is none, and `sample` is a list of their first values.

sample_rows <- 1000

# Two `columns`, whether that `is_guess`, and perhaps a `rival` pair. Without
# names, a rival is never taken.
choose_ends <- function(names, sample) {
  known <- end_columns(names)
  if (!is.null(known) || length(names) <= 2) {
    return(list(columns = known %||% 1:2))
  }
  if (all(has_match(names, "^(?:[VX]\\d+)?$"))) {
    possible <- utils::head(seq_along(names), most_compared_columns)
    rival <- closest_pair(possible, sample, 2 * id_overlap(sample[1:2]))
    return(list(columns = 1:2, rival = rival, is_guess = !is.null(rival)))
  }
  possible <- utils::head(id_columns(names, sample), most_compared_columns)
  pairs <- paired_columns(names)
  # BioGRID has each end under several ids, and writes "-" where one is unknown.
  lacks_ids <- function(pair) any(unlist(sample[pair]) %in% missing_ids)
  is_whole <- function(pair) !lacks_ids(pair) && id_overlap(sample[pair]) > 0
  if (length(pairs) > 1 && lacks_ids(pairs[[1]])) {
    pairs <- pairs[order(!vapply(pairs, is_whole, NA))]
  }
  if (length(pairs) > 0) {
    choose_named_pair(pairs, possible, names, sample)
  } else {
    choose_by_overlap(possible, names, sample)
  }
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
  pair <- pairs[[1]]
  leading <- possible[!is_index(names[possible]) | possible %in% pair][1:2]
  holds_ids <- names_nodes(names[pair[1]]) || id_overlap(sample[pair]) > 0
  are_leading_ids <- !any(leading %in% c(pair, NA)) &&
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
  ids <- lapply(columns, function(values) setdiff(values[apart], ""))
  both <- length(intersect(ids[[1]], ids[[2]]))
  both / max(length(unique(unlist(columns))), 1)
}

# Not row names, times, amounts or fractions, unless that leaves no pair.
id_columns <- function(names, sample) {
  is_fraction <- vapply(sample, function(values) {
    all(is_decimal(values)) && any(as_decimals(values) %% 1 != 0, na.rm = TRUE)
  }, logical(1))
  is_row_name <- seq_along(names) == 1 & names %in% c("", "Unnamed: 0", "...1")
  possible <- which(!is_fraction & !is_row_name & !is_measure(names))
  if (length(possible) >= 2) unname(possible) else which(!is_row_name)
}

is_index <- function(names) {
  has_match(
    column_words(names),
    "^(id|x|no|nr|index|idx|row|key|edge|link|interaction|record|)$"
  )
}

is_measure <- function(names) {
  last_words <- replace_all(name_words(names), "(?: (?:\\d|[ab]))? $", "")
  words <- c(time_words, weight_words, amount_words, "sign")
  has_match(last_words, sprintf(" (%s)s?$", paste(words, collapse = "|")))
}

time_words <- c("t", "time", "timestamp", "date", "datetime", "year", "month",
                "day", "hour", "onset", "terminus")

amount_words <- c("score", "rating", "value", "count", "amount", "time", "age",
                  "distance", "duration", "lat", "lon", "latitude", "longitude")

# "Weight" in the languages whose spreadsheets are met most.
weight_words <- c("weight", "edgeweight", "gewicht", "poids", "peso", "waga",
                  "vikt", "vekt", "paino")

# " gene a " from "geneA" or "Gene_A".
name_words <- function(names) {
  boundary <- "(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\\d)|[^A-Za-z0-9]+"
  words <- tolower(replace_all(names, boundary, " "))
  replace_all(paste0(" ", words, " "), " +", " ")
}

# Columns whose names differ in one word that tells two ends apart, leftmost
# first. A third, as in "V1, V2, V3", makes them a series.
paired_columns <- function(names) {
  words <- replace(name_words(names), is_measure(names), "")
  pairs <- lapply(c(end_markers, end_column_names), function(markers) {
    markers <- paste0(" ", markers, " ")
    first <- grep(markers[1], words, fixed = TRUE)
    partners <- function(marker) {
      match(sub(markers[1], marker, words[first], fixed = TRUE), words)
    }
    second <- partners(markers[2])
    is_series <- length(markers) == 3 && any(!is.na(partners(markers[3])))
    Map(c, first, second)[!is.na(second) & !is_series]
  })
  pairs <- unique(unlist(pairs, recursive = FALSE))
  pairs[order(vapply(pairs, min, 0))]
}

end_markers <- list(
  c("1", "2", "3"), c("a", "b", "c"), c("i", "j", "k"), c("u", "v"),
  c("start", "end"), c("left", "right"), c("parent", "child"),
  c("citing", "cited"), c("follower", "followee"), c("bait", "prey")
)

# The positions of the two columns whose names say that they are the ends of
# the edges, as in `id, source, target`; NULL when there is no such pair.
end_columns <- function(names) {
  words <- column_words(names)
  for (pair in end_column_names) {
    position <- match(pair, words)
    if (!anyNA(position)) {
      return(position)
    }
  }
  NULL
}

column_words <- function(names) {
  gsub("[^a-z0-9]|(?<=.)id$", "", tolower(names), perl = TRUE)
}

end_column_names <- list(
  c("from", "to"), c("source", "target"), c("src", "dst"), c("src", "dest"),
  c("source", "destination"), c("origin", "destination"), c("origin", "dest"),
  c("sender", "receiver"), c("sender", "recipient"), c("ego", "alter"),
  c("node1", "node2"), c("nodea", "nodeb"), c("fromnode", "tonode"),
  c("quelle", "ziel"), c("von", "nach"), c("source", "cible"),
  c("origen", "destino"), c("origem", "destino")
)

# Weights ----------------------------------------------------------------------

weight_column <- function(names) {
  words <- sub("s$", "", column_words(names))
  utils::head(which(words %in% sub("s$", "", weight_words)), 1)
}

sign_column <- function(names) {
  utils::head(which(tolower(names) %in% c("sign", "signs")), 1)
}

names_one_column <- function(x) {
  rlang::is_string(x) || (is.numeric(x) && length(x) == 1)
}

# The position of the column that the argument `arg` names or counts.
find_column <- function(x, names, arg, call = NULL) {
  position <- if (is.character(x)) {
    c(which(names == x), which(tolower(names) == tolower(x)))[1]
  } else {
    match(x, seq_along(names))
  }
  if (is.na(position)) {
    known <- names[nzchar(names)]
    cli::cli_abort(
      c(
        "There is no column or edge attribute {.val {x}} for {.arg {arg}}.",
        i = if (length(known) > 0) "The names are {.val {known}}.",
        i = "There {?is/are} {length(names)} in all."
      ),
      call = call
    )
  }
  position
}

# The `column` of the weights, if any, and perhaps a `doubt`. `weights` is the
# user's, or TRUE where the table's own are asked for, whatever they are called.
choose_weight_column <- function(names, sample, ends, weights, call = NULL) {
  others <- replace(names, ends, "")
  own <- weight_column(others)
  if (identical(weights, "weight") && length(own) > 0) {
    return(list(column = own))
  }
  if (names_one_column(weights)) {
    column <- find_column(weights, names, "weights", call)
    if (column %in% ends) {
      cli::cli_abort(
        "Column {column} holds ends of edges, so it can't be {.arg weights}.",
        call = call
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
  times <- paste0(" ", time_words, " ", collapse = "|")
  is_time <- has_match(name_words(names), times)
  is_amount <- vapply(sample, function(values) any(is_decimal(values)), TRUE)
  # An unnamed first column holds row names, and "edge" may count or mark them.
  is_mark <- nzchar(names) & vapply(sample, setequal, NA, 0:1)
  is_count <- is_index(names) & (nzchar(names) | seq_along(names) == 1)
  setdiff(which(is_amount & !is_time & (is_mark | !is_count)), ends)
}

column_titles <- function(names, columns, word = "column ") {
  ifelse(
    nzchar(names[columns]),
    encodeString(names[columns], quote = "\""), paste0(word, columns)
  )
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
  if (is.numeric(values)) {
    return(values)
  }
  values <- tolower(as.character(values))
  signs <- as_decimals(values)
  signs[values %in% c("+", "pos", "positive")] <- 1
  signs[values %in% c("-", "\u2212", "neg", "negative")] <- -1
  if (!all(is.na(signs))) signs
}
