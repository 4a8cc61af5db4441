# Cytoscape's SIF: a node, a kind of edge, and the nodes that such edges lead
# to. If the file has a tab, only tabs separate, and names may hold spaces.
fits_sif <- function(start, request) {
  # Pathway Commons adds a header and further columns.
  first <- find_line(drop_comments(start, request), "\\S")$text
  request$extension == "sif" && length(first) == 1 &&
    !has_match(first, "(?i)^participant_a\\t")
}

read_sif <- function(text, request) {
  unused <- unused_comments(replace_all(text, "^\\h*%", ""))
  text <- drop_comments(text, request, "#")
  has_tabs <- has_match(text, "\\S *\\t\\h*\\S")
  fields <- text_fields(text, if (has_tabs) "\t" else " ")
  first <- fields$value[fields$line == fields$line[1]]
  header <- request$header %||% identical(end_columns(first), c(1L, 3L))
  fields <- keep_fields(fields, !header | fields$line != fields$line[1])
  lines <- unique(fields$line)
  kinds <- field_at(fields, 2, lines)
  has_targets <- lines %in% fields$line[fields$position > 2]
  odd <- is.na(field_at(fields, 1, lines)) | is.na(kinds) == has_targets
  check_lines(
    text, lines[odd],
    "is not a node, a kind of edge and one or more further nodes"
  )
  nodes <- keep_fields(fields, fields$position != 2)
  is_head <- nodes$position == 1
  kinds <- kinds[match(nodes$line[!is_head], lines)]
  # Models of signalling write 1 for activation and -1 for inhibition.
  signs <- if (all(kinds %in% c("1", "-1"))) as.numeric(kinds)
  edges <- neighbour_edges(nodes$value, is_head, request, signs)
  edges$unused <- unused
  edges$edge_data <- list(interaction = kinds)
  edges
}
