# The samplers that a comparison or a study sets side by side.

paper_samplers <- c("rn", "dn", "re", "bfs", "dfs", "rnn", "rw")

# A list of `as_sampler()` results from strings, a function or a list of both.
# Each is named as the user named it, or else in upper case as in the paper.
# `others` are further strings that the caller takes, for the error to list.
as_samplers <- function(samplers, call = caller_env(), others = NULL) {
  if (is.function(samplers)) {
    samplers <- list(samplers)
  }
  is_collection <- is.character(samplers) || rlang::is_bare_list(samplers)
  if (!is_collection || length(samplers) == 0) {
    wanted <- "strings, a function or a list of both"
    abort_argument(samplers, "samplers", wanted, call)
  }
  given <- rlang::names2(samplers)
  labels <- ifelse(nzchar(given), given, paste0("sampler_", seq_along(given)))
  convert <- function(sampler, label) {
    if (!is.function(sampler)) {
      match_name(sampler, c(names(sampler_table()), others), "sampler", call)
    }
    as_sampler(sampler, label = label, call = call)
  }
  samplers <- Map(convert, samplers, labels)
  own <- toupper(vapply(samplers, `[[`, "", "name"))
  names(samplers) <- ifelse(nzchar(given), given, own)
  check_distinct_names(names(samplers), call)
  samplers
}

check_distinct_names <- function(names, call) {
  if (anyDuplicated(names)) {
    cli::cli_abort(
      c(
        "{.val {unique(names[duplicated(names)])}} would name two rows.",
        i = "Give each of {.arg samplers} once, under a name of its own."
      ),
      call = call
    )
  }
}

# Gives each of `samplers`, from `as_samplers()`, the `options` that it takes.
# All are checked here, so that none fails after other samplers have run.
share_options <- function(samplers, options, network, call = caller_env()) {
  names <- rlang::names2(options)
  if (!all(nzchar(names))) {
    cli::cli_abort(
      "Arguments after {.arg truth} must be named, as in {.code size = 100}.",
      call = call
    )
  }
  taken <- lapply(samplers, takes_options, names)
  unused <- names[!Reduce(`|`, taken)]
  if (length(unused) > 0) {
    cli::cli_abort(
      c(
        "None of {.arg samplers} takes {.arg {unused}}.",
        i = "{.fn samplers} lists the options of each sampler."
      ),
      call = call
    )
  }
  give <- function(sampler, takes) {
    sampler$given <- options[takes]
    if (is.null(sampler$fun)) {
      check_sampler_options(sampler, network, call)
    }
    sampler
  }
  Map(give, samplers, taken)
}

takes_options <- function(sampler, names) {
  if (is.null(sampler$fun)) {
    return(names %in% vapply(sampler$options, `[[`, "", "name"))
  }
  arguments <- names(formals(sampler$fun))
  # The first two arguments are the graph and the size, whatever their names.
  names %in% arguments[-(1:2)] | "..." %in% arguments
}
