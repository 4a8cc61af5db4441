# The formats that the engine reads, with no copy of their text.
document_formats <- c(
  "graphml", "gexf", "gml", "pajek", "dimacs", "metis", "matrix_market"
)

# A `read()` for `file_formats()`, from what makes edges of the engine's answer.
# Without a `text`, it reads the file itself; NULL if that needs decoding first.
document_reader <- function(to_edges) {
  function(text, request) {
    room <- allowed_memory(NULL)
    in_file <- function(path) {
      path <- enc2utf8(normalizePath(path, mustWork = FALSE))
      in_engine(rs_read_document, path, request$name, room, call = NULL)
    }
    read <- if (is.null(text)) in_file(request$path)
    read <- read %||% with_text_file(text, in_file)
    if (is.null(read$stop)) {
      check_network_size(read$n, 0, call = NULL)
      to_edges(read, request)
    } else if (read$stop != "not_text" || !is.null(text)) {
      abort_document(read, room)
    }
  }
}

abort_document <- function(read, room) {
  switch(read$stop,
    nodes = declared_nodes(read$n),
    full = abort_memory(read$bytes, room, "Reading it", "Keep a part.", NULL),
    entity = abort_contents(
      "It declares an XML entity, which could stand for another file.",
      "Write out the text in its place, and remove the {.code <!DOCTYPE>}."
    ),
    hyperedge = abort_contents(
      "It has hyperedges, which join more than two nodes.",
      "Make each of them a node, with an edge to each of its members."
    )
  )
  abort_contents(
    "It is not valid: {read$problem %||% 'it holds text of another kind'}.",
    "If it is cut off, fetch it again; if not, correct it or export it again."
  )
}

document_columns <- function(columns) {
  values <- lapply(columns, function(column) {
    values <- column$values
    if (is.raw(values)) compose_accents(engine_strings(values)) else values
  })
  rlang::set_names(values, vapply(columns, `[[`, "", "name"))
}
