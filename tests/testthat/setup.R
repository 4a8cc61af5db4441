# callr would otherwise keep R from hearing that its forks have ended.
withr::local_envvar(
  PROCESSX_NOTIFY_OLD_SIGCHLD = "true",
  .local_envir = teardown_env()
)
