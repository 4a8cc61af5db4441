# One column of ids as plain numbers or strings, none of them missing.
as_ids <- function(ids, arg, call) {
  check_id_type(ids, arg, call)
  if (!is.numeric(ids) || inherits(ids, "integer64")) {
    ids <- as.character(ids)
  }
  ids <- as.vector(ids)
  if (anyNA(ids) || (is.character(ids) && !all(nzchar(ids)))) {
    cli::cli_abort(
      c(
        "Row {which(is.na(ids) | !nzchar(ids))[1]} of {.arg {arg}} has a missing
         node id.",
        i = "Remove such rows. If {.val NA} is the name of a node, read the
             table with {.code na.strings = \"\"}."
      ),
      call = call
    )
  }
  check_id_precision(ids, arg, call)
  ids
}

check_id_type <- function(ids, arg, call) {
  if (!is.atomic(ids) || NCOL(ids) != 1) {
    cli::cli_abort(
      "The node ids in {.arg {arg}} must be numbers, strings or factors, not
       {.obj_type_friendly {ids}}.",
      call = call
    )
  }
  if (inherits(ids, "integer64") && !isNamespaceLoaded("bit64")) {
    cli::cli_abort(
      c(
        "The node ids in {.arg {arg}} are 64-bit integers.",
        i = "Load the {.pkg bit64} package, or read them as strings."
      ),
      call = call
    )
  }
}

check_id_precision <- function(ids, arg, call) {
  if (is.double(ids) && max(ids, -min(ids, 0)) >= 2^53) {
    cli::cli_abort(
      c(
        "{.arg {arg}} has node ids of 2^53 or more, which R rounds, so different
         nodes may have been merged.",
        i = "Read the ids as strings ({.code colClasses = \"character\"}), or
             pass the path of the file."
      ),
      call = call
    )
  }
}

# The distinct ids in node order, and the two ends as positions among them.
number_nodes <- function(from, to) {
  if (!is.numeric(from) || !is.numeric(to)) {
    return(number_strings(id_labels(from), id_labels(to)))
  }
  if (are_small_counts(from, to)) {
    return(number_counts(from, to))
  }
  ids <- sort(unique(c(unique(from), unique(to))))
  list(ids = ids, from = match(from, ids), to = match(to, ids))
}

# The distinct `ids` of one column, and its values as positions `at` among them.
number_set <- function(ids) {
  distinct <- unique(ids)
  distinct <- if (is.numeric(distinct)) {
    sort(distinct)
  } else {
    distinct[numeric_order(distinct)]
  }
  list(ids = id_labels(distinct), at = match(ids, distinct))
}

# Each end has its own set of nodes, even where their ids coincide.
number_two_sets <- function(from, to) {
  rows <- number_set(from)
  columns <- number_set(to)
  sizes <- c(length(rows$ids), length(columns$ids))
  list(
    ids = c(rows$ids, columns$ids),
    from = rows$at,
    to = columns$at + sizes[1],
    type = rep(c(FALSE, TRUE), sizes)
  )
}

are_small_counts <- function(from, to) {
  is.integer(from) && is.integer(to) && min(from, to, 0) == 0 &&
    max(from, to, 0) < min(10 * length(from), 1e9)
}

# The usual ids can index a table, which is several times faster than hashing.
number_counts <- function(from, to) {
  from <- from + 1L
  to <- to + 1L
  size <- max(from, to)
  present <- tabulate(from, size) > 0 | tabulate(to, size) > 0
  position <- cumsum(present)
  list(ids = which(present) - 1L, from = position[from], to = position[to])
}

number_strings <- function(from, to) {
  ends <- rbind(from, to, deparse.level = 0)
  # One pass finds where each id is first seen, and so numbers them all.
  first <- data.table::chmatch(ends, ends)
  seen <- which(tabulate(first, length(ends)) > 0)
  seen <- seen[numeric_order(ends[seen])]
  number <- integer(length(ends))
  number[seen] <- seq_along(seen)
  list(
    ids = ends[seen],
    from = number[first[2L * seq_along(from) - 1L]],
    to = number[first[2L * seq_along(to)]]
  )
}

# The order given, unless all are numbers. Ties are ids such as "7" and "007",
# or ids too long for a double.
numeric_order <- function(ids) {
  if (!all(is_numeral(utils::head(ids))) || !all(is_numeral(ids))) {
    return(seq_along(ids))
  }
  order(as.numeric(ids), nchar(ids), ids, method = "radix")
}

number_pattern <- "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?"

is_numeral <- function(text) {
  grepl(paste0("^", number_pattern, "$"), text, perl = TRUE, useBytes = TRUE)
}

# `as.character()` would write the double 100000 as "1e+05".
id_labels <- function(ids) {
  if (!is.double(ids) || is.object(ids)) {
    return(as.character(ids))
  }
  # Adding zero turns a negative zero into zero.
  labels <- sprintf("%.0f", ids + 0)
  fractional <- which(ids != trunc(ids))
  labels[fractional] <- sprintf("%.15g", ids[fractional])
  rounded <- fractional[as.numeric(labels[fractional]) != ids[fractional]]
  labels[rounded] <- sprintf("%.17g", ids[rounded])
  labels
}
