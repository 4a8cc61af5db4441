# The longest string that R can hold, less room for a final newline.
max_text_bytes <- 2^31 - 2

# The `bytes` of a file, unpacked if it is compressed, with the `extension` that
# they had and perhaps `doubts`.
unpack <- function(path, is_member = FALSE) {
  if (!utils::file_test("-f", path)) {
    abort_contents(
      if (dir.exists(path)) "It is a folder." else "The file does not exist.",
      "Give the path of a local file, in full or from {.path {getwd()}}."
    )
  }
  extension <- file_extension(path)
  # A full path keeps `file()` from taking "stdin" for anything but a name.
  path <- normalizePath(path)
  magic <- readBin(path, "raw", 10)
  if (starts_with_bytes(magic, "504b(0304|0506)") && !is_member) {
    return(read_zip(path))
  }
  bytes <- if (starts_with_bytes(magic, "1f8b")) {
    read_compressed(path, gzfile, "gzip")
  } else if (starts_with_bytes(magic, "425a683.(314159|177245)")) {
    read_compressed(path, bzfile, "bzip2")
  } else if (starts_with_bytes(magic, "fd377a585a00")) {
    read_compressed(path, xzfile, "xz")
  } else {
    check_text_size(file.size(path))
    file_bytes(path)
  }
  list(bytes = bytes, extension = extension)
}

file_extension <- function(path) {
  name <- replace_all(path, "(?i)[.](gz|bz2|xz)$", "")
  tolower(replace_all(name, "(?s).*[.]([A-Za-z0-9]+)\\z|.+", "\\1"))
}

# More than `text_start()` looks at, unless the comments are very long.
start_bytes <- 2^18

# Of a file that the engine can read, which is plain or gzipped; else none.
first_bytes <- function(path) {
  if (!utils::file_test("-f", path) || file.access(path, 4) != 0) {
    return(raw())
  }
  path <- normalizePath(path)
  is_other <- starts_with_bytes(readBin(path, "raw", 3), "(504b|425a68|fd37)")
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  count <- if (is_other) 0 else start_bytes
  tryCatch(readBin(connection, "raw", count), warning = function(cause) raw())
}

file_bytes <- function(path) {
  readBin(path, "raw", file.size(path))
}

starts_with_bytes <- function(bytes, hex_pattern) {
  grepl(paste0("^", hex_pattern), paste(utils::head(bytes, 10), collapse = ""))
}

check_text_size <- function(size) {
  if (size > max_text_bytes) {
    abort_contents(
      "It holds more than 2 GB of text.",
      "Read it with {.fn data.table::fread} and pass the data frame."
    )
  }
  check_reading_memory(text_copies * size)
}

# The bytes, the text, and what searches make of it.
text_copies <- 8

check_reading_memory <- function(bytes) {
  if (bytes > little_memory) {
    check_memory(bytes, "Reading it", "Keep a part of it.", call = NULL)
  }
}

# Tapes and some servers pad a file with zeros, but a stream may itself end with
# some: nine, for the empty one with which bgzip closes a file.
most_closing_zeros <- 9

read_compressed <- function(path, connection, format) {
  packed <- file_bytes(path)
  size <- length(packed)
  while (packed[size] == 0) {
    size <- size - 1
  }
  sizes <- seq(size, min(size + most_closing_zeros, length(packed)))
  for (size in unique(c(length(packed), sizes))) {
    bytes <- read_stream(`length<-`(packed, size), connection)
    if (!is.null(bytes)) {
      return(bytes)
    }
  }
  abort_cut_off(format)
}

# R reads a stream that is cut off without complaint. A second stream appended
# to it comes out intact only if the first one ends as it should.
read_stream <- function(packed, connection) {
  copy <- tempfile()
  on.exit(unlink(copy))
  writeBin(packed, copy)
  mark <- charToRaw("end of the stream")
  appending <- connection(copy, "ab")
  writeBin(mark, appending)
  close(appending)

  bytes <- tryCatch(
    read_all(connection(copy, "rb")),
    warning = function(warning) raw()
  )
  if (identical(utils::tail(bytes, length(mark)), mark)) {
    `length<-`(bytes, length(bytes) - length(mark))
  }
}

read_all <- function(connection) {
  force(connection)
  on.exit(close(connection))
  chunks <- list(raw())
  repeat {
    chunk <- readBin(connection, "raw", 2^20)
    if (length(chunk) == 0) {
      return(unlist(chunks))
    }
    chunks[[length(chunks) + 1]] <- chunk
    check_text_size(sum(lengths(chunks)))
  }
}

abort_cut_off <- function(format) {
  abort_contents(
    "The {format} file is cut off (truncated) or damaged.",
    "Download or copy it again."
  )
}

read_zip <- function(path) {
  damaged <- function(error) abort_cut_off("zip")
  members <- tryCatch(zip::zip_list(path), error = damaged)
  candidates <- zip_candidates(members$filename)
  name <- choose_member(candidates, members$filename)
  check_text_size(max(members$uncompressed_size[members$filename == name]))
  folder <- tempfile()
  on.exit(unlink(folder, recursive = TRUE))
  tryCatch(
    zip::unzip(path, name, junkpaths = TRUE, exdir = folder),
    error = damaged
  )
  member <- list.files(folder, full.names = TRUE)
  # A link would lead out of the archive.
  if (length(member) != 1 || nzchar(Sys.readlink(member))) {
    abort_cut_off("zip")
  }
  Sys.chmod(member, "600")
  contents <- unpack(member, is_member = TRUE)
  if (length(candidates) > 1) {
    contents$doubts <- member_doubt(printable(union(name, candidates)))
  }
  contents
}

member_doubt <- function(names) {
  doubt(
    "{.file {names[1]}} was read, and not {.file {names[-1]}}. To read another
     member, unzip the archive and give its path."
  )
}

# Published archives put notes and tables of the nodes beside the network.
zip_candidates <- function(names) {
  if (any(has_match(names, "^(\\[Content_Types\\].xml|mimetype)$"))) {
    abort_contents("It is a spreadsheet or a document.", "Save it as CSV.")
  }
  notes <- paste0(
    "(?i)/$|(^|/)([.]|__MACOSX/)|[.](md|pdf|png|jpe?g|html?|bib|cff)$|",
    "(^|/)(readme([.]\\w+)?|(licen[cs]e|citation)([.]txt)?)$"
  )
  names <- names[!has_match(names, notes)]
  of_nodes <- ends_in_word(names, "nodes|vertices|features|labels|attributes")
  if (all(of_nodes)) names else names[!of_nodes]
}

# Old archives name their members in a code page.
printable <- function(names) {
  iconv(names, "UTF-8", "UTF-8", sub = "byte")
}

ends_in_word <- function(names, words) {
  has_match(names, sprintf("(?i)(?<![a-z])(%s)([.]\\w+){0,2}$", words))
}

# Among several, only a network's extension or a name such as "x_edges.csv"
# tells.
choose_member <- function(candidates, names) {
  if (length(candidates) > 1) {
    extensions <- "gml|graphml|gexf|net|paj|mtx|dl|sif|lgl|adjlist|edgelist"
    is_network <- ends_in_word(candidates, "edges|edge_?list") |
      has_match(file_extension(candidates), sprintf("^(%s)$", extensions))
    candidates <- candidates[is_network]
  }
  if (length(candidates) != 1) {
    names <- printable(names)
    abort_contents(
      "The zip file must hold one network, but it holds
       {.file {names}}.",
      "Unzip it and give the path of the file that you want."
    )
  }
  candidates
}
