# The formats that can be read, each in a file `format-*.R`. A file has the
# first format whose `fits(start, request)` is true of its first lines, so those
# that announce themselves come before those that are known by their shape.
# `read(text, request)` gives `new_edges()`, perhaps with `doubts` to report
# and what it left `unused`.
# `request` holds the arguments of `read_network()` and the file's `extension`;
# `options` are those among them that only some formats take.
file_formats <- function() {
  entry <- function(title, fits, read, options = character()) {
    list(title = title, fits = fits, read = read, options = options)
  }
  document <- function(title, fits, to_edges) {
    entry(title, fits, document_reader(to_edges))
  }
  lines <- c("header", "comment")
  list(
    matrix_market = document("Matrix Market", fits_market, market_edges),
    graphml = document("GraphML", fits_xml("graphml"), attributed_edges),
    gexf = document("GEXF", fits_xml("gexf"), attributed_edges),
    pajek = document("Pajek", fits_pajek, pajek_edges),
    gml = document("GML", fits_gml, attributed_edges),
    dl = entry("UCINET DL", fits_dl, read_dl, "comment"),
    dimacs = document("DIMACS", fits_dimacs, dimacs_edges),
    sif = entry("SIF", fits_sif, read_sif, lines),
    lgl = entry("LGL", fits_lgl, read_lgl),
    metis = document("METIS", fits_metis, metis_edges),
    adjacency_list = entry(
      "an adjacency list", fits_adjacency_list, read_adjacency_list, lines
    ),
    matrix = entry("a matrix", fits_matrix, read_matrix, lines),
    edge_list = entry(
      "an edge list", fits_edge_list, read_edge_list, c(lines, "from", "to")
    )
  )
}

detect_format <- function(start, request) {
  formats <- file_formats()
  # Only an edge list has columns to pick.
  if (!is.null(request$from)) {
    formats <- formats[names(formats) %in% c(self_declared, "edge_list")]
  }
  found <- Position(function(format) format$fits(start, request), formats)
  if (is.na(found)) {
    abort_contents(
      "It is JSON, XML, HTML or another format that is not supported.",
      "Save the network as an edge list, or in another format of
       {.fn read_network}."
    )
  }
  names(formats)[found]
}

# The format that the first `bytes` declare, or NULL. Their ASCII is enough, in
# any encoding and however long the lines.
declared_format <- function(bytes, request) {
  bytes <- bytes[seq_len(min(length(bytes), 2^16))]
  start <- paste0(rawToChar(bytes[bytes > 0 & bytes < 128]), "\n")
  start <- request$text <- replace_all(start, "\\r", "\n")
  fits <- function(name) file_formats()[[name]]$fits(start, request)
  is_metis <- request$extension %in% metis_extensions && is.null(request$from)
  Find(fits, c(self_declared, if (is_metis) "metis"))
}

# Searches give up on a longer line, and no list or matrix has one.
max_line_bytes <- 2^23

# NULL unless `bytes` have such a line.
long_line_format <- function(bytes, request) {
  longest <- function(end) {
    ends <- grepRaw(end, bytes, fixed = TRUE, all = TRUE)
    max(diff(c(0, ends, length(bytes))))
  }
  if (longest("\n") <= max_line_bytes || longest("\r") <= max_line_bytes) {
    return(NULL)
  }
  name <- request$format %||% declared_format(bytes, request)
  if (!isTRUE(name %in% c(document_formats, "dl"))) {
    abort_contents(
      "It has a line of more than 8 MB, and names no format that is supported.",
      "Save the network with each edge on a line of its own."
    )
  }
  name
}

self_declared <- c(
  "matrix_market", "graphml", "gexf", "pajek", "gml", "dl", "dimacs"
)
