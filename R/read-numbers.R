# Numbers as people write them.

# NA for what is no number.
as_numbers <- function(text) {
  suppressWarnings(as.numeric(text))
}

# A number that may have a decimal comma.
is_decimal <- function(text) {
  is_numeral(chartr(",", ".", text))
}

as_decimals <- function(text) {
  numbers <- as_numbers(text)
  other <- which(is.na(numbers) & !is.na(text))
  # A word processor turns a minus into a dash.
  plain <- replace_all(text[other], "^\\xe2(?:\\x88\\x92|\\x80\\x93)", "-")
  gap <- "(?<=\\d)(?:[ ']|\\xc2\\xa0|\\xe2\\x80[\\xaf\\x99])(?=\\d{3}(?!\\d))"
  numbers[other] <- as_numbers(chartr(",", ".", replace_all(plain, gap, "")))
  numbers
}

# Text that holds nothing but numbers, as numbers.
as_typed <- function(values) {
  is_numbers <- is.character(values) &&
    all(is_numeral(trimws(setdiff(values, c("", "NA")))))
  if (is_numbers) as_numbers(values) else values
}

# The distinct `values` of one column as `numbers`, perhaps with a `doubt`. Only
# the whole column shows whether a comma or a point marks thousands.
read_amounts <- function(values, separator) {
  with_mark <- function(mark) grep(mark, values, fixed = TRUE, value = TRUE)
  may_group <- function(mark) {
    pattern <- "^[-+]?[1-9]\\d{0,2}([%1$s]\\d{3})+((?![%1$s])[,.]\\d+)?$"
    pattern <- sprintf(pattern, mark)
    length(with_mark(mark)) > 0 && all(has_match(with_mark(mark), pattern))
  }
  mark <- Find(may_group, c(",", "."))
  if (is.null(mark)) {
    return(list(numbers = as_decimals(values)))
  }
  marked <- with_mark(mark)
  is_sure <- any(has_match(values, sprintf("(?![%s])[,.]|[,.].*[,.]", mark)))
  groups <- is_sure || mark == separator
  # Who writes three decimals throughout writes them for whole numbers too.
  is_odd <- sum(is_numeral(values)) > length(marked) &
    any(separator == ";", endsWith(marked, "0"))
  list(
    numbers = as_decimals(
      if (groups) gsub(mark, "", values, fixed = TRUE) else values
    ),
    doubt = if (!is_sure && (mark == "," || is_odd)) {
      doubt("In {.val {marked[1]}}, {.val {mark}} was taken to mark
             {if (groups) 'thousands' else 'decimals'}. If it does not, give
             {.arg weights} the numbers, or save them without that mark.")
    }
  )
}
