#' Read a network from a file
#'
#' Reads an edge list, or a GML, GraphML, Pajek or Matrix Market file, as a
#' simple undirected graph. The format, the compression (gzip, bzip2, xz or
#' zip) and the encoding (UTF-8, UTF-16, UTF-32 or Latin-1) are recognised from
#' the contents. Every function that takes a network also takes such a path.
#'
#' @section Edge lists:
#' Each line holds two ids, perhaps followed by further columns. Commas,
#' semicolons, tabs, bars or spaces separate them, and an id that contains the
#' separator is quoted. Ids are names, never positions, and `NA` is an id like
#' any other; [graphdc-networks] gives the order of the nodes.
#'
#' * Blank lines, and lines that start with `#` or `%`, are skipped.
#' * A header is recognised by its words (`source target`, `from,to`,
#'   `gene_a,gene_b`) or by standing over columns of numbers. Title lines may
#'   come before it. A message says so when the first line could be read either
#'   way; start the line with `#` to skip it for certain.
#' * The ends of the edges are the columns that the header names as such, or
#'   else the first two. The weights are the column `weight`, or else the third
#'   column of a file without a header.
#' * The two sides of a bipartite KONECT file both count from 1, so their nodes
#'   are named `left_1`, `right_1` and so on.
#'
#' @section Other formats:
#' Nodes keep the order of the file. They are named by their `name` attribute if
#' they have one, and else by their id (GML, GraphML), label (Pajek) or row
#' (Matrix Market). A zip archive may hold other files besides one network.
#'
#' @section Cost:
#' Time and memory grow in proportion to the size of the file. Its text is held
#' in memory, and can be at most 2 GB once unpacked.
#'
#' @param path A string: the path of a local file.
#' @returns An undirected igraph with the file's ids as node names and with the
#'   node attributes of a GML, GraphML or Pajek file. Directions, weights, loops
#'   and repeated edges are dropped, with one message that says what went.
#' @seealso [graphdc-networks] for the other forms of a network, and
#'   [paper_network()] for the networks of the paper.
#' @export
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("from,to", "ann,bo", "bo,ann", "bo,cy"), path)
#' read_network(path)
#' unlink(path)
read_network <- function(path) {
  call <- rlang::current_env()
  if (!rlang::is_string(path)) {
    cli::cli_abort(
      "{.arg path} must be a single string, not {.obj_type_friendly {path}}."
    )
  }
  simple_igraph(file_edges(path, call), path, call)
}

simple_igraph <- function(edges, arg, call) {
  network <- edges_network(edges, arg, call)
  with_node_data(network_igraph(network), edges)
}

# The readers say what is wrong with the contents; this adds the file's name to
# their errors, and to those of the parsers that they call.
file_edges <- function(path, call, weights = NA, two_mode = NULL) {
  rlang::try_fetch(
    text_edges(read_text(path), path),
    error = function(error) {
      cli::cli_abort(
        "Can't read {.file {path}}.",
        parent = error,
        class = "graphdc_unreadable",
        call = call
      )
    }
  )
}

text_edges <- function(text, path) {
  format <- detect_format(text)
  switch(format,
    edge_list = edge_list_edges(text, path),
    matrix_market = matrix_market_edges(text, path),
    pajek = pajek_edges(text, path),
    other = abort_contents(
      "It is JSON, XML, HTML or another format that is not supported.",
      "Save the network as an edge list, GML, GraphML, Pajek or Matrix Market."
    ),
    markup_edges(text, format, path)
  )
}

detect_format <- function(text) {
  start <- text_start(text)
  found <- vapply(format_signatures, has_match, logical(1), text = start)
  c(names(format_signatures)[found], "edge_list")[1]
}

format_signatures <- c(
  matrix_market = "(?i)\\A\\s*.*%\\h*MatrixMarket\\b",
  graphml = "(?s)\\A\\s*<.*\\bgraphml\\b",
  pajek = "(?i)^\\h*\\*(vertices|network)\\b",
  gml = "^(?!\\h*[#%]).*?(?<!\\S)graph\\s*\\[|\\A\\s*Creator\\h+\".*\\s+graph",
  other = paste0(
    "(?i)\\A\\s*(<(\\?xml|!doctype|html|gexf)|[{[]\\s*[\"{[]|dl\\s+n\\h*=|",
    "(strict\\h+)?(di)?graph\\b.*\\{|\\[?\\(\\d+,|\\d+:\\h)"
  )
)

# `file_edges()` supplies the call.
abort_contents <- function(cause, cure, env = caller_env()) {
  cli::cli_abort(c(cause, i = cure), call = NULL, .envir = env)
}

# `fread()` and `download.file()` warn when they stop part of the way. They are
# left to finish and tidy up, and then the first warning becomes the error.
strictly <- function(expr) {
  problems <- character()
  note <- function(problem) problems <<- c(problems, conditionMessage(problem))
  value <- tryCatch(
    withCallingHandlers(expr, warning = function(warning) {
      note(warning)
      invokeRestart("muffleWarning")
    }),
    error = note
  )
  if (length(problems) > 0) {
    cli::cli_abort("{problems[1]}", call = NULL)
  }
  value
}
