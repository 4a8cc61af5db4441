ring <- paste(1:500, c(2:500, 1))
ring_entries <- sub(" ", "|", ring)

compress <- function(lines, connection) {
  path <- withr::local_tempfile()
  output <- connection(path, "wb")
  writeLines(lines, output)
  close(output)
  readBin(path, "raw", file.size(path))
}

zip_bytes <- function(...) {
  files <- list(...)
  withr::local_dir(withr::local_tempdir())
  Map(writeLines, files, names(files))
  zip::zip("all.zip", names(files))
  readBin("all.zip", "raw", file.size("all.zip"))
}

test_that("compression is recognised whatever the file is called", {
  for (connection in list(gzfile, bzfile, xzfile)) {
    expect_entries(compress(ring, connection), ring_entries)
  }
  expect_entries(zip_bytes(ring.txt = ring), ring_entries)
})

test_that("gzip files that were joined are read to the end", {
  joined <- c(compress(ring[1:9], gzfile), compress(ring[-(1:9)], gzfile))
  expect_entries(joined, ring_entries)
})

test_that("an archive that is cut off anywhere is refused", {
  archives <- lapply(list(gzfile, bzfile, xzfile), compress, lines = ring)
  for (bytes in c(archives, list(zip_bytes(ring.txt = ring)))) {
    for (size in c(12, length(bytes) %/% 2, length(bytes) - 5)) {
      expect_unreadable(bytes[seq_len(size)], "cut off")
    }
  }
})

test_that("an archive with a changed byte is refused", {
  for (bytes in list(compress(ring, gzfile), zip_bytes(ring.txt = ring))) {
    for (at in c(300, 500, 700)) {
      changed <- replace(bytes, at, xor(bytes[at], as.raw(1)))
      expect_unreadable(changed, "damaged")
    }
  }
})

test_that("the network is found among the other files of a zip", {
  archive <- zip_bytes(
    README.txt = "Read me", features.csv = "1,9", large_edges.csv = "1,2"
  )
  expect_entries(archive, "1|2")
  expect_unreadable(zip_bytes(a.txt = "1 2", b.txt = "3 4"), "a.txt.*b.txt")
  expect_unreadable(zip_bytes(mimetype = "x", a.xml = "y"), "spreadsheet")
})

test_that("no prefix settles which member is the network", {
  for (name in c("edge_types.csv", "edges_old.csv", "out.log", "citations")) {
    members <- rlang::set_names(list("1 2", "3 4"), c(name, "links.csv"))
    expect_unreadable(do.call(zip_bytes, members), name)
  }
  archive <- zip_bytes(a_edges.csv = "1 2", years.csv = "1 1999")
  expect_ties(archive, c("1>2" = 1), doubt = "a_edges.csv.* was read")
})

test_that("the extension counts inside an archive", {
  expect_ties(zip_bytes(a.sif = "a pp b"), c("a>b" = 1), ".zip")
  expect_ties(compress("a pp b", gzfile), c("a>b" = 1), ".SIF.gz")
})

test_that("zeros may follow a whole stream, but not a part of one", {
  for (connection in list(gzfile, bzfile, xzfile)) {
    bytes <- compress(ring, connection)
    expect_entries(c(bytes, raw(512)), ring_entries)
    expect_unreadable(c(utils::head(bytes, -20), raw(512)), "cut off")
  }
})
