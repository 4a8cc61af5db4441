#' Limits, threads and interrupts
#'
#' A call that would pass a limit is refused before it starts, with what to
#' change.
#'
#' | what | limit |
#' |---|---|
#' | nodes | 100 million |
#' | edges, counting repeats | 1 billion |
#' | a line of a list or a matrix | 8 MB |
#' | `B`, and `reps` of [core_test()] | 100 million |
#' | `B * size`, where the sub-samples are kept | 2 billion |
#' | working memory | `getOption("graphdc.max_memory")`, 8e9 bytes by default |
#'
#' @section Memory:
#' The limit is held against these upper bounds, in bytes. Set the option to
#' what your machine can spare. On Linux, the limit is also at most half of what
#' a cap on the process (`ulimit -v` or `-d`) leaves.
#'
#' | for | bound |
#' |---|---|
#' | building a network | `20 * n + 8 * m`; `24 * m` with weights |
#' | the same with directions kept | `20 * n + 40 * m` |
#' | reading it from a large edge list | `8 * m` more; `16 * m` with weights |
#' | reading any other list, or a matrix | 60 for each field; 80 for each cell |
#' | the igraph of [read_network()] | `50 * n + 70 * m` |
#' | the consensus of [pace()], if it is formed | `12 * p + 600 * n` |
#' | [pace_consensus()] | `24 * min(n^2, B * size^2) + 600 * n` |
#' | [cluster_pace()] | `150 * n + 36 * m`, and its messages |
#' | [track_communities()] | the same, for all snapshots together |
#' | k-means ([pace()], `refine = FALSE`) | `12 * n * min(k + 19, 128)` |
#' | the sub-samples of [pace()] and [cluster_pace()] | `32 * B * size` |
#' | the sub-samples of [subsample()] or of an R sampler | `12 * B * size` |
#' | solving sub-samples | `48 * n + 4 * m`, and `12 * n + 40 * e` a thread |
#' | [find_core()] | `200 * n + 32 * m`, and `50 * n` for each thread |
#' | [core_test()] | `8 * m + 32 * reps`, and `100 * (n + m)` for each thread |
#' | [find_core_pairs()] | `400 * n + 100 * m`, and the same messages |
#' | Walktrap | `4 * size^2` for each thread |
#'
#' [find_core()] and [core_test()] start only as many threads as fit.
#'
#' `m` counts the edges, and `e` those that a sub-sample touches. `p` counts the
#' pairs of nodes within each cluster of each sub-sample, `n^2 / 2` at most. The
#' sampler `"weighted_edge"` takes 44 bytes more for each edge.
#' Here `k` is `no_comms`. [cp_dc()] and [find_core()] keep no sub-samples.
#'
#' The messages of [cluster_pace()] take 4 bytes for each edge of a node in
#' doubt and each community that it weighs. How many are in doubt shows only
#' after the search, so that refusal alone can come late.
#'
#' @section Large files:
#' Pass a large network as the path of a file, plain or gzipped. Every text
#' format is read a block at a time, in any encoding of Unicode or Latin-1 and
#' with one mode or two, with no copy of its text and no limit on its size.
#' Lists and matrices are read on `no_cores` threads. An edge list costs least,
#' above all with ids that are whole numbers below 2^31; any others take about
#' 70 bytes for each node, as R's strings.
#'
#' The rest is first written out as a temporary text file, and must fit the
#' working memory: a member of a zip archive once, a bzip2 or xz file and XML in
#' another encoding four times, and the unpacked workbook twelve times.
#'
#' A list with too many lines is refused from a sample of it. Any other file
#' that is too large is refused when reading reaches the limit.
#'
#' @section Threads:
#' `set.seed()` fixes a result at any `no_cores`. At most eight threads for
#' each core are started, and they end with the call, so it is safe to call
#' graphdc inside [parallel::mclapply()]. A sampler or clustering written in R
#' runs in other processes; see [graphdc-functions].
#'
#' @section Interrupts:
#' Ctrl-C or Esc stops a call within a second. Long calls show a progress bar
#' in interactive sessions only; cli's options set their look.
#'
#' @name graphdc-limits
NULL

limits <- list(nodes = 1e8, edges = 1e9, B = 1e8, entries = 2e9, memory = 8e9)

check_network_size <- function(n, m, call = caller_env(), is_part = FALSE) {
  sizes <- c(nodes = n, edges = m)
  for (what in names(sizes)[sizes > c(limits$nodes, limits$edges)]) {
    abort_limit(
      paste(
        if (is_part) "The network has at least" else "The network has",
        big(sizes[[what]]), what, "and the limit is",
        paste0(big(limits[[what]]), ".")
      ),
      "Keep a part of it, such as its largest component. If node ids were taken
       as node numbers, pass the edges as a data frame.",
      call
    )
  }
}

