# What igraph and networkx write is the same network again, or gets a word.

awkward_ids <- list(
  plain = character(), marks = c("#rain", "%rh", "C#"), lone_mark = "#",
  spaces = c("New York", "La Paz"), missing = c("NA", "-"),
  quotes = c("O'Neil", "5\"disk", "R&D<1>"), case = c("Ash", "ASH", "Zo\u00eb")
)

# The last node is isolated, and the weights are whole or not.
awkward_network <- function(ids) {
  trees <- c("ash", "birch", "cedar", "elm", "fir", "hazel", "larch", "oak")
  ids <- c(sample(c(ids, trees)), "alone")
  edges <- random_edges(length(ids) - 1, 20)
  edges$weight <- edges$weight + c(0, 0.5)
  edges[1:2] <- lapply(edges[1:2], function(ends) ids[ends])
  igraph::graph_from_data_frame(edges, FALSE, data.frame(name = ids))
}

# Whatever the order of the nodes; `keeps` says what a format can hold.
summarise_network <- function(graph, ids, keeps) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  ends <- apply(matrix(ids[ends], ncol = 2), 1, sort, method = "radix")
  weights <- if ("weights" %in% keeps) igraph::E(graph)$weight
  list(
    sort(paste(ends[1, ], ends[2, ], weights, sep = "|")),
    if ("isolated" %in% keeps) sort(ids)
  )
}

# "same", "different", "told" or "refused".
round_trip <- function(path, graph, keeps, ids = igraph::V(graph)$name,
                       attribute = "name") {
  said <- NULL
  found <- tryCatch(
    withCallingHandlers(
      read_network(path, weights = if ("weights" %in% keeps) NULL else NA),
      message = function(message) {
        if (inherits(message, "graphdc_ambiguous")) {
          said <<- c(said, strsplit(conditionMessage(message), "\n")[[1]][-1])
        }
        invokeRestart("muffleMessage")
      }
    ),
    rlang_error = function(error) NULL
  )
  if (is.null(found)) {
    return("refused")
  }
  is_same <- identical(
    summarise_network(found, igraph::vertex_attr(found, attribute), keeps),
    summarise_network(graph, ids, keeps)
  )
  # A word on the weights excuses no other difference.
  is_told <- !all(grepl("third column", said))
  if (is_same) "same" else if (is_told) "told" else "different"
}

everything <- c("weights", "isolated")

test_that("what igraph writes is read back", {
  withr::local_seed(1)
  for (kind in rep(names(awkward_ids), 2)) {
    graph <- awkward_network(awkward_ids[[kind]])
    numbers <- seq_len(igraph::vcount(graph))
    trip <- function(format, keeps, names = igraph::V(graph)$name, ...) {
      path <- withr::local_tempfile(fileext = paste0(".", format))
      written <- try(
        suppressWarnings(igraph::write_graph(graph, path, format, ...)), TRUE
      )
      if (inherits(written, "try-error")) {
        return("unwritten")
      }
      round_trip(path, graph, keeps, as.character(names))
    }
    exact <- c(
      trip("graphml", everything), trip("edgelist", NULL, numbers - 1),
      trip("dimacs", everything, numbers,
           source = 1, target = 2, capacity = igraph::E(graph)$weight)
    )
    expect_identical(exact, rep("same", 3), label = kind)
    others <- c(
      gml = trip("gml", everything, id = numbers),
      ncol = trip("ncol", "weights"),
      lgl = trip("lgl", everything, isolates = TRUE)
    )
    allowed <- c("same", if (kind != "plain") c("told", "refused", "unwritten"))
    expect_null(unlist(as.list(others[!others %in% allowed])), label = kind)
    expect_identical(trip("dot", NULL), "refused")
    expect_identical(trip("leda", NULL), "refused")
    # igraph takes Pajek's labels from `id`.
    igraph::V(graph)$id <- igraph::V(graph)$name
    expect_identical(trip("pajek", everything), "same", label = kind)
  }
})

networkx_python <- function() {
  has_networkx <- function(python) {
    file.exists(python) &&
      system2(python, c("-c", shQuote("import networkx")), FALSE, FALSE) == 0
  }
  Find(has_networkx, c("/usr/bin/python3", Sys.which("python3"))) %||%
    testthat::skip("networkx is not installed")
}

test_that("what networkx writes is read back", {
  skip_on_cran()
  python <- networkx_python()
  withr::local_seed(1)
  graphs <- lapply(rep(awkward_ids, 2), awkward_network)
  folders <- file.path(withr::local_tempdir(), seq_along(graphs))
  Map(graphs, folders, f = function(graph, folder) {
    dir.create(folder)
    edges <- do.call(paste, c(igraph::as_data_frame(graph), sep = "\t"))
    writeBin(text_bytes(igraph::V(graph)$name), file.path(folder, "nodes.tsv"))
    writeBin(text_bytes(edges), file.path(folder, "edges.tsv"))
  })
  script <- test_path("fixtures", "write-networkx.py")
  expect_identical(system2(python, shQuote(c(script, folders))), 0L)

  for (i in seq_along(graphs)) {
    kind <- names(graphs)[i]
    trip <- function(extension, ...) {
      path <- file.path(folders[i], paste0("network.", extension))
      round_trip(path, graphs[[i]], ...)
    }
    exact <- c(
      trip("graphml", everything), trip("gexf", everything),
      trip("gml", everything, attribute = "label"), trip("net", everything)
    )
    expect_identical(exact, rep("same", 4), label = kind)
    others <- c(
      edgelist = trip("edgelist", "weights"), csv = trip("csv", "weights"),
      txt = trip("txt", "weights"), adjlist = trip("adjlist", "isolated")
    )
    allowed <- c("same", if (kind != "plain") c("told", "refused"))
    expect_null(unlist(as.list(others[!others %in% allowed])), label = kind)
    for (foreign in c("multiline.adjlist", "g6", "s6", "json")) {
      expect_identical(trip(foreign, NULL), "refused", label = kind)
    }
  }
})
