#' Read a network from a file
#'
#' Reads a network from a text file or an Excel workbook, by default as a simple
#' undirected graph. The format, the compression (gzip, bzip2, xz or zip) and
#' the encoding (UTF-8, UTF-16, UTF-32 or Latin-1) are recognised from the
#' contents and the extension. Where another reading is plausible, one message
#' says which was taken and which argument picks the other. It also names what
#' was left unused but looks like data: a comment shaped like an edge, further
#' columns of ids or amounts, ids that are spelled alike. Every function that
#' takes a network also takes such a path.
#'
#' @section Formats:
#' | `format` | known by | nodes are named by |
#' |---|---|---|
#' | `"edge_list"` | being none of the others | their ids |
#' | `"matrix"` | its margins, or its shape | their name or row |
#' | `"adjacency_list"` | `.adjlist`, `1: 2 3`, or its shape | their ids |
#' | `"sif"` | `.sif` | their ids |
#' | `"lgl"` | `.lgl`, or its shape | their ids |
#' | `"metis"` | `.graph`, `.metis`, or its shape | their number |
#' | `"dimacs"` | its `p` line | their number |
#' | `"matrix_market"` | its banner | their row |
#' | `"pajek"` | `*Vertices` | their label |
#' | `"dl"` (UCINET) | `DL` | their label |
#' | `"gml"`, `"graphml"` | `graph [`, `<graphml>` | `name`, or else their id |
#' | `"gexf"` | `<gexf>` | `name`, their label, or else their id |
#'
#' Keywords may be in any letter case. Where names would not tell the nodes
#' apart, they are numbered. GML whose ids count from 0 and whose labels are
#' numbers, as networkx writes it, is named by its labels. Several relations in
#' one file become one network. So do the networks of a Pajek project, by their
#' labels, the nested graphs of GraphML and the times of GEXF, whose dynamic
#' weights override the static ones. Pajek includes Infomap's `*Links` and
#' `*Bipartite`. An XML file that declares an entity is refused, so nothing
#' outside it is ever fetched.
#'
#' A sheet of a workbook (`.xlsx` or `.xls`) is read as the same rows of a CSV
#' file would be.
#'
#' A zip archive may hold notes and tables of the nodes besides one network.
#' Among other members, one is read only if it alone has a network's extension
#' or a name that ends in `edges`, and a message names it.
#'
#' @section Edge lists:
#' Each line holds two ids, perhaps among further columns. Commas, semicolons,
#' tabs, bars or spaces separate them, and an id that contains the separator is
#' quoted. Ids are names, never positions, and `NA` is an id like any other;
#' [graphdc-networks] gives the order of the nodes. Data frames follow the same
#' rules for their ends and weights.
#'
#' * Blank lines and comments are skipped. Rows with neither end are nodes, if
#'   another column holds their ids.
#' * A header is recognised by its words (`source target`, `gene_a,gene_b`), by
#'   standing over columns of numbers, or because its words never occur again
#'   while the ids below do. It may follow titles, or be the last comment.
#' * The ends are the columns that the header names as such (`from` and `to`,
#'   `protein1` and `protein2`). Else they are the first two that are not times,
#'   amounts or row names, unless two others share many more of their ids.
#'   Without a header they are the first two. A constant, a row index or a kind
#'   of tie gives way to a likelier pair. Cytoscape's `name` holds both ends.
#' * A table of cases by variables is refused, and so are two tables in one.
#' * The weights are the column `weight` or `sign`, also under names such as
#'   `Gewicht` or `peso`, and may have decimal commas or grouped thousands.
#'   Negative ones are an error under `weights = NA`.
#'   With `weights = NULL`, failing that, they are the only other column
#'   of amounts, or the third column of a file without a header.
#'   [cluster_pace()] takes those only when they are named, as in `weights = 3`.
#' * The two sides of a bipartite KONECT file both count from 1, so their nodes
#'   are named `left_1`, `right_1` and so on.
#'
#' @section Matrices:
#' A matrix may have names on both margins, on one or on none, and may be one
#' triangle. An empty cell is no edge, and so is `NA` on the diagonal or all
#' over one triangle. A matrix whose rows and columns name different nodes, or
#' that is not square, has two modes.
#'
#' @section Cost:
#' Time and memory grow in proportion to the size of the file. Text is read a
#' block at a time, in every format; see [graphdc-limits].
#'
#' @param path A string: the path of a local file.
#' @param format `NULL` to recognise it, or a string from the table below.
#' @param header `NULL` to recognise it, or `TRUE` or `FALSE`: whether an edge
#'   list, a matrix, an adjacency list or a SIF file starts with a line of
#'   headings.
#' @param from,to `NULL` to recognise them, or each a string or a number: the
#'   columns of an edge list that hold the ends, by name or position.
#' @param weights `NA` drops the weights, and `NULL` keeps the file's own,
#'   with their signs. Or the name of a column or edge attribute, the position
#'   of a column, or a number for each edge of the file. The weights of repeated
#'   edges add up, as do those of reciprocal edges unless `directed`; a weight
#'   of zero is no edge.
#' @param directed `TRUE` or `FALSE`: whether to keep directions. The lines of
#'   an edge list, an adjacency list, SIF and LGL then run from their first
#'   node. A symmetric matrix, and a file that says it is undirected, stay
#'   undirected.
#' @param two_mode `NULL` follows the file. `TRUE` reads the rows and columns of
#'   a matrix, or the two ends of a list, as two sets of nodes, even where their
#'   ids coincide. `FALSE` reads one set wherever that is possible.
#' @param comment `NULL` for `#` and `%`, or a string of the characters that
#'   start a comment line in an edge list, a matrix, an adjacency list, SIF or
#'   DL; `""` for none.
#' @param ids `NULL` for the names of the table below, or a string: the node
#'   attribute that names the nodes of a GML, GraphML or GEXF file, such as
#'   `"label"` or `"id"`.
#' @param sheet A string or a number: the name or the position of a workbook's
#'   sheet. `NULL` takes one whose name ends in `edges`, or else the first
#'   that is not named for notes or nodes.
#' @returns An igraph without loops or repeated edges, with the file's ids as
#'   node names and with the node attributes of a GML, GraphML, GEXF or Pajek
#'   file. Weights are the edge attribute `weight`. A two-mode network has the
#'   logical node attribute `type`, `FALSE` for the rows, which come first. One
#'   message says what was dropped.
#' @seealso [graphdc-networks] for the other forms of a network, and
#'   [paper_network()] for the networks of the paper.
#' @export
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("from,to", "ann,bo", "bo,ann", "bo,cy"), path)
#' read_network(path)
#'
#' writeLines(c("day,lender,borrower,sum", "1,ann,bo,20", "2,bo,cy,5"), path)
#' read_network(
#'   path,
#'   from = "lender", to = "borrower", weights = "sum", directed = TRUE
#' )
#' unlink(path)
read_network <- function(path, format = NULL, header = NULL, from = NULL,
                         to = NULL, weights = NA, directed = FALSE,
                         two_mode = NULL, comment = NULL, ids = NULL,
                         sheet = NULL) {
  call <- rlang::current_env()
  if (!rlang::is_string(path)) {
    abort_argument(path, "path", "a single string", call)
  }
  if (!is.null(format)) {
    format <- rlang::arg_match(format, names(file_formats()))
  }
  check_reading_options(header, from, to, comment, ids, sheet, call)
  check_network_options(weights, directed, two_mode, call)
  edges <- extract_edges(
    path, "path", call, weights %||% TRUE, two_mode, directed,
    format = format, header = header, from = from, to = to, comment = comment,
    ids = ids, sheet = sheet
  )
  node_types(edges, two_mode, path, call)
  # igraph fails obscurely where it has no room.
  check_memory(
    70 * length(edges$from) + 50 * edges$n, "The igraph",
    "The methods take the path itself, and need less.", call
  )
  edges <- as_correlations(edges)
  if (ignores_weights(weights) && !directed) {
    return(simple_igraph(edges, path, call))
  }
  full_igraph(edges, kept_weights(edges, weights, path, call), directed)
}

