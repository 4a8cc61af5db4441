# Lines of separated fields. A separator of " " stands for any run of blanks.
# `fread()` skips or repairs lines that it finds odd, so each line is held
# against a pattern first and `fread()` is left nothing to guess.

detect_separator <- function(lines) {
  if (length(lines) == 0) {
    return(" ")
  }
  lines <- replace_all(lines, "\"[^\"]*\"", "x")
  delimiters <- c("\t", ";", ",", "|")
  shares <- vapply(delimiters, function(delimiter) {
    mean(grepl(delimiter, lines, fixed = TRUE, useBytes = TRUE))
  }, numeric(1))
  best <- delimiters[which.max(shares)]
  if (max(shares) < 0.5 || splits_at_blanks(lines, best)) " " else best
}

# Some files mix tabs with spaces, or have decimal commas between spaces.
splits_at_blanks <- function(lines, delimiter) {
  if (delimiter == "\t") {
    untabbed <- !has_match(lines, "\\t")
    even <- length(unique(lengths(split_fields(lines, " ")))) == 1
    spaced <- has_match(lines, "^\\h*\\d+ +\\d+(\\h+[-+.\\deE]+)*\\h*$")
    return(any(untabbed & (even | spaced)) || mean(spaced) > 0.9)
  }
  edge <- "[^\\s,;|]+\\h+[^\\s,;|]+\\h+-?\\d+,\\d+"
  row <- "(?:[^\\s,;|]+|\\d+,\\d+)(?:\\h+-?\\d+(?:,\\d+)?){2,}+"
  mean(has_match(lines, sprintf("^\\h*(?:%s|%s)\\h*$", edge, row))) >= 0.5
}

# The parts of a pattern for a line: any field, a field that is not empty, what
# comes between fields, and the blanks that may surround a line.
field_patterns <- function(separator) {
  blank <- if (separator == "\t") " " else "\\h"
  plain <- if (separator == " ") " \\t" else separator
  quoted <- "\"(?:[^\"]++|\"\")*+\""
  bare <- sprintf("[^\"%s\\n][^%s\\n]*+", plain, plain)
  between <- sprintf("%s*+[%s]%s*+", blank, separator, blank)
  list(
    any = sprintf("(?:%s|%s|)", quoted, bare),
    id = sprintf("(?:\"(?:[^\"\\n]++|\"\")++\"|%s)", bare),
    between = if (separator == " ") "\\h++" else between,
    margin = paste0(blank, "*+")
  )
}

# With the line, place and number that the formats work out for it.
bytes_per_token <- 100

# The matches of the group in `pattern`, which together take up the whole text.
split_tokens <- function(text, pattern) {
  # `read_text()` lets no such control character through.
  marked <- replace_all(text, pattern, "\\1\001")
  tokens <- strsplit(marked, "\001", fixed = TRUE, useBytes = TRUE)[[1]]
  check_reading_memory(bytes_per_token * length(tokens))
  if (has_match(text, "[\\x80-\\xff]")) as_utf8(tokens) else tokens
}

# Each field that is not empty: its unquoted `value`, its `line`, and its
# `position` on that line.
text_fields <- function(text, separator = " ") {
  quoted <- "\"(?:[^\"\\n]++|\"\")*+\""
  if (separator == " ") {
    pattern <- sprintf("\\h*+(%s(?=\\s)|[^ \\t\\n]++|\\n)", quoted)
  } else {
    text <- replace_all(text, "\\n", paste0(separator, "\n"))
    pattern <- sprintf(
      "(?|(\\n)|[%1$s]*+(%3$s|(?:[%1$s]*+[^%1$s%2$s]++)*+)[%1$s]*+[%2$s])",
      if (separator == "\t") " " else " \\t", separator, quoted
    )
  }
  value <- split_tokens(text, pattern)
  ends <- which(value == "\n")
  sizes <- diff(c(0L, ends))
  value[ends] <- ""
  at <- which(startsWith(value, "\""))
  value[at] <- gsub("^\"|\"$|(\")\"", "\\1", value[at], perl = TRUE)
  fields <- list(
    value = value,
    line = rep(seq_along(ends), sizes),
    position = sequence(sizes)
  )
  keep_fields(fields, which(nzchar(value)))
}

