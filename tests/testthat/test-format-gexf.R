gexf <- function(...) {
  c(
    "<gexf xmlns='http://www.gexf.net/1.2draft' version='1.2'>",
    "<graph defaultedgetype='directed'>",
    "<attributes class='node'><attribute id='0' title='age' type='integer'>",
    "<default>9</default></attribute></attributes>",
    "<attributes class='edge'><attribute id='0' title='calls' type='float'/>",
    "</attributes><nodes>",
    "<node id='x' label='a'><viz:position x='1' y='2'/>",
    "<nodes><node id='y' label='b'>",
    "<attvalues><attvalue for='0' value='4'/></attvalues>",
    "</node></nodes></node>",
    "<node id='z' label='c'/></nodes><edges>", ..., "</edges></graph></gexf>"
  )
}

test_that("types, weights, attributes and nested nodes are read", {
  lines <- gexf(
    "<edge source='y' target='x' weight='2'/>",
    "<edge source='y' target='z' type='mutual'/>"
  )
  expect_ties(lines, c("b>a" = 2, "b>c" = 1, "c>b" = 1))
  nodes <- igraph::vertex_attr(read_lines(lines))
  expect_identical(nodes$age, c(9, 4, 9))
  expect_identical(nodes$y, c(2, NA, NA))
  expect_identical(nodes$id, c("x", "y", "z"))
})

test_that("an attribute can be the weights", {
  lines <- gexf(
    "<edge source='x' target='y'>",
    "<attvalues><attvalue for='0' value='7'/></attvalues></edge>"
  )
  expect_identical(ties(read_lines(lines, weights = "calls")), c("a-b" = 7))
  expect_error(read_lines(lines, weights = "cals"), "calls")
})

test_that("labels that repeat do not name the nodes", {
  lines <- sub("label='c'", "label='a'", gexf("<edge source='x' target='z'/>"))
  expect_ties(lines, c("x>z" = 1))
})
