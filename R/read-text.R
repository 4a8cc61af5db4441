# Text as the engine gives it, and searches in it.

# The engine gives strings as bytes, each ended by a zero. R makes them a batch
# at a time, and can be interrupted in between.
engine_strings <- function(bytes) {
  batches <- list()
  batch <- list(end = 0)
  while (batch$end < length(bytes)) {
    batch <- rs_strings(bytes, batch$end)
    batch$text[batch$wide] <- compose_accents(batch$text[batch$wide])
    batches <- c(batches, list(batch$text))
  }
  as.character(unlist(batches))
}

# Some rows of a file: the `text`, the `fields` and the number of their `lines`.
engine_rows <- function(rows) {
  numbers <- seq_along(rows$widths)
  row <- factor(rep(numbers, rows$widths), numbers)
  fields <- unname(split(rows$fields, row))
  list(text = rows$text, fields = fields, lines = rows$lines)
}

# The first `width` fields of `rows`, as columns.
as_columns <- function(rows, width) {
  cells <- matrix("", length(rows), max(width, lengths(rows)))
  places <- cbind(rep(seq_along(rows), lengths(rows)), sequence(lengths(rows)))
  cells[places] <- unlist(rows)
  lapply(seq_len(width), function(column) cells[, column])
}

# macOS stores an accent apart from its letter, which would make two nodes of
# one name. The pattern finds such accents, and their Korean and Japanese kin.
compose_accents <- function(text) {
  apart <- "[\\xcc\\xcd]|\\xe1[\\x84-\\x87]|\\xe3\\x82[\\x99\\x9a]"
  at <- which(has_match(text, apart))
  replace(text, at, utf8::utf8_normalize(as_utf8(text[at])))
}

# The searches below work on bytes, and `^` and `$` match at every line. They
# spell out blanks as `[ \t]`, since `\h` also matches a byte of some letters.
as_line_pattern <- function(pattern) {
  paste0("(*LF)(?m)", gsub("\\h", "[ \\t]", pattern, fixed = TRUE))
}

has_match <- function(text, pattern) {
  grepl(as_line_pattern(pattern), text, perl = TRUE, useBytes = TRUE)
}

replace_all <- function(text, pattern, replacement) {
  pattern <- as_line_pattern(pattern)
  gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)
}

as_utf8 <- function(text) {
  Encoding(text) <- "UTF-8"
  text
}

shorten <- function(line) {
  if (nchar(line) > 60) paste0(substr(line, 1, 57), "...") else line
}

# Old archives and some data frames hold text in a code page.
printable <- function(text) {
  iconv(text, "UTF-8", "UTF-8", sub = "byte")
}
