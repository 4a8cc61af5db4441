# Cytoscape's SIF: a node, a kind of edge, and the nodes that such edges lead
# to. If the file has a tab, only tabs separate, and names may hold spaces.
fits_sif <- function(file, request) {
  # Pathway Commons adds a header and further columns.
  file$extension == "sif" && length(file$rows$text) > 0 &&
    !has_match(file$rows$text[1], "(?i)^participant_a\\t")
}

read_sif <- function(file, request) {
  has_tabs <- any(grepl("\t", file$rows$text, fixed = TRUE))
  file$style <- list(
    separators = file$delimiter %||% if (has_tabs) "\t" else " ",
    marks = request$comment %||% "#", notes = "none"
  )
  first <- unlist(file$rows$fields[1])
  header <- request$header %||% identical(end_columns(first), c(1L, 3L))
  groups <- list(column_group(1, rest = 3), column_group(2))
  read <- cut_rows(file, request, header, groups)
  ids <- read$groups[[1]]$ids
  codes <- read$groups[[1]]$codes[[1]]
  kinds <- read$groups[[2]]$ids
  kind <- read$groups[[2]]$codes[[1]]
  counts <- pmax(read$widths - 2L, 0L)
  heads <- cumsum(counts + 1L) - counts
  is_odd <- !nzchar(ids)[codes[heads]] | nzchar(kinds)[kind] != (counts > 0L)
  check_lines(
    read$lines[is_odd],
    "is not a node, a kind of edge and one or more further nodes"
  )
  # Two tabs in a row leave an empty field, which is no neighbour.
  if ("" %in% ids) {
    is_id <- nzchar(ids)[codes]
    heads <- cumsum(is_id)[heads]
    codes <- codes[is_id]
    counts <- diff(c(heads, length(codes) + 1L)) - 1L
  }
  kind <- rep.int(kind, counts)
  # Models of signalling write 1 for activation and -1 for inhibition.
  signs <- if (all(kinds %in% c("1", "-1", ""))) as.numeric(kinds)[kind]
  edges <- neighbour_edges(ids, codes, heads, request, signs)
  edges$unused <- read$unused
  edges$edge_data <- list(interaction = kinds[kind])
  edges
}
