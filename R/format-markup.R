# GraphML, GEXF and GML: lists of nodes and of edges, both with attributes. The
# engine reads them. igraph's readers are not used: version 1.3 cuts ids to 32
# bits, leaves entities escaped and takes a missing weight for 0.
markup_formats <- c("graphml", "gexf", "gml")

fits_xml <- function(root) {
  pattern <- sprintf("(?is)\\A\\s*(?=<).*?<(\\w+:)?%s[\\s>/]", root)
  function(start, request) has_match(start, pattern)
}

fits_gml <- function(start, request) {
  has_match(start, paste0(
    "(?i)^(?!\\h*[#%]).*?(?<!\\S)graph\\s*\\[|",
    "\\A\\s*Creator\\h+\".*\\s+graph"
  ))
}

# Without a `text`, the file itself is read; NULL if it needs decoding first.
read_markup <- function(text, request) {
  in_file <- function(path) {
    path <- enc2utf8(normalizePath(path, mustWork = FALSE))
    room <- allowed_memory(NULL)
    read <- in_engine(rs_read_markup, path, request$name, room, call = NULL)
    if (identical(read$stop, "full")) {
      abort_memory(read$bytes, room, "Reading it", "Keep a part of it.", NULL)
    }
    read
  }
  read <- if (is.null(text)) {
    in_file(request$path)
  } else {
    with_text_file(text, in_file)
  }
  again <- "If it is cut off, fetch it again; if not, export the network again."
  switch(read$stop %||% "end",
    end = markup_edges(read, request$name),
    invalid = abort_contents("It is not valid: {read$problem}.", again),
    not_text = if (!is.null(text)) {
      abort_contents("It has text that is no part of that format.", again)
    },
    entity = abort_contents(
      "It declares an XML entity, which could stand for another file.",
      "Write out the text in its place, and remove the {.code <!DOCTYPE>}."
    ),
    hyperedge = abort_contents(
      "It has hyperedges, which join more than two nodes.",
      "Make each of them a node, with an edge to each of its members."
    )
  )
}

markup_edges <- function(read, format) {
  # The declared nodes come first. An end that is not declared is one more.
  ids <- compose_accents(engine_strings(read$ids))
  nodes <- unique(c(ids[read$declared], ids))
  position <- match(ids, nodes)
  rows <- match(nodes, ids[read$declared])
  node_data <- lapply(markup_columns(read$node_columns), `[`, rows)
  if (format != "gml") {
    node_data[["id"]] <- node_data[["id"]] %||% nodes
  }
  naming <- c("name", if (format == "gexf") "label", "id")
  names <- node_data[intersect(naming, names(node_data))]

  edge_data <- markup_columns(read$edge_columns)
  # Newman's files give the weight of an edge as its `value`.
  is_value <- names(edge_data) == "value" & is.numeric(edge_data[["value"]])
  column <- utils::head(c(weight_column(names(edge_data)), which(is_value)), 1)
  edge_data[column] <- lapply(edge_data[column], as_typed)
  weights <- signed_weights(edge_data, column)
  edges <- declared_edges(
    length(nodes), position[read$from], position[read$to], read$directed,
    names = distinct_names(names, node_data[["type"]]),
    weights = if (is.numeric(weights)) default_weights(weights) else weights,
    node_data = node_data, edge_data = edge_data
  )
  edges$unused <- list(
    graphs = read$graphs - 1,
    weights = unlist(lapply(read$edge_columns[column], `[[`, "shadowed"))
  )
  edges
}

markup_columns <- function(columns) {
  values <- lapply(columns, function(column) {
    values <- column$values
    if (is.raw(values)) compose_accents(engine_strings(values)) else values
  })
  rlang::set_names(values, vapply(columns, `[[`, "", "name"))
}
