# The formats that can be read. A file has the first whose `fits(file, request)`
# is true, so those that announce themselves, which the engine lists, come
# before those that are known by their rows. `read(file, request)` gives
# `new_edges()`, perhaps with `doubts` to report and what it left `unused`.
# `options` are the arguments of `read_network()` that only some formats take.
file_formats <- function() {
  document <- list(fits = fits_document, read = read_document)
  documents <- lapply(rs_formats(), c, document)
  c(documents, row_formats())
}

row_formats <- function() {
  entry <- function(title, fits, read, options = c("header", "comment")) {
    list(title = title, fits = fits, read = read, options = options)
  }
  list(
    sif = entry("SIF", fits_sif, read_sif),
    lgl = entry("LGL", fits_lgl, read_lgl, options = NULL),
    adjacency_list = entry("an adjacency list", fits_lists, read_lists),
    matrix = entry("a matrix", fits_matrix, read_matrix),
    edge_list = entry(
      "an edge list", fits_edge_list, read_edge_list,
      c("header", "comment", "from", "to")
    )
  )
}

find_format <- function(file, request) {
  formats <- file_formats()
  # Only an edge list has columns to pick.
  if (!is.null(request$from) && is.null(request$format)) {
    formats[setdiff(c("metis", names(row_formats())), "edge_list")] <- NULL
  }
  fits <- function(name) formats[[name]]$fits(file, c(request, name = name))
  name <- request$format %||% Find(fits, names(formats))
  if (is.null(name)) {
    abort_contents(
      "It is JSON, XML, HTML or another format that is not supported.",
      "Save the network as an edge list, or in another format of
       {.fn read_network}."
    )
  }
  c(formats[[name]], name = name)
}

read_format <- function(format, file, request) {
  options <- request[c("header", "from", "to", "comment", "ids")]
  unused <- setdiff(names(Filter(Negate(is.null), options)), format$options)
  if (length(unused) > 0) {
    abort_contents("That format takes no {.arg {unused}}.", "Leave it out.")
  }
  edges <- format$read(file, request)
  if (isFALSE(request$two_mode) && is.logical(edges$node_data[["type"]])) {
    edges$node_data[["type"]] <- NULL
  }
  # An edge list has picked its own column.
  if (names_one_column(request$weights) && !"from" %in% format$options) {
    edges <- with_named_weights(edges, request$weights)
  }
  edges
}

with_named_weights <- function(edges, name) {
  if (identical(name, "weight") && !is.null(own_weights(edges))) {
    return(edges)
  }
  if (!is.character(name)) {
    abort_contents(
      "It has no columns for {.arg weights} to count.",
      "Name an edge attribute, or use {.code weights = NULL} for its own."
    )
  }
  column <- find_column(name, rlang::names2(edges$edge_data), "weights")
  edges$edge_data[[column]] <- as_typed(edges$edge_data[[column]])
  values <- signed_weights(edges$edge_data, column)
  edges["weights"] <- list(if (is.numeric(values)) values)
  edges["other_weights"] <- list(if (!is.numeric(values)) values)
  edges
}
