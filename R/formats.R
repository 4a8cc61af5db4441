# The formats that can be read, each with a file `format-*.R`. A file has the
# first format whose `fits(start, request)` is true of its first lines, so those
# that announce themselves come before those that are known by their shape.
# `read(text, request)` gives `new_edges()`, perhaps with `doubts` to report.
# `request` holds the arguments of `read_network()` and the file's `extension`;
# `options` are those among them that only some formats take.
file_formats <- function() {
  entry <- function(title, fits, read, options = character()) {
    list(title = title, fits = fits, read = read, options = options)
  }
  columns <- c("header", "from", "to")
  list(
    matrix_market = entry("Matrix Market", fits_market, read_market),
    graphml = entry("GraphML", fits_graphml, read_graphml),
    gexf = entry("GEXF", fits_gexf, read_gexf),
    pajek = entry("Pajek", fits_pajek, read_pajek),
    gml = entry("GML", fits_gml, read_gml),
    dl = entry("UCINET DL", fits_dl, read_dl),
    dimacs = entry("DIMACS", fits_dimacs, read_dimacs),
    sif = entry("SIF", fits_sif, read_sif, "header"),
    lgl = entry("LGL", fits_lgl, read_lgl),
    metis = entry("METIS", fits_metis, read_metis),
    adjacency_list = entry(
      "an adjacency list", fits_adjacency_list, read_adjacency_list, "header"
    ),
    matrix = entry("a matrix", fits_matrix, read_matrix, "header"),
    edge_list = entry("an edge list", fits_edge_list, read_edge_list, columns)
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

self_declared <- c(
  "matrix_market", "graphml", "gexf", "pajek", "gml", "dl", "dimacs"
)
