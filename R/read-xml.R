# What GraphML and GEXF share.

has_xml_root <- function(start, root) {
  has_match(start, sprintf("(?is)\\A\\s*(?=<).*?<(\\w+:)?%s[\\s>/]", root))
}

# The `<graph>` elements at the top of the document.
xml_graphs <- function(text, root) {
  # With no entity declared, and no DTD loaded, none can be fetched or expanded.
  if (grepl("<!ENTITY", text, fixed = TRUE, useBytes = TRUE)) {
    abort_contents(
      "It declares an XML entity, which could stand for another file.",
      "Write out the text in its place, and remove the {.code <!DOCTYPE>}."
    )
  }
  bytes <- charToRaw(plain_xml(text))
  document <- tryCatch(
    # libxml2 warns of namespaces, which play no part here.
    suppressWarnings(xml2::read_xml(bytes, "UTF-8", options = "NONET")),
    error = function(error) {
      abort_contents(
        "Its XML has a parse error: {conditionMessage(error)}",
        "If it is cut off, fetch it again; if not, export the network again."
      )
    }
  )
  graphs <- xml_all(document, sprintf("/%s/graph", root))
  if (length(graphs) == 0) {
    abort_contents(
      "It has no {.code <graph>} inside {.code <{root}>}.",
      "Export the network again."
    )
  }
  graphs
}

# Names in lower case and without namespaces, so that one path finds them in
# every version of a format. The text is UTF-8 by now, whatever it declares.
plain_xml <- function(text) {
  text <- replace_all(text, "(?i)\\A\\s*(<\\?xml[^>]*>)?", "")
  verbatim <- "(?s:<!\\[CDATA\\[.*?(?:\\]\\]>|\\z))(*SKIP)(*FAIL)"
  element <- "(</?)(?:[\\w.-]++:)?([\\w.-]++)"
  value <- "\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+')"
  attribute <- sprintf("\\G((?:%s)?\\s++)([\\w.:-]++)(?=\\s*+=)", value)
  names <- sprintf("%s|(?|%s|%s)", verbatim, element, attribute)
  text <- replace_all(text, names, "\\1\\L\\2")
  replace_all(text, paste0(verbatim, "|\\sxmlns", value), "")
}

# Without `ns`, xml2 would search the whole document for namespaces each time.
xml_all <- function(x, path) {
  xml2::xml_find_all(x, path, ns = character())
}

# The elements at `path` below `graph`.
xml_records <- function(graph, path) {
  list(graph = graph, path = path, elements = xml_all(graph, path))
}

# The text that the path `below` leads to from each record, or NA. One search of
# the document is several times faster than one for each record, and serves
# where all or none of them have the value and none lies inside another.
xml_values <- function(records, below) {
  count <- function(condition) {
    path <- sprintf("count(%s[%s])", records$path, condition)
    xml2::xml_find_num(records$graph, path, ns = character())
  }
  total <- length(records$elements)
  if (count(below) == 0) {
    return(rep(NA_character_, total))
  }
  is_regular <- count(sprintf("count(%s) = 1 and not(.//node)", below)) == total
  xml2::xml_text(if (is_regular) {
    xml_all(records$graph, paste0(records$path, "/", below))
  } else {
    xml2::xml_find_first(records$elements, below, ns = character())
  })
}

# A column for each of the `declarations` of attributes. `below` is the path to
# a value, with `%s` for the id; `title` and `type` say where those are
# declared.
xml_attributes <- function(records, declarations, below, title, type) {
  columns <- lapply(declarations, function(declaration) {
    id <- xml2::xml_attr(declaration, "id")
    quote <- if (grepl("'", id, fixed = TRUE)) "\"" else "'"
    values <- xml_values(records, sprintf(below, paste0(quote, id, quote)))
    default <- xml2::xml_text(xml_all(declaration, "default"))
    values[is.na(values)] <- default[1]
    typed_values(values, tolower(xml2::xml_attr(declaration, type)))
  })
  titles <- xml2::xml_attr(declarations, title)
  ids <- xml2::xml_attr(declarations, "id")
  names(columns) <- ifelse(is.na(titles), ids, titles)
  columns[!duplicated(names(columns))]
}

typed_values <- function(values, type) {
  if (type %in% c("int", "integer", "long", "short", "float", "double")) {
    numbers <- as_numbers(values)
    # A double would round a long id, and a word is no missing weight.
    is_lossy <- (type == "long" & abs(numbers) >= 2^53) %in% TRUE |
      (is.na(numbers) & !is.nan(numbers) & !values %in% c(NA, "", "NA"))
    if (any(is_lossy)) values else numbers
  } else if (type %in% "boolean") {
    tolower(trimws(values)) %in% c("true", "1", "yes")
  } else {
    replace(values, is.na(values), "")
  }
}

# The `ids` of the nodes, and the ends of the edges as positions among them. An
# end that is not declared is one more node; `rows` gives each node's record.
xml_ends <- function(nodes, links) {
  declared <- xml_values(nodes, "@id")
  from <- xml_values(links, "@source")
  to <- xml_values(links, "@target")
  ids <- unique(c(declared, rbind(from, to)))
  if (anyNA(ids)) {
    abort_contents(
      "A node has no {.code id}, or an edge no {.code source} or
       {.code target}.",
      "Correct it, or export the network again."
    )
  }
  list(
    ids = ids, rows = match(ids, declared),
    from = match(from, ids), to = match(to, ids)
  )
}

xml_edges <- function(ends, directed, node_data, edge_data, ...) {
  node_data <- lapply(node_data, `[`, ends$rows)
  node_data[["id"]] <- node_data[["id"]] %||% ends$ids
  attributed_edges(
    length(ends$ids), ends$from, ends$to, directed, node_data, edge_data, ...
  )
}
