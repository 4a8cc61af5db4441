# What the user's functions reach for outside themselves, as their code shows
# it. Workers must be sent that, and a stored study must remember it.

# The `variables` that the functions in `x` read, directly or through others,
# and the `targets` that they assign to. A variable is a list of its `name`, its
# `value` and the environment that is its `home`, the empty one if it has none.
# Packages are not looked into.
reach <- function(x) {
  variables <- visited <- list()
  targets <- character()
  visit <- function(x) {
    if (is.list(x) && !inherits(x, "igraph")) {
      return(lapply(Filter(is.recursive, unclass(x)), visit))
    }
    if (!is_users_own(x) || any(vapply(visited, rlang::is_reference, NA, x))) {
      return()
    }
    visited <<- c(visited, x)
    found <- if (is.function(x)) variables_read(x) else members(x)
    variables <<- c(variables, found)
    if (is.function(x)) {
      targets <<- c(targets, assigned_names(body(x)))
    }
    for (variable in found) {
      if (!is_package(variable$home)) visit(variable$value)
    }
  }
  visit(x)
  list(variables = variables, targets = targets)
}

# A function or environment that a worker cannot get by loading a package.
is_users_own <- function(x) {
  if (rlang::is_closure(x)) {
    return(!is_package(environment(x)))
  }
  is.environment(x) && !is_package(x) && !identical(x, globalenv())
}

is_package <- function(env) {
  isNamespace(env) || identical(env, baseenv()) ||
    grepl("^(package|imports):", environmentName(env))
}

variables_read <- function(fun) {
  # The warnings are remarks on the user's style.
  names <- suppressWarnings(globals::findGlobals(fun))
  lapply(unique(names), look_up, environment(fun))
}

members <- function(env) {
  names <- sort(names(env), method = "radix")
  lapply(lapply(names, look_up, env), c, is_member = TRUE)
}

look_up <- function(name, env) {
  while (!identical(env, emptyenv())) {
    if (exists(name, env, inherits = FALSE)) {
      read <- if (name == "...") quote(list(...)) else as.name(name)
      # An argument may be missing, or fail once it is forced.
      value <- tryCatch(eval(read, env), error = function(cause) NULL)
      return(list(name = name, value = value, home = env))
    }
    env <- parent.env(env)
  }
  list(name = name, value = NULL, home = emptyenv())
}

# What `code` assigns to. `a$b <<- 0` has the "outer" target `a`, the "whole"
# `a` and the "member" `b`. Only if `a` is an environment do the last two
# outlive the call. `assign()` with a place could reach "anywhere".
assigned_names <- function(code) {
  if (!is.call(code)) {
    return(NULL)
  }
  parts <- unname(as.list(code))
  own <- if (rlang::is_call(code, c("<<-", "<-", "="))) {
    target_names(parts[[2]], is_outer = rlang::is_call(code, "<<-"))
  } else if (rlang::is_call(code, "assign") && length(parts) > 3) {
    name <- if (rlang::is_string(parts[[2]])) parts[[2]] else ""
    c(anywhere = name)
  }
  c(own, unlist(lapply(parts, assigned_names)))
}

target_names <- function(target, is_outer) {
  if (!is.call(target)) {
    return(if (is_outer) c(outer = as.character(target)))
  }
  is_access <- rlang::is_call(target, c("$", "[["))
  is_named <- is_access && (is.character(target[[3]]) || target[[1]] == "$")
  c(
    whole = if (is_access && is.name(target[[2]])) as.character(target[[2]]),
    member = if (is_named) as.character(target[[3]]),
    target_names(target[[2]], is_outer)
  )
}

is_changed <- function(variable, targets) {
  kinds <- c("outer", "anywhere", if (isTRUE(variable$is_member)) "member")
  variable$name %in% targets[names(targets) %in% kinds]
}

keeps_state <- function(variables, targets) {
  is_written <- function(variable) {
    is_changed(variable, targets) || is.environment(variable$value) &&
      variable$name %in% targets[names(targets) == "whole"]
  }
  "anywhere" %in% names(targets) || any(vapply(variables, is_written, NA))
}

# For the functions in `x`: the `globals` and attached `packages` that another
# R session lacks, and whether they keep state from call to call. The variables
# of a closure travel inside it.
function_needs <- function(x) {
  reached <- reach(x)
  variables <- reached$variables
  attached <- lapply(search(), as.environment)
  place <- vapply(variables, function(variable) {
    search()[Position(function(env) identical(env, variable$home), attached)]
  }, "")
  packages <- rev(intersect(search(), grep("^package:", place, value = TRUE)))
  is_global <- !is.na(place) & !place %in% packages
  globals <- lapply(variables[is_global], `[[`, "value")
  names(globals) <- vapply(variables[is_global], `[[`, "", "name")
  list(
    globals = globals[!duplicated(names(globals))],
    packages = sub("^package:", "", packages),
    keeps_state = keeps_state(variables, reached$targets)
  )
}
