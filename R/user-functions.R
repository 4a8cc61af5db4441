# Samplers and clusterings written in R. They run before the engine does, here
# or on workers, and the engine is handed what they returned. Each call starts
# from a seed of its own, so where it runs changes nothing.

# How many edges of sub-graphs are held at once, at 8 bytes each.
edges_at_once <- 2^25

# How the user wrote a function, for messages and reports.
function_label <- function(expression) {
  is_name <- is.symbol(expression) || rlang::is_call(expression, c("::", "$"))
  if (is_name) deparse1(expression) else "<function>"
}

# `B` sub-samples, end to end.
draw_in_r <- function(network, sampler, size, B, with_edges, no_cores, call) {
  task <- list(
    sampler = sampler, size = size, graph = graph_for_sampler(network),
    rows = if (with_edges) network[c("offsets", "neighbours")]
  )
  seeds <- new_call_seeds(B)
  run <- new_runner(sampler, "sampler", B, no_cores, current_env(), call)
  run(draw_chunk, B, function(at) c(task, list(seeds = seeds[at])))
}

# A sampler may read the nodes' attributes. Names are left off, since with them
# `as_edgelist()` and its kin stop giving node numbers.
graph_for_sampler <- function(network) {
  attributes <- node_attributes(network)
  attributes$name <- NULL
  with_node_attributes(network_igraph(network), attributes)
}

node_attributes <- function(network) {
  attributes <- as.list(network$node_data)
  attributes$name <- network$names
  attributes
}

with_node_attributes <- function(graph, attributes) {
  if (length(attributes) > 0) {
    igraph::vertex_attr(graph) <- attributes
  }
  graph
}

draw_chunk <- function(task) {
  draw <- function(seed) {
    set_plain_seed(seed)
    for (attempt in seq_len(rs_max_tries())) {
      nodes <- call_sampler(task$sampler, task$graph, task$size)
      if (is.null(task$rows) || length(edges_among(task$rows, nodes)) > 0) {
        return(nodes)
      }
    }
    abort_edgeless_samples(call = NULL)
  }
  keeping_random_state(as.vector(vapply(task$seeds, draw, integer(task$size))))
}

call_sampler <- function(sampler, graph, size) {
  nodes <- blame("sampler", sampler$name, call = NULL, {
    do.call(function(...) sampler$fun(graph, size, ...), sampler$given, TRUE)
  })
  problem <- sample_problem(unclass(nodes), size, igraph::vcount(graph))
  if (!is.null(problem)) {
    cli::cli_abort(
      c(
        "The {.arg sampler} {.code {sampler$name}} must return {size} distinct
         node numbers from 1 to {igraph::vcount(graph)}.",
        x = "It returned {problem}."
      ),
      call = NULL
    )
  }
  nodes <- as.integer(nodes)
  # Not the last: from a sampler that sorts, that is always the highest.
  if (length(nodes) > size) nodes[-sample.int(length(nodes), 1)] else nodes
}

# A sampler that adds both ends of edges may overshoot by one node.
sample_problem <- function(nodes, size, n) {
  if (!is.numeric(nodes)) {
    return(cli::format_inline("{.obj_type_friendly {nodes}}"))
  }
  invalid <- is.na(nodes) | nodes < 1 | nodes > n | nodes != trunc(nodes)
  if (!length(nodes) %in% (size + 0:1)) {
    paste(length(nodes), "values")
  } else if (any(invalid)) {
    format(nodes[invalid][[1]])
  } else if (anyDuplicated(as.vector(nodes))) {
    "a node twice"
  }
}

# `plan` with its sub-samples as `sampler` and their labels as `clustering`,
# both end to end, and with their mean `density`.
cluster_in_r <- function(plan, clustering, no_cores, call) {
  size <- plan$size
  attributes <- node_attributes(plan$network)
  seeds <- new_call_seeds(plan$B)
  run <- new_runner(
    clustering, "clustering", plan$B, no_cores, current_env(), call
  )
  nodes <- labels <- list()
  done <- edges <- 0
  while (done < plan$B) {
    each <- if (done == 0) most_edges(plan$network, size) else edges / done
    count <- min(plan$B - done, max(no_cores, edges_at_once %/% (each + size)))
    drawn <- in_engine(
      rs_sub_graphs, plan, done, count,
      no_cores = no_cores, call = call
    )
    dim(drawn$nodes) <- c(size, count)
    labels[[length(labels) + 1]] <- run(cluster_chunk, count, function(at) {
      list(
        clustering = clustering, size = size, seeds = seeds[done + at],
        ends = drawn$ends[at],
        attributes = lapply(attributes, `[`, as.vector(drawn$nodes[, at]))
      )
    })
    nodes[[length(nodes) + 1]] <- drawn$nodes
    done <- done + count
    edges <- edges + sum(lengths(drawn$ends) / 2)
  }
  plan$sampler <- unlist(nodes)
  plan$clustering <- unlist(labels)
  plan$density <- edges / plan$B / choose(size, 2)
  plan
}

cluster_chunk <- function(task) {
  empty <- igraph::make_empty_graph(task$size, directed = FALSE)
  cluster <- function(i) {
    own <- (i - 1L) * task$size + seq_len(task$size)
    graph <- with_node_attributes(
      igraph::add_edges(empty, task$ends[[i]]),
      lapply(task$attributes, `[`, own)
    )
    set_plain_seed(task$seeds[[i]])
    call_clustering(task$clustering, graph, call = NULL)
  }
  keeping_random_state(
    as.vector(vapply(seq_along(task$seeds), cluster, integer(task$size)))
  )
}

# Labels from 1, in node order.
call_clustering <- function(clustering, graph, call) {
  labels <- blame("clustering", clustering$name, call, {
    found <- clustering$fun(graph)
    if (is.list(found)) igraph::membership(found) else found
  })
  n <- igraph::vcount(graph)
  if (!is.atomic(labels) || length(labels) != n || anyNA(labels)) {
    cli::cli_abort(
      c(
        "The {.arg clustering} {.code {clustering$name}} must return a
         {.cls communities} object or a label for each of the {n} nodes.",
        x = "It returned {length(labels)} value{?s} of type {typeof(labels)}.",
        x = if (is.atomic(labels) && anyNA(labels)) "Some are missing."
      ),
      call = call
    )
  }
  if (!is.null(names(labels))) {
    nodes <- list(names = igraph::vertex_attr(graph, "name"))
    labels <- in_node_order(labels, nodes)
  }
  labels <- as.vector(labels)
  match(labels, unique(labels))
}

# Evaluates `code`, and says whose function it was if that fails.
blame <- function(arg, name, call, code) {
  withCallingHandlers(code, error = function(cause) {
    cli::cli_abort(
      "The {.arg {arg}} {.code {name}} failed.",
      parent = cause, call = call
    )
  })
}
