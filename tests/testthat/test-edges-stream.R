# What a reader gives, says and raises, less the columns that nobody asked for.
outcome <- function(read, path, ...) {
  said <- character()
  edges <- withCallingHandlers(
    tryCatch(read(path, NULL, ...), error = conditionMessage),
    message = function(message) {
      said <<- c(said, conditionMessage(message))
      invokeRestart("muffleMessage")
    }
  )
  if (is.list(edges)) {
    fields <- c("n", "from", "to", "kind", "names", "node_data", "listed")
    c(edges[fields], list(weights = as.double(edges$weights), said = said))
  } else {
    edges
  }
}

expect_streamed <- function(content, weights = NULL, two_mode = NULL) {
  path <- local_input(content)
  expect_equal(
    outcome(stream_edges, path, weights, two_mode),
    outcome(file_edges, path, weights, two_mode)
  )
}

random_ends <- function(ids, count = 60) {
  seeded(replicate(2, sample(ids, count, TRUE), simplify = FALSE))
}

edge_lines <- function(ids, ..., sep = " ") {
  do.call(paste, c(random_ends(ids), list(..., sep = sep)))
}

gzipped <- function(lines) {
  path <- withr::local_tempfile()
  connection <- gzfile(path, "wb")
  writeLines(lines, connection)
  close(connection)
  readBin(path, "raw", file.size(path))
}

test_that("the engine reads every kind of id as R does", {
  kinds <- list(
    0:20, 1:20, 3 * 1:20, c(5, 70000, 2147483647), 1e5 * 1:12, -5:5,
    paste0(1:12, ".0"), c("007", 1:12), paste0("9007199254740993", 10:30),
    letters, c("Zoë", "東京", "NA", "50%", "C#", month.abb), c(1:30, "Total")
  )
  for (ids in kinds) {
    expect_streamed(edge_lines(ids))
    expect_streamed(edge_lines(ids), two_mode = TRUE)
  }
})

test_that("the engine reads every layout as R does", {
  numbers <- edge_lines(1:20)
  files <- list(
    c("# Directed graph", "# FromNodeId\tToNodeId", chartr(" ", "\t", numbers)),
    c("% bip unweighted", numbers),
    c('"from","to"', edge_lines(sprintf('"%s, %s"', letters, 1:26), sep = ",")),
    c("% asym unweighted", numbers, "", "# note", "  3   4\t"),
    c("from;to", edge_lines(c("a b", letters), sep = ";"), "from;to", "a ; c;"),
    c("id,target,source", paste(1:60, edge_lines(1:20, sep = ","), sep = ",")),
    c("gene partner", edge_lines(letters)),
    c("20 60", numbers),
    text_bytes(c("\ufeffa|b", edge_lines(1:20, sep = "|")), eol = "\r\n"),
    utils::head(text_bytes(numbers), -1),
    gzipped(numbers)
  )
  for (file in files) {
    expect_streamed(file)
  }
})

test_that("the engine reads weights as R does, whatever is asked for", {
  values <- rep(c("1", "0.25", "3e2", "0"), 15)
  files <- list(
    edge_lines(1:20, values),
    c(edge_lines(1:20), "1 2 5"),
    c(edge_lines(1:20, values), "1 2 -1"),
    c("from,to,weight", edge_lines(letters, values, sep = ","), "a,b,NA", "a,c")
  )
  for (file in files) {
    for (weights in list(NULL, NA, 3)) {
      expect_streamed(file, weights)
    }
  }
})

test_that("a mutated file is read as R reads it, or left to R", {
  withr::local_seed(1)
  files <- list(
    edge_lines(sprintf('"%s"', letters), sep = ";"),
    edge_lines(1:9), c("from,to,weight", edge_lines(letters, 1:60, sep = ",")),
    edge_lines(c("a b", "é", "c", "d", "e"), sep = "\t")
  )
  marks <- c(charToRaw(" \t\r\n,;\"#%{}.-e0179a"), as.raw(c(0, 1, 194, 160)))
  streamed <- 0
  for (round in 1:120) {
    bytes <- text_bytes(files[[round %% 4 + 1]])
    bytes[sample(length(bytes), 2)] <- sample(marks, 2)
    path <- local_input(bytes)
    found <- outcome(stream_edges, path, NA)
    if (!is.null(found)) {
      expect_equal(found, outcome(file_edges, path, NA), label = round)
      streamed <- streamed + 1
    }
  }
  expect_gt(streamed, 10)
})

test_that("a large file is streamed, and an odd line in it is explained", {
  ends <- random_ends(1:3000, 20000)
  lines <- do.call(paste, ends)
  path <- local_input(lines)
  expect_true(extract_edges(path, "path", NULL)$is_streamed)
  parts <- c("names", "offsets", "neighbours")
  expect_identical(
    suppressMessages(as_network(path, no_cores = 2))[parts],
    suppressMessages(as_network(do.call(cbind, ends)))[parts]
  )
  expect_error(as_network(local_input(c(lines, "7"))), "line\\s+20001")
  cut <- local_input(utils::head(gzipped(rep(lines, 2)), -9))
  expect_error(as_network(cut), "cut off")
})

test_that("a file past the memory allowed is refused, packed or not", {
  lines <- do.call(paste, random_ends(1:3000, 20000))
  withr::local_options(graphdc.max_memory = 1e5)
  for (content in list(lines, gzipped(lines))) {
    expect_error(
      as_network(local_input(content)), "Reading the file",
      class = "graphdc_limit"
    )
  }
})

test_that("the edges of a file are counted from a sample, less its comments", {
  lines <- rbind(do.call(paste, random_ends(1:3000, 20000)), "# note", "")
  counted <- least_edges(local_input(lines), most = 10)
  expect_true(counted > 16000 && counted <= 20000)
})
