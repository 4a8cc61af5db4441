# An empty cache and no GRAPHDC_DATA, with no way to a proxy.
local_empty_cache <- function(env = parent.frame()) {
  withr::local_envvar(
    R_USER_CACHE_DIR = withr::local_tempdir(.local_envir = env),
    GRAPHDC_DATA = NA,
    no_proxy = "127.0.0.1",
    .local_envir = env
  )
}

# Serves `files`, a named list of lines, on loopback; returns the address.
local_server <- function(files, env = parent.frame()) {
  skip_if_not_installed("httpuv")
  folder <- withr::local_tempdir(.local_envir = env)
  Map(writeLines, files, file.path(folder, names(files)))
  port <- httpuv::randomPort()
  paths <- list("/" = httpuv::staticPath(folder))
  server <- httpuv::startServer("127.0.0.1", port, list(staticPaths = paths))
  withr::defer(server$stop(), envir = env)
  sprintf("http://127.0.0.1:%d/", port)
}

load_path <- function(url) {
  source <- list(file = "path.txt", url = url, counts = c(3, 2))
  suppressMessages(load_source(source, call = NULL))
}

expect_same_network <- function(graph, expected) {
  adjacency <- function(graph) {
    igraph::as_adjacency_matrix(graph, names = FALSE)
  }
  expect_equal(adjacency(graph), adjacency(igraph::simplify(expected)))
}

test_that("Political Blogs is the largest component, with its labels", {
  path <- shared_file("polblogs.gml")
  # igraph 2 warns of the character entities in the labels.
  whole <- suppressWarnings(igraph::read_graph(path, "gml"))
  kept <- sort(as.integer(igraph::subcomponent(whole, 1, "all")))
  edges <- igraph::as_edgelist(whole, names = FALSE)
  plain <- igraph::make_graph(t(edges), igraph::vcount(whole), directed = FALSE)

  graph <- expect_silent(paper_network("polblogs"))
  expect_same_network(graph, igraph::induced_subgraph(plain, kept))
  expect_identical(igraph::V(graph)$truth, igraph::V(whole)$value[kept])
})

test_that("Facebook is in numeric order", {
  edges <- as.matrix(utils::read.table(shared_file("facebook_combined.txt")))
  expected <- igraph::graph_from_edgelist(edges + 1, directed = FALSE)
  expect_same_network(paper_network("facebook"), expected)
})

test_that("the airports are in igraph's order", {
  flights <- utils::read.csv(shared_file("usairports.csv"), na.strings = "")
  expected <- igraph::graph_from_data_frame(flights, directed = FALSE)
  graph <- expect_silent(paper_network("airport"))
  expect_same_network(graph, expected)
  expect_identical(igraph::V(graph)$name, igraph::V(expected)$name)
})

test_that("an unknown name is refused with the known ones", {
  expect_error(paper_network("karate"), "polblogs")
})

test_that("a download is kept, and the second call needs no server", {
  local_empty_cache()
  url <- local({
    url <- paste0(local_server(list(path.gz = c("a b", "b c"))), "path.gz")
    expect_equal(igraph::ecount(load_path(url)), 2)
    url
  })
  expect_identical(list.files(cache_folder()), "path.gz")
  expect_identical(igraph::V(load_path(url))$name, c("a", "b", "c"))

  # GRAPHDC_DATA comes before the cache.
  withr::local_envvar(GRAPHDC_DATA = withr::local_tempdir())
  own <- file.path(Sys.getenv("GRAPHDC_DATA"), "path.txt")
  writeLines(c("x y", "y z"), own)
  expect_identical(igraph::V(load_path(url))$name, c("x", "y", "z"))
  writeLines("x y", own)
  expect_error(load_path(url), "path.txt.*2\\s+nodes")
})

test_that("a download falls back on the next address", {
  local_empty_cache()
  server <- local_server(list(path.gz = c("a b", "b c")))
  graph <- load_path(paste0(server, c("moved/path.gz", "path.gz")))
  expect_equal(igraph::ecount(graph), 2)
  expect_identical(list.files(cache_folder()), "path.gz")
  expect_match(
    paper_sources()$polblogs$url[2], "^https://public.websites.umich.edu/"
  )
})

test_that("a failed download says what to put where, and leaves nothing", {
  local_empty_cache()
  server <- local_server(list(short.gz = "a b", cut.gz = c("a b", "b")))
  for (file in c("short.gz", "cut.gz", "absent.gz")) {
    expect_error(load_path(paste0(server, file)), "path.txt.*GRAPHDC_DATA")
    expect_length(list.files(cache_folder()), 0)
  }
})

test_that("a network can come from the data of a package", {
  local_empty_cache()
  source <- paper_sources()$airport
  source$package <- "graphdcairports"
  expect_error(load_source(source, NULL), "not\\s+installed.*usairports.csv")

  library <- withr::local_tempdir()
  data <- file.path(library, source$package, "data")
  dir.create(data, recursive = TRUE)
  writeLines(
    c(paste("Package:", source$package), "Version: 1.0"),
    file.path(dirname(data), "DESCRIPTION")
  )
  saved <- list(USairports = readRDS(test_path("fixtures", "igraph-2.1.rds")))
  file <- file.path(data, "USairports.rda")
  save(list = names(saved), envir = list2env(saved), file = file)
  withr::local_libpaths(library, "prefix")
  source$counts <- c(3, 2)
  graph <- load_source(source, NULL)
  expect_identical(igraph::V(graph)$name, c("d", "c", "b"))
})
