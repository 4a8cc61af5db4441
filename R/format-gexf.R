# GEXF, versions 1.1 to 1.3. A network that changes over time is read as all the
# nodes and edges that it ever has, each with the first value of an attribute.
fits_gexf <- function(start, request) {
  has_xml_root(start, "gexf")
}

read_gexf <- function(text, request) {
  graphs <- xml_graphs(text, "gexf")
  graph <- graphs[[1]]
  nodes <- xml_records(graph, "descendant::node[parent::nodes]")
  links <- xml_records(graph, "descendant::edge[parent::edges]")
  node_data <- gexf_data(nodes, "node", c(
    label = "@label", x = "position/@x", y = "position/@y"
  ))
  edge_data <- gexf_data(links, "edge", c(weight = "@weight"))
  types <- xml_values(links, "@type")
  types[is.na(types)] <- xml2::xml_attr(graph, "defaultedgetype")
  edges <- xml_edges(
    xml_ends(nodes, links), tolower(types) %in% "directed",
    node_data, edge_data,
    name_attributes = c("name", "label", "id")
  )
  edges$doubts <- first_graph_doubt(length(graphs))
  edges
}

# The declared attributes, and those of the format itself at the paths `own`.
gexf_data <- function(records, kind, own) {
  groups <- xml_all(records$graph, "attributes")
  groups <- groups[tolower(xml2::xml_attr(groups, "class")) %in% kind]
  declared <- xml_attributes(
    records, xml_all(groups, "attribute"),
    "attvalues/attvalue[@for = %1$s or (not(@for) and @id = %1$s)]/@value",
    title = "title", type = "type"
  )
  own <- lapply(own, xml_values, records = records)
  own <- Filter(function(values) !all(is.na(values)), own)
  numeric <- names(own) != "label"
  own[numeric] <- lapply(own[numeric], typed_values, type = "double")
  c(own, declared[!names(declared) %in% names(own)])
}
