accented <- c("from,to", "Zo\u00eb,Ren\u00e9e", "Ren\u00e9e,\u00e0 la")
accented_entries <- sub(",", "|", accented[-1])

test_that("the encoding and the line ends make no difference", {
  marked <- replace(accented, 1, paste0("\ufeff", accented[1]))
  for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
    expect_entries(text_bytes(accented, encoding), accented_entries)
    expect_entries(text_bytes(marked, encoding, "\r\n"), accented_entries)
  }
  expect_entries(text_bytes(accented, "latin1", "\r"), accented_entries)
  expect_entries(text_bytes("\u0160a b", "CP1252", ""), "\u0160a|b")
})

test_that("names are read alike in a locale that is not UTF-8", {
  path <- local_input(accented)
  names <- withr::with_locale(c(LC_CTYPE = "C"), as_edges(path)$names)
  expect_identical(names, c("Zo\u00eb", "Ren\u00e9e", "\u00e0 la"))
})

test_that("an accent stored apart from its letter makes no second node", {
  expect_entries(c("a Zo\u00eb", "Zoe\u0308 b"), c("a|Zo\u00eb", "Zo\u00eb|b"))
})

test_that("names keep their order and accents across batches of strings", {
  names <- replace(paste0("n", 1:70000), 2^16 + 0:1, c("", "Zoe\u0308"))
  bytes <- writeBin(names, raw(), useBytes = TRUE)
  expect_identical(engine_strings(bytes), replace(names, 2^16 + 1, "Zo\u00eb"))
  expect_identical(engine_strings(raw()), character())
})

test_that("R's error for strings without room does not jump over Rust", {
  skip_on_cran()
  starve <- function() {
    strings <- asNamespace("graphdc")$rs_strings
    # A thousand different strings of 40 kB.
    bytes <- matrix(as.raw(97), 40000, 1000)
    bytes[1:2, ] <- as.raw(48 + rbind(0:999 %/% 40, 0:999 %% 40))
    bytes[40000, ] <- as.raw(0)
    heap <- gc()["Vcells", ]
    mem.maxVSize(heap[[4]] + 1)
    ballast <- raw((heap[[4]] - heap[[2]] - 10) * 2^20)
    list(tryCatch(strings(bytes, 0), error = conditionMessage), length(ballast))
  }
  # R's own error has other words than the panic that frees the frames.
  expect_match(callr::r(starve)[[1]], "Free some memory")
})

test_that("a no-break space separates, but not within a number", {
  expect_entries(c("a\u00a0b", "b c\u00a0"), c("a|b", "b|c"))
  expect_entries("1\u00a0000\t2", "1\u00a0000|2")
})

test_that("mixed encodings, binary files and empty files are refused", {
  mixed <- c(text_bytes(accented, "latin1"), text_bytes(accented[2]))
  expect_unreadable(mixed, "not UTF-8 throughout.*line 4")
  expect_unreadable(serialize(1:9, NULL), "not a text file")
  expect_unreadable(raw(), "empty")
  expect_unreadable(c("", " "), "empty")
})

test_that("another script in a code page is reported", {
  path <- local_input(text_bytes("\u0438\u0432\u0430\u043d b", "CP1251"))
  expect_message(as_edges(path), "Latin-1", class = "graphdc_ambiguous")
})

test_that("the fences of Markdown are no nodes", {
  expect_entries(c("```csv", "a,b", "```"), "a|b")
})
