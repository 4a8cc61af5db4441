# The engine reads plain and gzipped text. Anything else becomes that first, in
# the `folder` of the request. Gives the `path` of the text, the `extension`
# that it had, and perhaps `doubts`.
unpack <- function(path, request, is_member = FALSE) {
  if (!utils::file_test("-f", path)) {
    abort_contents(
      if (dir.exists(path)) "It is a folder." else "The file does not exist.",
      "Give the path of a local file, in full or from {.path {getwd()}}."
    )
  }
  extension <- file_extension(path)
  # A full path keeps `file()` from taking "stdin" for anything but a name.
  path <- normalizePath(path)
  magic <- paste(readBin(path, "raw", 10), collapse = "")
  if (grepl("^504b(0304|0506)", magic)) {
    return(read_zip(path, request, is_member))
  }
  if (startsWith(magic, "d0cf11e0")) {
    return(read_workbook(path, "xls", 4 * file.size(path), request))
  }
  if (!is.null(request$sheet)) {
    abort_contents("Only a workbook has a {.arg sheet}.", "Leave it out.")
  } else if (grepl("^425a683.(314159|177245)", magic)) {
    path <- read_compressed(path, bzfile, request)
  } else if (startsWith(magic, "fd377a585a00")) {
    path <- read_compressed(path, xzfile, request)
  }
  list(path = recode_declared(path, request), extension = extension)
}

scratch_path <- function(request, extension = "") {
  dir.create(request$folder, showWarnings = FALSE)
  tempfile(tmpdir = request$folder, fileext = extension)
}

file_extension <- function(path) {
  name <- replace_all(path, "(?i)[.](gz|bz2|xz)$", "")
  tolower(replace_all(name, "(?s).*[.]([A-Za-z0-9]+)\\z|.+", "\\1"))
}

check_reading_memory <- function(bytes) {
  check_memory(bytes, "Reading it", "Keep a part of it.", call = NULL)
}

# The engine knows Unicode and Latin-1, but XML may name any encoding.
recode_declared <- function(path, request) {
  # The engine says what is wrong with a damaged file.
  start <- tryCatch(
    suppressWarnings(read_chunks(path, gzfile, 100, count = 1)),
    error = function(error) raw()
  )
  pattern <- "(?is)\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w-]+).*|.*"
  name <- toupper(replace_all(rawToChar(start[start > 0]), pattern, "\\1"))
  if (has_match(name, "^(UTF.*|ISO-8859-1|)$") || !name %in% iconvlist()) {
    return(path)
  }
  text <- rawToChar(read_chunks(path, gzfile))
  decoded <- if (validUTF8(text)) NA else iconv(text, name, "UTF-8")
  if (!is.na(decoded)) {
    path <- scratch_path(request)
    writeBin(charToRaw(decoded), path)
  }
  path
}

# Tapes and some servers pad a file with zeros, but a stream may itself end with
# a few. And R reads a stream that is cut off without complaint. A second stream
# appended to it comes out intact only if the first one ends as it should.
read_compressed <- function(path, connection, request) {
  check_reading_memory(3 * file.size(path))
  packed <- readBin(path, "raw", file.size(path))
  size <- length(packed)
  while (packed[size] == 0) {
    size <- size - 1
  }
  copy <- scratch_path(request)
  mark <- charToRaw("end of the stream")
  for (size in unique(c(length(packed), pmin(size + 0:5, length(packed))))) {
    writeBin(`length<-`(packed, size), copy)
    appending <- connection(copy, "ab")
    writeBin(mark, appending)
    close(appending)
    bytes <- tryCatch(read_chunks(copy, connection), warning = function(w) 0)
    if (identical(utils::tail(bytes, length(mark)), mark)) {
      writeBin(`length<-`(bytes, length(bytes) - length(mark)), copy)
      return(copy)
    }
  }
  abort_stop("Damaged")
}

read_chunks <- function(path, connection, size = 2^20, count = Inf) {
  input <- connection(path, "rb")
  on.exit(close(input))
  chunks <- list(readBin(input, "raw", size))
  while (length(chunks) < count && length(chunks[[length(chunks)]]) > 0) {
    chunks[[length(chunks) + 1]] <- readBin(input, "raw", size)
    check_reading_memory(4 * sum(lengths(chunks)))
  }
  unlist(chunks)
}

read_zip <- function(path, request, is_member) {
  damaged <- function(error) abort_stop("Damaged")
  members <- tryCatch(zip::zip_list(path), error = damaged)
  if ("xl/workbook.xml" %in% members$filename) {
    return(read_workbook(path, "xlsx", sum(members$uncompressed_size), request))
  } else if (is_member) {
    abort_stop("NotText")
  }
  candidates <- zip_candidates(members$filename)
  name <- choose_member(candidates, members$filename)
  # The folder for temporary files may itself be in memory.
  check_reading_memory(max(members$uncompressed_size[members$filename == name]))
  folder <- scratch_path(request)
  tryCatch(
    zip::unzip(path, name, junkpaths = TRUE, exdir = folder),
    error = damaged
  )
  member <- list.files(folder, full.names = TRUE)
  # A link would lead out of the archive.
  if (length(member) != 1 || nzchar(Sys.readlink(member))) {
    damaged()
  }
  Sys.chmod(member, "600")
  file <- unpack(member, request, is_member = TRUE)
  names <- printable(union(name, candidates))
  file$doubts <- c(file$doubts, if (length(names) > 1) {
    doubt("{.file {names[1]}} was read, and not {.file {names[-1]}}. To read
           another member, unzip the archive and give its path.")
  })
  file
}

# Published archives put notes and tables of the nodes beside the network.
zip_candidates <- function(names) {
  if (any(has_match(names, "^(\\[Content_Types\\].xml|mimetype)$"))) {
    abort_contents("It is a document, or a spreadsheet not of Excel.",
                   "Save it as CSV, or as {.file .xlsx}.")
  }
  notes <- paste0(
    "(?i)/$|(^|/)([.]|__MACOSX/)|[.](md|pdf|png|jpe?g|html?|bib|cff)$|",
    "(^|/)(readme([.]\\w+)?|(licen[cs]e|citation)([.]txt)?)$"
  )
  names <- names[!has_match(names, notes)]
  of_nodes <- ends_in_word(names, "nodes|vertices|features|labels|attributes")
  if (all(of_nodes)) names else names[!of_nodes]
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
