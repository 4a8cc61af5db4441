# The table of samplers lives in the engine. This file reads it, and matches
# what the user gives against it.

sampler_table <- local({
  specs <- NULL
  function() {
    if (is.null(specs)) {
      specs <<- rs_samplers()
      names(specs) <<- vapply(specs, `[[`, "", "name")
    }
    specs
  }
})

# Plain words for the sampler of a result. A user's function keeps its name.
sampler_title <- function(name) {
  is_known <- isTRUE(name %in% names(sampler_table()))
  if (is_known) sampler_table()[[name]]$title else name
}

authors_samplers <- function() {
  list(
    rn = node_unif, dn = node_deg, re = edge_unif, bfs = bfs_nodes,
    dfs = dfs_nodes, rnn = random_node_neigh, rw = rand_walk
  )
}

# The name under which `functions` holds `x`, if it does.
recognise <- function(x, functions) {
  found <- Position(function(known) identical(known, x), functions)
  if (!is.na(found)) names(functions)[[found]]
}

# A list with the sampler's `name`, the `given` options, and either its row of
# the table or `fun`, the user's own function. `label` is how the user wrote it.
as_sampler <- function(sampler, given = list(), label = "sampler",
                       call = caller_env()) {
  if (is.function(sampler)) {
    name <- recognise(sampler, authors_samplers())
    if (is.null(name)) {
      # A result keeps only the name, which must not pass for one of ours.
      if (label %in% names(sampler_table())) {
        label <- paste0(label, "()")
      }
      return(
        list(name = label, fun = sampler, given = given, uses_weights = FALSE)
      )
    }
    sampler <- name
  }
  table <- sampler_table()
  name <- match_name(sampler, names(table), "sampler", call)
  c(table[[name]], list(given = given))
}

match_name <- function(x, known, arg, call) {
  if (!rlang::is_string(x)) {
    abort_argument(x, arg, "a string or a function", call)
  }
  if (!tolower(x) %in% known) {
    cli::cli_abort(
      c(
        "Unknown {.arg {arg}} {.val {x}}.",
        i = "Give a function, or one of {toString(dQuote(known, FALSE))}."
      ),
      call = call
    )
  }
  tolower(x)
}

# The given options by name, each as numbers.
check_sampler_options <- function(sampler, network, call) {
  known <- vapply(sampler$options, `[[`, "", "name")
  given <- sampler$given
  names <- rlang::names2(given)
  unnamed <- names == ""
  names[unnamed] <- setdiff(known, names)[seq_len(sum(unnamed))]
  wrong <- !names %in% known | duplicated(names)
  if (any(wrong)) {
    abort_options(sampler$name, names[wrong], known, call)
  }
  checked <- Map(
    function(value, option) check_option(value, option, network, call),
    given, sampler$options[match(names, known)]
  )
  Filter(length, stats::setNames(checked, names))
}

abort_options <- function(sampler, wrong, known, call) {
  wrong[is.na(wrong)] <- "..."
  cli::cli_abort(
    c(
      "The sampler {.val {sampler}} cannot take {.arg {wrong}}.",
      i = if (length(known) > 0) "It takes {.arg {known}}, once.",
      i = "{.fn samplers} lists the options of each sampler."
    ),
    call = call
  )
}

check_option <- function(value, option, network, call) {
  if (is.null(value)) {
    return(NULL)
  }
  arg <- option$name
  as.double(switch(option$kind,
    flag = check_flag(value, arg, call),
    probability = check_probability(value, option$range, arg, call),
    count = if (identical(value, Inf)) Inf else check_count(
      value,
      arg = arg, call = call
    ),
    choice = check_choice(value, option$range, arg, call) - 1,
    node_weights = check_node_weights(value, network, arg, call)
  ))
}

check_choice <- function(x, choices, arg, call) {
  if (!rlang::is_string(x, choices)) {
    wanted <- paste(dQuote(choices, FALSE), collapse = " or ")
    abort_argument(x, arg, wanted, call)
  }
  match(x, choices)
}

check_node_weights <- function(x, network, arg, call) {
  x <- check_per_node(x, network, arg, call)
  if (min(x) < 0 || max(x) %in% c(0, Inf)) {
    cli::cli_abort(
      "{.arg {arg}} must be finite and not negative, and not all zero.",
      call = call
    )
  }
  x
}

describe_option <- function(option) {
  default <- switch(option$kind,
    flag = option$default == 1,
    choice = option$range[[option$default + 1]],
    node_weights = NULL,
    option$default
  )
  paste(option$name, "=", deparse(default))
}
