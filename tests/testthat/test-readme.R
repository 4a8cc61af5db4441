test_that("the README's code runs without a download or a warning", {
  # In a checkout, and where R CMD check unpacks the tarball.
  paths <- test_path("..", "..", c(".", "00_pkg_src/graphdc"), "README.md")
  skip_if_not(any(file.exists(paths)), "the sources are not at hand")
  code <- readme_code(Find(file.exists, paths))
  stopifnot(!any(c("paper_network", "download.file") %in% all.names(code)))

  withr::local_preserve_seed()
  withr::local_pdf(NULL)
  withr::local_dir(withr::local_tempdir())
  attached <- search()
  withr::defer(for (name in setdiff(search(), attached)) {
    detach(name, character.only = TRUE)
  })
  session <- new.env(parent = globalenv())
  expect_no_warning(expect_output(suppressMessages(
    source(exprs = code, local = session, print.eval = TRUE)
  )))
})
