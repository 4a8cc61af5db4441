# GraphML, GEXF and GML: lists of nodes and of edges, both with attributes. The
# engine reads them. igraph's readers are not used: version 1.3 cuts ids to 32
# bits, leaves entities escaped and takes a missing weight for 0.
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

attributed_edges <- function(read, request) {
  # The declared nodes come first. An end that is not declared is one more.
  ids <- compose_accents(engine_strings(read$ids))
  nodes <- unique(c(ids[read$declared], ids))
  position <- match(ids, nodes)
  rows <- match(nodes, ids[read$declared])
  node_data <- lapply(document_columns(read$node_columns), `[`, rows)
  if (request$name != "gml") {
    node_data[["id"]] <- node_data[["id"]] %||% nodes
  }
  naming <- c("name", if (request$name == "gexf") "label", "id")
  names <- node_data[intersect(naming, names(node_data))]

  edge_data <- document_columns(read$edge_columns)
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