keep_fields <- function(fields, index) {
  lapply(fields, `[`, index)
}

# The value at one position of each of the `lines`, or NA.
field_at <- function(fields, position, lines) {
  at <- which(fields$position == position)
  fields$value[at][match(lines, fields$line[at])]
}

# A list with the fields of each line, less the empty ones at the end.
split_fields <- function(lines, separator) {
  fields <- text_fields(paste0(lines, "\n", collapse = ""), separator)
  line <- factor(fields$line, seq_along(lines))
  unname(lapply(split(seq_along(line), line), function(at) {
    positions <- fields$position[at]
    replace(character(max(positions, 0)), positions, fields$value[at])
  }))
}

field_numbers <- function(fields, text) {
  numbers <- as_decimals(fields$value)
  check_lines(text, fields$line[!is.finite(numbers)], "has a word for a number")
  numbers
}

# The weights at one position of the `lines`, or NULL if none has any.
weights_at <- function(fields, position, lines, text) {
  given <- keep_fields(fields, fields$position == position)
  default_weights(field_numbers(given, text)[match(lines, given$line)])
}

node_numbers <- function(fields, n, text) {
  nodes <- as_numbers(fields$value)
  check_lines(
    text, fields$line[is.na(nodes) | nodes != trunc(nodes)],
    "does not fit: it needs the number of a node"
  )
  check_lines(
    text, fields$line[nodes < 1 | nodes > n],
    paste("has a node that is not between 1 and", big(n))
  )
  as.integer(nodes)
}

# Matches a line that is neither blank nor `fields` (a pattern for each), which
# any of the `optional` ones may follow.
odd_line_pattern <- function(separator, fields, optional = character()) {
  pattern <- field_patterns(separator)
  if (length(fields) + length(optional) > 50) {
    # PCRE limits the size of a pattern; `fread()` still warns of long lines.
    fields <- c(utils::head(fields, 49), ".*")
    optional <- character()
  }
  line <- paste0(
    pattern$margin,
    paste(fields, collapse = pattern$between),
    paste(sprintf("(?:%s%s)?", pattern$between, optional), collapse = ""),
    pattern$margin
  )
  sprintf("^(?:%s)$(*SKIP)(*FAIL)|^.", line)
}

# A list of `width` columns; `classes` is as `colClasses` of `fread()`.
read_fields <- function(text, separator, width, classes) {
  if (separator == " ") {
    text <- replace_all(text, "\\t", " ")
  }
  header <- paste0(paste0("V", seq_len(width), collapse = separator), "\n")
  table <- with_text_file(c(header, text), function(path) {
    strictly(data.table::fread(
      file = path, sep = separator, dec = ".", header = TRUE, skip = 0,
      colClasses = classes, na.strings = NULL, integer64 = "double",
      fill = TRUE, blank.lines.skip = TRUE, encoding = "UTF-8",
      logical01 = FALSE, showProgress = FALSE, data.table = FALSE
    ))
  })
  unname(as.list(table))
}

# Empties lines but keeps their ends, so that errors give true line numbers.
blank_first_lines <- function(text, count) {
  if (count == 0) {
    return(text)
  }
  lines <- first_lines(text)[seq_len(count)]
  size <- sum(nchar(lines, "bytes")) + count
  Encoding(text) <- "bytes"
  paste0(strrep("\n", count), substr(text, size + 1, nchar(text, "bytes")))
}

shorten <- function(line) {
  line <- chartr("\002", "\n", line)
  if (nchar(line) > 60) paste0(substr(line, 1, 57), "...") else line
}
