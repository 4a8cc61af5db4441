# The ends that a header has above the ids of a ring and `others`, in `order`.
found_ends <- function(header, order, others = list(11:16, 21:26)) {
  columns <- c(list(c(1:5, 1), c(2:6, 6)), others)[order]
  ends <- choose_ends(header, lapply(columns, as.character))
  mark <- if (isTRUE(ends$is_guess)) "?"
  paste0(paste(header[ends$columns], collapse = " "), mark)
}

test_that("a pair of names is the ends, wherever it stands", {
  pairs <- list(
    c("i", "j"), c("geneA", "geneB"), c("Node 1", "Node 2"),
    c("source_name", "target_name"), c(":START_ID", ":END_ID")
  )
  for (pair in pairs) {
    found <- found_ends(c("id", "time", pair), c(3, 4, 1, 2))
    expect_identical(found, paste(pair, collapse = " "))
  }
})

test_that("a pair that describes the ends is not taken for them", {
  expect_identical(found_ends(c("p", "q", "age1", "age2"), 1:4), "p q")
  expect_identical(found_ends(c("p", "q", "town1", "town2"), 1:4), "p q?")
  expect_identical(found_ends(c("p", "q", "start", "end"), 1:4), "p q?")
})

test_that("without such a pair, the ends are columns that share their ids", {
  expect_identical(found_ends(c("p", "q", "r"), 1:3), "p q")
  expect_identical(found_ends(c("r", "p", "q"), c(3, 1, 2)), "p q?")
  expect_identical(found_ends(c("p", "r", "q"), c(1, 3, 2)), "p q?")
  expect_identical(found_ends(c("year", "p", "q"), c(3, 1, 4)), "p q?")
  expect_identical(found_ends(c("id", "p", "q"), c(3, 1, 2), list(1:6)), "p q?")
  expect_identical(found_ends(c("V1", "V2", "V3"), c(3, 1, 2)), "V2 V3?")
  times <- list(c(20, 20, 40, 40, 60, 90))
  expect_identical(found_ends(paste0("V", 1:3), c(3, 1, 2), times), "V1 V2?")
})

test_that("a hostile tie is refused however its sign is written", {
  files <- list(
    c("from,to,Sign", "a,b,+", "b,c,-"),
    c("from,to,sign", "a,b,positive", "b,c,negative"),
    c("from,to,weight,sign", "a,b,2,1", "b,c,3,-1"),
    c("from,to,weight", "a,b,2", "b,c,\u22121")
  )
  for (lines in files) {
    expect_error(read_lines(lines), "negative weights")
  }
  expect_entries(c("from,to,sign", "a,b,Leo"), "a|b")
})

test_that("asked for its weights, a table gives its one column of amounts", {
  expect_ties(c("from,to,year,n", "a,b,1999,4"), c("a>b" = 4), doubt = "\"n\"")
  expect_ties(c("from,to,m,n", "a,b,3,4"), c("a>b" = 1), doubt = "no weights")
})

test_that("a constant, a row index and a column of kinds are no ends", {
  for (name in c("constant-column.csv", "indexed.tsv", "cytoscape-edges.csv")) {
    ids <- if (name == "constant-column.csv") 1:8 else tree_names
    expect_silent(labels <- entry_labels(sample_input(name)))
    expect_identical(labels, clique_labels(ids))
  }
  ends <- stats::setNames(two_cliques(), c("p", "q"))
  kinds <- rep_len(c("likes", "knows"), 13)
  tables <- list(
    cbind(study = "pilot", ends), cbind(k = 0:12, ends), cbind(kinds, ends),
    cbind(k = paste0("e", 1:13), ends), cbind(ends[1], kinds, ends[2]),
    data.frame(drug = ends$p, target = ends$q, source = "registry")
  )
  for (table in tables) {
    bare <- local_input(do.call(paste, table))
    for (x in list(table, local_csv(table), bare)) {
      expect_identical(suppressMessages(entry_labels(x)), clique_labels())
    }
  }
})

test_that("a hub and the nodes of a path stay ends", {
  star <- data.frame(p = "hub", q = letters, calls = 1:26 %% 4)
  path <- data.frame(p = 1:26, q = 2:27, calls = 1:26 %% 4)
  # The first column is constant only in the rows that are looked at.
  sorted <- data.frame(p = rep(0:1, c(1500, 9)), q = 1:3, r = c(2, 3, 1))
  for (table in list(star, path, sorted)) {
    expected <- paste(table$p, table$q, sep = "|")
    bare <- local_input(do.call(paste, table))
    expect_identical(suppressMessages(entry_labels(bare)), expected)
  }
})

test_that("ids that count their rows stay ends under the name of a thing", {
  pupils <- data.frame(student = paste0("s", 1:6), coach = letters[1:6])
  pupils$room <- LETTERS[1:6]
  expect_identical(suppressMessages(entry_labels(pupils))[1], "s1|a")
})

test_that("a table of cases by variables is refused, and cor() is the cure", {
  path <- sample_input("answers.csv")
  answers <- utils::read.csv(path)
  tables <- list(
    path, answers, answers[1:4], cbind(id = seq_along(answers$q1) * 7, answers),
    datasets::iris, datasets::mtcars, datasets::USArrests, datasets::attitude
  )
  for (x in tables) {
    expect_error(cluster_pace(x), "cases.*cor\\(\\)")
  }
  expect_identical(analysed(stats::cor(answers))$n, 8L)
  expect_match(analysed(as.data.frame(datasets::state.x77))$said, "cor\\(\\)")
  listed <- read_lines(readLines(path), format = "edge_list")
  expect_equal(igraph::vcount(listed), 5)
})

test_that("answers in words are cases too, but the results of games are not", {
  scale <- c("agree", "disagree", "neutral", "no view")
  answers <- seeded(as.data.frame(matrix(sample(scale, 240, TRUE), 30)))
  names(answers) <- paste0("q", 1:8)
  expect_error(as_edges(answers), "cor\\(\\)")
  expect_error(as_edges(local_csv(cbind(id = 1:30, answers))), "cor\\(\\)")
  games <- two_cliques()[rep(1:13, 4), c(1, 2, 1, 2, 1)]
  names(games) <- c("white", "black", "winner", "loser", "host")
  expect_identical(entry_labels(games), rep(clique_labels(), 4))
})

test_that("two columns of which one holds amounts are doubted", {
  expect_match(doubts_on(datasets::faithful), "\"eruptions\".*cor\\(\\)")
  halved <- data.frame(to = two_cliques()$to, weight = c(rep(3, 12), 1))
  for (row_names in c(FALSE, TRUE)) {
    path <- local_csv(halved, row_names = row_names)
    expect_match(doubts_on(path), "from \"to\" and \"weight\"")
  }
  sections <- rlang::set_names(two_cliques(1 + 1:8 / 10), c("p", "q"))
  expect_identical(doubts_on(sections), "")
})