# The checked weights, or NULL. A matrix keeps them even if they are all equal.
kept_weights <- function(edges, weights, path, call) {
  weights <- weights %||% if (is.null(own_weights(edges))) NA else TRUE
  choose_weights(edges, weights, path, call, signed = TRUE) %||%
    if (!ignores_weights(weights)) edges[["weights"]]
}

check_reading_options <- function(header, from, to, comment, ids, sheet, call) {
  check <- function(x, is_valid, wanted, hint = NULL, arg = caller_arg(x)) {
    if (!is_valid) abort_argument(x, arg, wanted, call, hint)
  }
  is_marks <- rlang::is_string(comment) && !grepl("[[:space:]\"]", comment)
  marks <- "NULL or one string of characters other than blanks and quotes"
  check(comment, is.null(comment) || is_marks, marks)
  check(header, rlang::is_bool(header %||% TRUE), "TRUE, FALSE or NULL")
  check(ids, rlang::is_string(ids %||% ""), "NULL or a single string")
  place <- "the name or the position of a"
  check(sheet, names_one_column(sheet %||% 1), paste(place, "sheet"))
  if (!is.null(from) || !is.null(to)) {
    hint <- "Give both {.arg from} and {.arg to}, or neither."
    check(from, names_one_column(from), paste(place, "column"), hint)
    check(to, names_one_column(to), paste(place, "column"), hint)
  }
}

