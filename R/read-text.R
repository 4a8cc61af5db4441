# A file's bytes as one UTF-8 string in which every line ends with "\n".
# Searching one string is many times faster than making a string of each line.
read_text <- function(bytes) {
  text <- decode_bytes(bytes)
  # Files that were joined end to end have byte-order marks inside.
  text <- replace_all(text, "\\xef\\xbb\\xbf|\\x1a\\s*\\z", "")
  text <- replace_all(text, "\\r+\\n|\\r", "\n")
  # A no-break space is a space, unless it groups the digits of a number.
  text <- replace_all(text, "(?<!\\d)\\xc2\\xa0|\\xc2\\xa0(?!\\d{3}\\b)", " ")
  # Text that was copied from a page in Markdown keeps its fences.
  text <- replace_all(text, "^```\\w*$", "")
  # Searches for blanks would take quadratic time on a very long run of them.
  text <- replace_all(text, "(?<= ) {100,}+", "")
  text <- compose_accents(text)
  if (!has_match(text, "\\S")) {
    abort_contents("The file is empty.", "Check that it was saved in full.")
  }
  if (endsWith(text, "\n")) text else paste0(text, "\n")
}

decode_bytes <- function(bytes) {
  encoding <- wide_encoding(bytes)
  text <- tryCatch(
    if (is.null(encoding)) {
      rawToChar(bytes)
    } else {
      iconv(list(bytes), encoding, "UTF-8")
    },
    error = function(error) NA
  )
  if (is.na(text) || has_match(text, "[\\x01-\\x08\\x0e-\\x19]")) {
    abort_contents(
      "It is not a text file, or it is damaged.",
      "Unpack a tar archive first, and load R data with {.fn readRDS}."
    )
  }
  if (validUTF8(text)) text else decode_declared(text) %||% decode_latin1(text)
}

# XML names its encoding.
decode_declared <- function(text) {
  pattern <- "(?is)\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w-]+).*"
  if (!has_match(text, pattern)) {
    return(NULL)
  }
  encoding <- toupper(replace_all(text, pattern, "\\1"))
  if (encoding != "ISO-8859-1" && encoding %in% toupper(iconvlist())) {
    decoded <- iconv(text, encoding, "UTF-8")
    if (!is.na(decoded)) decoded
  }
}

# What Windows calls Latin-1 has letters where the standard has control codes.
decode_latin1 <- function(text) {
  line <- find_line(text, "[\\xc2-\\xc5][\\x80-\\xbf]|\\xe2[\\x80-\\xbf]{2}")
  if (!is.null(line)) {
    abort_contents(
      "It is not UTF-8 throughout, yet line {line$number} looks like UTF-8.",
      "Save all of it as UTF-8, so that each name is spelled in one way."
    )
  }
  # Western words seldom have several such letters in a row; other scripts do.
  if (has_match(text, "[\\x80-\\xff]{4}")) {
    inform_doubts(
      "If the names look garbled, save the file as UTF-8.",
      "The file is not UTF-8, and was read as Latin-1."
    )
  }
  decoded <- iconv(text, "CP1252", "UTF-8")
  if (is.na(decoded)) iconv(text, "latin1", "UTF-8") else decoded
}

# macOS stores an accent apart from its letter, which would make two nodes of
# one name. The pattern finds such accents, and their Korean and Japanese kin.
compose_accents <- function(text) {
  apart <- "[\\xcc\\xcd]|\\xe1[\\x84-\\x87]|\\xe3\\x82[\\x99\\x9a]"
  at <- which(has_match(text, apart))
  replace(text, at, utf8::utf8_normalize(as_utf8(text[at])))
}

# Known by the byte-order mark, or by the zero bytes in the first characters.
wide_encoding <- function(bytes) {
  signatures <- c(
    "UTF-32LE" = "(fffe|..00)0000",
    "UTF-32BE" = "0000(feff|00..)",
    "UTF-16LE" = "(fffe|..00|....(..00){2})",
    "UTF-16BE" = "(feff|00..|....(00..){2})"
  )
  found <- vapply(signatures, starts_with_bytes, logical(1), bytes = bytes)
  if (any(found)) names(signatures)[found][1]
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

replace_unquoted <- function(text, pattern, replacement) {
  quoted <- "\"[^\"\\n]*+\"(*SKIP)(*FAIL)|"
  replace_all(text, paste0(quoted, pattern), replacement)
}

# The number and the text of the line of the first match, or NULL.
find_line <- function(text, pattern) {
  start <- regexpr(as_line_pattern(pattern), text, perl = TRUE, useBytes = TRUE)
  if (start < 0) {
    return(NULL)
  }
  bytes <- charToRaw(text)
  ends <- grepRaw("\n", bytes, fixed = TRUE, all = TRUE)
  number <- sum(ends < start) + 1
  list(number = number, text = line_text(bytes, number, ends))
}

line_text <- function(bytes, number,
                      ends = grepRaw("\n", bytes, fixed = TRUE, all = TRUE)) {
  line <- bytes[seq(c(0, ends)[number] + 1, ends[number])]
  as_utf8(replace_all(rawToChar(line), "^ +|(?<!\\s)\\s+\\z", ""))
}

# `problem` completes "Its line 7 ...".
abort_line <- function(text, number, problem,
                       cure = "Correct that line, or remove it.") {
  abort_contents(
    paste0(
      "Its line {number} ", problem,
      ": {.val {shorten(line_text(charToRaw(text), number))}}."
    ),
    cure
  )
}

check_lines <- function(text, faulty, problem) {
  if (length(faulty) > 0) {
    abort_line(text, min(faulty), problem)
  }
}

# The lines in the first 64 kB and a few more, not counting leading comments.
text_start <- function(text) {
  pattern <- "\\A(?:\\h*+(?:[#%].*+)?\\n)*+(?s:.{0,65000}+)(?:.*+\\n){0,4}"
  found <- regexpr(as_line_pattern(pattern), text, perl = TRUE, useBytes = TRUE)
  # `regmatches()` would hash the whole text again.
  bytes <- charToRaw(text)[seq_len(attr(found, "match.length"))]
  as_utf8(rawToChar(bytes))
}

first_lines <- function(text) {
  strsplit(text_start(text), "\n", fixed = TRUE)[[1]]
}

as_utf8 <- function(text) {
  Encoding(text) <- "UTF-8"
  text
}

# Calls `parse(path)` on a temporary file that holds `text`.
with_text_file <- function(text, parse) {
  path <- tempfile()
  on.exit(unlink(path))
  connection <- file(path, "wb")
  writeLines(text, connection, sep = "", useBytes = TRUE)
  close(connection)
  parse(path)
}