check_repeats <- function(x, arg = caller_arg(x), call = caller_env()) {
  check_count(
    x,
    max = limits$B, arg = arg, call = call,
    hint = "See {.topic graphdc::graphdc-limits}."
  )
}

allowed_memory <- function(call, needed = Inf) {
  allowed <- getOption("graphdc.max_memory", limits$memory)
  if (!is_within(allowed, 0, Inf)) {
    abort_argument(allowed, "graphdc.max_memory", "a number of bytes", call)
  }
  if (needed < little_memory) allowed else min(allowed, room_under_cap())
}

# What a cap on the process (`ulimit -v` or `-d`) leaves, where Linux tells. A
# cap counts what is reserved, which is up to twice what is used.
room_under_cap <- function() {
  if (!file.exists("/proc/self/limits")) {
    return(Inf)
  }
  number_after <- function(labels, lines) {
    vapply(labels, function(label) {
      line <- lines[startsWith(lines, label)]
      digits <- sub("^\\s*(\\d*).*", "\\1", substring(line, nchar(label) + 1))
      as.numeric(digits[1])
    }, numeric(1))
  }
  labels <- c("Max address space", "Max data size")
  caps <- number_after(labels, readLines("/proc/self/limits"))
  if (all(is.na(caps))) {
    return(Inf)
  }
  used <- number_after(c("VmSize:", "VmData:"), readLines("/proc/self/status"))
  max(0, min(Inf, caps - 1024 * used, na.rm = TRUE) / 2)
}

# A need below this many bytes is not worth a look at the cap.
little_memory <- 2^22

check_memory <- function(bytes, what, cure, call) {
  allowed <- allowed_memory(call, bytes)
  if (bytes > allowed) {
    abort_memory(bytes, allowed, what, cure, call)
  }
}

gigabytes <- function(bytes) {
  big(signif(bytes / 1e9, 3))
}

# A reader stops as soon as it is over the limit, and never learns its need.
abort_memory <- function(bytes, allowed, what, cure, call) {
  sizes <- vapply(c(bytes, allowed), gigabytes, "")
  abort_limit(
    paste(
      what, if (sizes[1] == sizes[2]) "needs over" else "could take", sizes[1],
      "GB, and the limit is", sizes[2], "GB."
    ),
    paste(
      cure, "With more memory, raise the option `graphdc.max_memory`, and any
      `ulimit`."
    ),
    call
  )
}

# The engine's rows and their copy in R never exist side by side.
edge_bytes <- function(weighted = FALSE, directed = FALSE) {
  8 + 16 * (weighted || directed) + 16 * directed
}

check_network_memory <- function(n, count, weighted, directed, call) {
  check_memory(
    edge_bytes(weighted, directed) * count + 20 * n, "Building the network",
    "Keep a part of it, or leave out weights and directions.", call
  )
}

check_stored_samples <- function(size, B, bytes_each, call) {
  entries <- as.double(size) * B
  cure <- "Lower {.arg B} or {.arg size}."
  if (entries > limits$entries) {
    problem <- paste0("`B * size` must be at most ", big(limits$entries), ".")
    abort_limit(problem, cure, call)
  }
  check_memory(entries * bytes_each, "The sub-samples", cure, call)
}

check_kmeans_memory <- function(n, no_comms, call = caller_env()) {
  check_memory(
    12 * n * min(no_comms + 19, 128),
    "k-means", "Lower {.arg no_comms}, or keep a part of the network.", call
  )
}

# Returns the bytes that are left for messages, whose need only shows later.
check_fit_memory <- function(network, no_comms, refine, call = caller_env()) {
  n <- network$n
  check_memory(
    150 * n + 36 * network$m,
    "The search", "Keep a part of the network.", call
  )
  if (!isTRUE(refine)) {
    check_kmeans_memory(n, no_comms %||% Inf, call)
  }
  allowed_memory(call) - 100 * n - 10 * network$m
}

abort_message_memory <- function(bytes, call) {
  abort_limit(
    paste(
      "Many nodes are in doubt, and their messages would take",
      gigabytes(bytes), "GB, which is more than the limit leaves."
    ),
    "Ask for fewer groups, or raise the option `graphdc.max_memory`.", call
  )
}

abort_limit <- function(problem, cure, call) {
  cli::cli_abort(
    c(problem, i = cure, i = "See {.topic graphdc::graphdc-limits}."),
    class = "graphdc_limit",
    call = call
  )
}