simple_igraph <- function(edges, arg, call) {
  network <- edges_network(edges, arg, call, signed = TRUE)
  with_node_data(network_igraph(network), edges)
}

# A simple igraph with the `weights`, if any, and with directions if `directed`.
# The engine's rows would give both back only after rounding.
full_igraph <- function(edges, weights, directed) {
  loses_weights <- is.null(weights) && carries_weights(edges[["weights"]])
  edges[c("weights", "edge_data")] <- list(weights, list())
  if (edges$kind == "matrix") {
    edges <- once_if_mirrored(edges)
  }
  directed <- directed && has_directions(edges, node_types(edges, NULL))
  linked <- without_zeros(edges)
  merged <- merge_repeats(linked, directed)
  simple <- without_zeros(merged)
  graph <- edges_igraph(simple, directed)
  # The weights come first: once nodes have names, igraph labels every edge.
  if (length(simple$weights) > 0) {
    igraph::edge_attr(graph) <- list(weight = simple$weights)
  }
  left <- igraph::ecount(graph)
  loops <- sum(linked$from == linked$to)
  inform_dropped(
    edges, left,
    directions = !directed && edges$kind != "undirected" && left > 0,
    weights = if (loses_weights) "weights",
    zeros = length(edges$from) - length(linked$from),
    cancelled = length(merged$from) - left, loops = loops,
    repeats = if (is.null(weights)) length(linked$from) - loops - left
  )
  with_node_data(graph, edges)
}

# Without loops, and in the order of `igraph::simplify()`, which makes an R
# object of each edge to add up the weights.
merge_repeats <- function(edges, directed) {
  if (!directed) {
    ends <- edges[c("from", "to")]
    edges[names(ends)] <- lapply(c(pmin, pmax), do.call, ends)
  }
  at <- order(edges$from, edges$to)
  is_loop <- edges$from == edges$to
  edges <- take_edges(edges, if (any(is_loop)) at[!is_loop[at]] else at)
  # Centred, it stays below 2^53 for any number of nodes that is allowed.
  pair <- (edges$from - edges$n %/% 2) * edges$n + edges$to
  if (is.unsorted(pair, strictly = TRUE)) {
    sums <- if (!is.null(edges$weights)) c(rowsum(edges$weights, pair, FALSE))
    edges <- take_edges(edges, which(!duplicated(pair)))
    edges["weights"] <- list(sums)
  }
  edges
}
