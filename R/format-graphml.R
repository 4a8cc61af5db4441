# GraphML. The nodes and edges of nested graphs join those of the outer one, and
# a node that holds a graph stays a node.
fits_graphml <- function(start, request) {
  has_xml_root(start, "graphml")
}

read_graphml <- function(text, request) {
  graphs <- xml_graphs(text, "graphml")
  graph <- graphs[[1]]
  if (length(xml_all(graph, "descendant::hyperedge")) > 0) {
    abort_contents(
      "It has hyperedges, which join more than two nodes.",
      "Make each of them a node, with an edge to each of its members."
    )
  }
  nodes <- xml_records(graph, "descendant::node[parent::graph]")
  links <- xml_records(graph, "descendant::edge[parent::graph]")
  node_data <- graphml_data(nodes, "node")
  # yEd keeps the label among its drawing instructions.
  labels <- xml_values(nodes, "data//nodelabel[1]")
  if (!all(is.na(labels))) {
    node_data[["label"]] <- node_data[["label"]] %||% trimws(labels)
  }
  edges <- xml_edges(
    xml_ends(nodes, links), graphml_directions(links),
    node_data, graphml_data(links, "edge")
  )
  edges$doubts <- first_graph_doubt(length(graphs))
  edges
}

graphml_data <- function(records, kind) {
  keys <- xml_all(records$graph, "../key[not(@yfiles.type)]")
  domains <- tolower(xml2::xml_attr(keys, "for", default = "all"))
  xml_attributes(
    records, keys[domains %in% c(kind, "all")], "data[@key = %s]",
    title = "attr.name", type = "attr.type"
  )
}

# An edge has the direction that it states, or else that of its own graph.
graphml_directions <- function(links) {
  path <- "descendant-or-self::graph"
  defaults <- xml2::xml_attr(xml_all(links$graph, path), "edgedefault")
  if (length(unique(defaults)) > 1) {
    defaults <- xml2::xml_text(
      xml2::xml_find_first(links$elements, "../@edgedefault", ns = character())
    )
  } else {
    defaults <- defaults[1]
  }
  stated <- tolower(xml_values(links, "@directed"))
  by_default <- !tolower(defaults) %in% "undirected"
  stated %in% c("true", "1") | (is.na(stated) & by_default)
}
