# GML: nested lists of keys and values. igraph is not used here: version 1.3
# cuts ids to 32 bits, leaves entities escaped and takes a missing weight for 0.
fits_gml <- function(start, request) {
  has_match(start, paste0(
    "(?i)^(?!\\h*[#%]).*?(?<!\\S)graph\\s*\\[|",
    "\\A\\s*Creator\\h+\".*\\s+graph"
  ))
}

read_gml <- function(text, request) {
  pairs <- gml_pairs(text)
  top <- pairs$depth == 0
  graphs <- which(top & pairs$key == "graph" & pairs$value == "[")
  if (length(graphs) == 0) {
    abort_gml("it has no graph")
  }
  section <- cumsum(top)
  pairs <- keep_fields(pairs, section == section[graphs[1]])
  nodes <- gml_records(pairs, "node")
  links <- gml_records(pairs, "edge")
  ids <- nodes$data[["id"]]
  if (anyDuplicated(ids, incomparables = NA)) {
    abort_gml("two nodes have the id {ids[anyDuplicated(ids, NA)]}")
  }
  directed <- pairs$value[pairs$depth == 1 & pairs$key == "directed"]
  edges <- attributed_edges(
    n = nodes$count,
    from = gml_ends(links, "source", ids),
    to = gml_ends(links, "target", ids),
    directed = tolower(directed[1]) %in% c("1", "true"),
    node_data = nodes$data,
    edge_data = links$data[!names(links$data) %in% c("source", "target")]
  )
  edges$doubts <- first_graph_doubt(length(graphs))
  edges
}

# Each `key` with its `value`, which is "[" for a list, and its `depth`.
gml_pairs <- function(text) {
  text <- replace_all(text, "\"[^\"]*+\"(*SKIP)(*FAIL)|#.*", "")
  text <- replace_all(text, "(?<!\\s)\\s++\\z", "")
  tokens <- split_tokens(text, "\\s*+(\"[^\"]*+\"|[^\\s\\[\\]\"]++|\\S)")
  closing <- tokens == "]"
  depth <- cumsum((tokens == "[") - closing)
  if (min(depth, 0) < 0 || any(utils::tail(depth, 1) != 0)) {
    abort_gml("its brackets do not match, so it may be cut off")
  }
  # But for the closing brackets, keys and values take turns.
  is_key <- cumsum(!closing) %% 2L == 1L
  keys <- which(is_key & !closing)
  words <- unique(tokens[keys])
  odd <- c(
    words[!has_match(words, "\\A[^\\d\"\\[.+-][^\"]*\\z")],
    tokens[keys[is.na(tokens[keys + 1L]) | tokens[keys + 1L] %in% c("]", "\"")]]
  )
  if (length(odd) > 0) {
    abort_gml("keys and values do not take turns at {.val {shorten(odd[1])}}")
  }
  list(
    key = gml_keys(tokens[keys], words, depth[keys]),
    value = tokens[keys + 1L],
    depth = depth[keys]
  )
}

# Attributes keep their letter case, unless even the keywords have another.
gml_keys <- function(keys, words, depth) {
  keywords <- c("node", "id", "edge", "source", "target")
  is_recased <- any(!keywords %in% words & keywords %in% tolower(words))
  lowered <- which(is_recased | depth < 2)
  replace(keys, lowered, tolower(words)[match(keys[lowered], words)])
}

# The `count` of the nodes or the edges, and their attributes as `data`.
gml_records <- function(pairs, kind) {
  opens <- pairs$depth == 1
  wanted <- pairs$key[opens] == kind & pairs$value[opens] == "["
  inner <- which(pairs$depth == 2 & pairs$value != "[")
  inner <- inner[wanted[cumsum(opens)[inner]]]
  owners <- cumsum(wanted)[cumsum(opens)[inner]]
  keys <- pairs$key[inner]
  by_key <- split(seq_along(inner), factor(keys, unique(keys)))
  data <- lapply(by_key, function(at) {
    values <- gml_values(pairs$value[inner[at]])
    values <- spread(values, owners[at], sum(wanted))
    if (is.character(values)) replace(values, is.na(values), "") else values
  })
  list(count = sum(wanted), data = data)
}

gml_values <- function(values) {
  numbers <- as_numbers(values)
  is_rounded <- abs(numbers) >= 2^53
  is_rounded[which(is_rounded)] <- !has_match(values[which(is_rounded)], "\\D")
  if (all(is.nan(numbers) | is_rounded %in% FALSE)) {
    return(numbers)
  }
  decode_entities(gsub("\"", "", values, fixed = TRUE))
}

gml_ends <- function(links, key, ids) {
  ends <- links$data[[key]] %||% rep(NA, links$count)
  nodes <- if (is.numeric(ends) && is.numeric(ids)) {
    match(ends, ids, incomparables = NA)
  } else {
    match(id_labels(ends), id_labels(ids), incomparables = c(NA, "NA", ""))
  }
  if (anyNA(nodes)) {
    abort_gml("edge {which(is.na(nodes))[1]} has a missing or unknown {key}")
  }
  nodes
}

abort_gml <- function(problem, env = caller_env()) {
  abort_contents(
    paste0("It is not valid GML: ", problem, "."),
    "Correct it, or export the network again.",
    env
  )
}
