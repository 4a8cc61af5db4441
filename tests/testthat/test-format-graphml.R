graphml <- c(
  "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>",
  "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
  "<key id=\"k\" for=\"node\" attr.name=\"value\" attr.type=\"double\"/>",
  "<graph edgedefault=\"directed\">",
  "<node id=\"Zo\u00eb\"><data key=\"k\">4</data></node>",
  "<node id=\"b\"><data key=\"k\">5</data></node>",
  "<edge source=\"b\" target=\"Zo\u00eb\"/>",
  "</graph></graphml>"
)

test_that("GraphML keeps its ids and attributes in any encoding", {
  for (encoding in c("latin1", "UTF-8", "UTF-16")) {
    expect_entries(text_bytes(graphml, encoding), "b|Zo\u00eb")
  }
  expect_identical(igraph::V(as_igraph(local_input(graphml)))$value, c(4, 5))
})

in_graphml <- function(...) {
  c(
    "<graphml>",
    "<key id='w' for='edge' attr.name='weight' attr.type='double'>",
    "<default>3</default></key>",
    "<key id='n' for='all' attr.name='name' attr.type='string'/>",
    "<graph edgedefault='undirected'>", ..., "</graph></graphml>"
  )
}

test_that("defaults and an edge's own direction are followed", {
  lines <- in_graphml(
    "<edge source='a' target='b' directed='true'><data key='w'>2</data></edge>",
    "<edge source='b' target='c'/>"
  )
  expect_ties(lines, c("a>b" = 2, "b>c" = 3, "c>b" = 3))
})

test_that("a nested graph keeps its own data and direction", {
  lines <- in_graphml(
    "<node id='1'><graph edgedefault='directed'>",
    "<node id='2'><data key='n'>inner</data></node>",
    "<edge source='2' target='1'/>",
    "</graph><data key='n'><![CDATA[<Outer>]]></data></node>"
  )
  expect_ties(lines, c("inner><Outer>" = 3))
})

test_that("a declared encoding is followed", {
  lines <- c(
    "<?xml version='1.0' encoding='ISO-8859-2'?>",
    in_graphml("<edge source='\u0141' target='b'/>")
  )
  expect_entries(text_bytes(lines, "ISO-8859-2"), "\u0141|b")
})

test_that("what is no simple GraphML is refused", {
  expect_unreadable(graphml[-8], "parse error")
  expect_unreadable(in_graphml("<hyperedge/>"), "hyperedges")
  expect_unreadable(in_graphml("<edge source='a'/>"), "target")
})

test_that("nothing outside the file is read", {
  outside <- local_input("<!ENTITY x 'outside'>")
  node <- in_graphml("<node id='a'><data key='n'>&x;</data></node>")
  entity <- sprintf("<!DOCTYPE graphml [<!ENTITY x SYSTEM '%s'>]>", outside)
  expect_unreadable(c(entity, node), "entity")
  dtd <- sprintf("<!DOCTYPE graphml SYSTEM '%s'>", outside)
  path <- local_input(c(dtd, node))
  outcome <- tryCatch(as_edges(path)$names, error = conditionMessage)
  expect_false(grepl("outside", outcome))
})
