# A writer for each format, named by its extension. Each takes a data frame of
# edges `from` < `to` among the nodes 1 to `n`, with a whole `weight`, and gives
# lines of text. The benchmark of reading uses them too.
format_writers <- list(
  csv = function(edges, n) {
    c("from,to,weight", edge_lines("%d,%d,%d", edges))
  },
  tsv = function(edges, n) {
    cells <- matrix(0L, n, n)
    cells[cbind(edges$from, edges$to)] <- edges$weight
    cells <- cbind(seq_len(n), cells + t(cells))
    rows <- apply(cells, 1, paste, collapse = "\t")
    c(paste(c("", seq_len(n)), collapse = "\t"), rows)
  },
  adjlist = function(edges, n) {
    paste(seq_len(n), by_node(edges$to, edges$from, n))
  },
  sif = function(edges, n) {
    sprintf("%d pp %d", edges$from, edges$to)
  },
  lgl = function(edges, n) {
    lines <- by_node(paste(edges$to, edges$weight), edges$from, n, "\n")
    paste0("# ", seq_len(n), "\n", lines)
  },
  graph = function(edges, n) {
    entries <- paste(c(edges$to, edges$from), edges$weight)
    c(
      sprintf("%d %d 1", n, nrow(edges)),
      by_node(entries, c(edges$from, edges$to), n)
    )
  },
  col = function(edges, n) {
    c(sprintf("p edge %d %d", n, nrow(edges)), edge_lines("e %d %d %d", edges))
  },
  mtx = function(edges, n) {
    c(
      "%%MatrixMarket matrix coordinate integer symmetric",
      sprintf("%d %d %d", n, n, nrow(edges)),
      edge_lines("%2$d %1$d %3$d", edges)
    )
  },
  net = function(edges, n) {
    c(
      sprintf("*Vertices %d", n), sprintf("%1$d \"%1$d\"", seq_len(n)),
      "*Edges", edge_lines("%d %d %d", edges)
    )
  },
  dl = function(edges, n) {
    c(
      sprintf("dl n=%d format=edgelist1", n), "data:",
      edge_lines("%d %d %d", edges), edge_lines("%2$d %1$d %3$d", edges)
    )
  },
  gml = function(edges, n) {
    c(
      "graph [", sprintf("node [ id %d ]", seq_len(n)),
      edge_lines("edge [ source %d target %d weight %d ]", edges), "]"
    )
  },
  graphml = function(edges, n) {
    edge <- "<edge source='%d' target='%d'><data key='w'>%d</data></edge>"
    c(
      "<graphml><key id='w' for='edge' attr.name='weight' attr.type='int'/>",
      "<graph edgedefault='undirected'>",
      sprintf("<node id='%d'/>", seq_len(n)),
      edge_lines(edge, edges), "</graph></graphml>"
    )
  },
  gexf = function(edges, n) {
    c(
      "<gexf><graph><nodes>", sprintf("<node id='%d'/>", seq_len(n)),
      "</nodes><edges>",
      edge_lines("<edge source='%d' target='%d' weight='%d'/>", edges),
      "</edges></graph></gexf>"
    )
  }
)

edge_lines <- function(template, edges) {
  sprintf(template, edges$from, edges$to, edges$weight)
}

by_node <- function(entries, nodes, n, collapse = " ") {
  lists <- split(entries, factor(nodes, seq_len(n)))
  vapply(lists, paste, "", collapse = collapse, USE.NAMES = FALSE)
}

random_edges <- function(n, m) {
  ends <- igraph::as_edgelist(igraph::sample_gnm(n, m))
  data.frame(
    from = as.integer(pmin(ends[, 1], ends[, 2])),
    to = as.integer(pmax(ends[, 1], ends[, 2])),
    weight = sample.int(9, m, replace = TRUE)
  )
}
